package popreg.app;

import java.io.IOException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import popreg.register.DeliverySpan;
import popreg.register.ReleaseCalendar;
import popreg.report.ExportFiles;
import popreg.warehouse.Generation;

/** Files taken through a temporary register, closed and exported, all in one call. */
public record BatchRun(Ingest.Outcome delivery, Export export) {

  public static BatchRun of(
      Ingest ingest,
      Map<String, String> properties,
      ExportFiles.Target target,
      Environment environment)
      throws IOException {
    return RegisterConnector.temporary(properties, environment)
        .use(
            register -> {
              Ingest.Outcome delivery =
                  ingest.into(
                      register,
                      (span, calendar) ->
                          Optional.of(usualClosing(span, calendar, environment.today())));
              try (Generation generation = register.warehouse().open().orElseThrow()) {
                return new BatchRun(
                    delivery, Export.write(generation, target, Optional.empty(), environment));
              }
            });
  }

  /** The cut-off of the latest event's month, or today if that is earlier. */
  private static LocalDate usualClosing(
      DeliverySpan span, ReleaseCalendar calendar, LocalDate today) {
    YearMonth last =
        span.lastDate()
            .map(YearMonth::from)
            .filter(month -> month.isAfter(calendar.start()))
            .orElse(calendar.start());
    return Collections.min(List.of(calendar.cutOff(last), today));
  }
}
