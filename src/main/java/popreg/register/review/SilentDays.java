package popreg.register.review;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import popreg.register.WorkingDays;

/** Finds working days with no notification, in a register that is seldom without any. */
public final class SilentDays {
  /** Half a year of working days shows what is usual. */
  private static final int REFERENCE_DAYS = 125;

  private static final int FEWEST_REFERENCE_DAYS = 10;

  /** If more of the working days than this are silent, that is the feed's habit. */
  private static final double HABIT = 0.1;

  /** A day's notifications come from about a third as many independent events. */
  private static final double DISPERSION = 3;

  /** How likely a silence may be, and still raise an alarm. */
  private static final double UNLIKELY = 1e-4;

  /** Another country's holidays are not known, but seldom take more working days in a row. */
  private static final int LONGEST_FOREIGN_HOLIDAY = 2;

  private SilentDays() {}

  /**
   * One alarm for each silence that reaches into the span.
   *
   * @param notified the number of notifications on each day that has any
   */
  public static List<Alarm> of(
      NavigableMap<LocalDate, Long> notified, ClosingSpan span, String country) {
    if (notified.isEmpty() || notified.firstKey().isAfter(span.through())) {
      return List.of();
    }
    List<LocalDate> days =
        notified
            .firstKey()
            .datesUntil(span.through().plusDays(1))
            .filter(WorkingDays::includes)
            .toList();
    List<Long> counts = days.stream().map(day -> notified.getOrDefault(day, 0L)).toList();
    int excused = country.equals("SE") ? 0 : LONGEST_FOREIGN_HOLIDAY;
    List<Alarm> alarms = new ArrayList<>();
    int first = 0;
    for (int next = 0; next <= days.size(); next++) {
      if (next < days.size() && counts.get(next) == 0) {
        continue;
      }
      if (next - first > excused && span.contains(days.get(next - 1))) {
        judge(days.subList(first, next), reference(counts, first, next), span)
            .ifPresent(alarms::add);
      }
      first = next + 1;
    }
    return alarms;
  }

  /** The days before the silence. At the register's start, those after it make up the number. */
  private static List<Long> reference(List<Long> counts, int first, int next) {
    List<Long> days = new ArrayList<>(counts.subList(Math.max(0, first - REFERENCE_DAYS), first));
    counts.stream()
        .skip(next)
        .limit(Math.max(0, 2 * FEWEST_REFERENCE_DAYS - days.size()))
        .forEach(days::add);
    return days;
  }

  private static Optional<Alarm> judge(
      List<LocalDate> silent, List<Long> reference, ClosingSpan span) {
    double usual = Chance.median(reference.stream().mapToDouble(Long::doubleValue));
    double share = (Collections.frequency(reference, 0L) + 0.5) / (reference.size() + 1);
    double chance = share > HABIT ? share : Math.min(share, Math.exp(-usual / DISPERSION));
    if (reference.size() < FEWEST_REFERENCE_DAYS || Math.pow(chance, silent.size()) >= UNLIKELY) {
      return Optional.empty();
    }
    String when =
        silent.size() == 1
            ? "the working day " + silent.get(0)
            : "the "
                + silent.size()
                + " working days from "
                + silent.get(0)
                + " to "
                + silent.get(silent.size() - 1);
    return Optional.of(
        new Alarm(
            Alarm.Check.SILENT_DAYS,
            YearMonth.from(silent.stream().filter(span::contains).findFirst().orElseThrow()),
            Alarm.COUNTRY,
            "Nothing was notified on "
                + when
                + ", against a usual "
                + Chance.count(Math.round(usual))
                + " a day. Check whether a file is missing, and that the day to close through is right."));
  }
}
