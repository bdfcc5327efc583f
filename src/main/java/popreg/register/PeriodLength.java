package popreg.register;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Days, ISO weeks or calendar months. A period is known by its first day. */
public enum PeriodLength implements Coded {
  DAY(ChronoUnit.DAYS),
  WEEK(ChronoUnit.WEEKS),
  MONTH(ChronoUnit.MONTHS);

  private final ChronoUnit unit;

  PeriodLength(ChronoUnit unit) {
    this.unit = unit;
  }

  /** The first day of the period that holds this one. */
  public LocalDate startOf(LocalDate day) {
    return switch (this) {
      case DAY -> day;
      case WEEK -> day.with(DayOfWeek.MONDAY);
      case MONTH -> day.withDayOfMonth(1);
    };
  }

  /** The last day of the period that holds this one. */
  public LocalDate endOf(LocalDate day) {
    return startOf(day).plus(1, unit).minusDays(1);
  }

  /** The periods from the one that holds the first day to the one that holds the last. */
  public List<LocalDate> startsOf(LocalDate first, LocalDate last) {
    return Stream.iterate(
            startOf(first), start -> !start.isAfter(last), start -> start.plus(1, unit))
        .toList();
  }

  /** The usual length, to the nearest day. */
  public int days() {
    return (int) unit.getDuration().toDays();
  }

  /** Such as 2024-01-31, 2024-W05 or 2024-01. */
  public String label(LocalDate day) {
    return switch (this) {
      case DAY -> day.toString();
      case WEEK ->
          String.format(
              Locale.ROOT,
              "%d-W%02d",
              day.get(IsoFields.WEEK_BASED_YEAR),
              day.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
      case MONTH -> YearMonth.from(day).toString();
    };
  }
}
