package popreg.register.review;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import popreg.register.DeliverySummary;

/** Finds Navet files that are missing between those that have come. */
public final class SerialGaps {
  private SerialGaps() {}

  /**
   * A gap is reported until a closing has covered the files on both sides of it.
   *
   * @param deliveries those that are not withdrawn
   */
  public static List<Alarm> of(List<DeliverySummary> deliveries, ClosingSpan span) {
    Set<DeliverySummary.NavetSerial> brought =
        deliveries.stream()
            .filter(span::brings)
            .flatMap(DeliverySummary::navetSerials)
            .collect(Collectors.toSet());
    List<DeliverySummary.NavetSerial> files =
        deliveries.stream()
            .flatMap(DeliverySummary::navetSerials)
            .sorted(
                Comparator.comparing(DeliverySummary.NavetSerial::order)
                    .thenComparing(DeliverySummary.NavetSerial::number))
            .toList();
    List<Alarm> alarms = new ArrayList<>();
    for (int i = 1; i < files.size(); i++) {
      DeliverySummary.NavetSerial before = files.get(i - 1);
      DeliverySummary.NavetSerial after = files.get(i);
      if (before.order().equals(after.order())
          && after.number() > before.number() + 1
          && !before.made().isAfter(span.through())
          && (span.wasOpen(after.made()) || brought.contains(after))) {
        alarms.add(
            new Alarm(
                Alarm.Check.NAVET_GAP,
                YearMonth.from(Collections.min(List.of(after.made(), span.through()))),
                Alarm.COUNTRY,
                "The Navet order "
                    + after.order()
                    + " has no file between the serial numbers "
                    + before.number()
                    + " of "
                    + before.made()
                    + " and "
                    + after.number()
                    + " of "
                    + after.made()
                    + ". Check whether a file is missing."));
      }
    }
    return alarms;
  }
}
