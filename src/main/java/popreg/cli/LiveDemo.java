package popreg.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import popreg.intake.Delivery;
import popreg.kafka.RowWriter;
import popreg.publish.Words;
import popreg.register.Control;
import popreg.web.WebServer;

/** A temporary service that is fed simulated days. */
final class LiveDemo {
  private static final int PERSONS = 40_000;

  /** Five whole years at the start give life tables by county, and a nowcast. The last is fed. */
  private static final int YEARS = 6;

  private static final LocalDate LAST_LOADED = LocalDate.of(SimulationFiles.USUAL_LAST_YEAR, 4, 30);
  private static final Duration DAY = Duration.ofSeconds(1);

  private LiveDemo() {}

  static int run(Path out, HttpOptions http, Terminal terminal) throws IOException {
    WebServer.Address given = http.address(terminal);
    WebServer.Address address =
        given.token().isEmpty()
            ? new WebServer.Address(given.host(), given.port(), UUID.randomUUID().toString())
            : given;
    terminal.note(
        "Simulating " + Words.count(PERSONS) + " invented people for " + YEARS + " years.");
    SimulationFiles files =
        SimulationFiles.write(
            PERSONS, YEARS, SimulationFiles.USUAL_LAST_YEAR, 1, out.resolve("input"));
    YearMonth start = YearMonth.of(SimulationFiles.USUAL_LAST_YEAR - YEARS, 12);
    int loaded = 1 + (int) start.until(LAST_LOADED, ChronoUnit.MONTHS);
    Creation creation = Creation.startingIn(start);
    List<Path> first =
        Stream.concat(files.notifications().stream().limit(loaded), files.facts().stream())
            .toList();
    Ingestion ingestion = new Ingestion(DeliveryOptions.of(first), LAST_LOADED, creation, terminal);
    return Site.temporary(Map.of())
        .serve(
            owner -> {
              try (Service service =
                  new Service(
                      owner,
                      new Feeding.Orders(null, new ReadingOptions(), creation, null),
                      address,
                      terminal)) {
                Register register = owner.asGuest();
                Control control =
                    ingestion
                        .into(register, (span, calendar) -> Optional.of(LAST_LOADED))
                        .control();
                Answer answer = new Answer();
                service.state().addTo(answer);
                if (given.token().isEmpty()) {
                  answer.line("Token", address.token());
                  answer.json().put("token", address.token());
                }
                StopSignal stop = new StopSignal();
                terminal.print(answer);
                feed(
                    register,
                    control,
                    files.notifications().subList(loaded, files.notifications().size()),
                    stop);
                stop.await();
              }
              return Main.DONE;
            });
  }

  private static void feed(Register register, Control control, List<Path> months, StopSignal stop)
      throws IOException {
    LocalDate today = LocalDate.now(ZoneId.systemDefault());
    try (RowWriter writer = new RowWriter(register.cluster(), control.settings().partitions())) {
      NavigableMap<LocalDate, List<Runnable>> days = new TreeMap<>();
      Delivery.of(months)
          .read(
              control.deliveries(),
              control.reader(today),
              (notification, origin, cells) ->
                  days.computeIfAbsent(notification.notified(), unused -> new ArrayList<>())
                      .add(() -> writer.accept(notification, origin)));
      for (LocalDate day :
          LAST_LOADED
              .plusDays(1)
              .datesUntil(YearMonth.from(days.lastKey()).plusMonths(1).atDay(1))
              .toList()) {
        if (stop.comesWithin(DAY)) {
          return;
        }
        days.getOrDefault(day, List.of()).forEach(Runnable::run);
        writer.flush();
        register.journal().change(open -> open.close(day, today));
      }
    }
  }
}
