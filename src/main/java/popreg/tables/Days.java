package popreg.tables;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.register.Notification;
import popreg.register.PeriodLength;
import popreg.register.RefusedException;

/**
 * The days that a table is of, in the place of years.
 *
 * @param last is included; a population is that at its end
 * @param known the last day whose notifications count, or null for all
 */
public record Days(LocalDate first, LocalDate last, @Nullable LocalDate known) {
  /** Every day of a period is listed, so that a series has no gaps. */
  private static final int MOST_YEARS = 150;

  private static final int LAST_YEAR = 9999;

  /** Refuses days that make no period. */
  public Days {
    if (last.isBefore(first)) {
      throw new RefusedException("The period ends before it begins. Give the earlier day first.");
    }
    if (Stream.of(first, last, requireNonNullElse(known, last))
        .anyMatch(day -> day.getYear() < Notification.FIRST_YEAR || day.getYear() > LAST_YEAR)) {
      throw new RefusedException(
          "Give days in the years " + Notification.FIRST_YEAR + " to " + LAST_YEAR + ".");
    }
    if (last.isAfter(first.plusYears(MOST_YEARS))) {
      throw new RefusedException("Give a period of at most " + MOST_YEARS + " years.");
    }
  }

  /**
   * Reads a caller's choice of days, and refuses one that does not suit the table.
   *
   * @param prefix what stands before the names of the choices, such as two dashes
   * @return empty if the caller gave no day
   */
  public static Optional<Days> of(
      Table table,
      @Nullable LocalDate on,
      @Nullable LocalDate from,
      @Nullable LocalDate to,
      @Nullable LocalDate known,
      String prefix) {
    if (on == null && from == null && to == null && known == null) {
      return Optional.empty();
    }
    table.dailyRecords();
    if (on != null && from == null && to == null) {
      return Optional.of(new Days(on, on, known));
    }
    if (on == null && from != null && to != null && !table.stock()) {
      return Optional.of(new Days(from, to, known));
    }
    throw new RefusedException(
        table.stock()
            ? "The population is that of one day. Give it with %1$son, and leave out %1$sfrom and %1$sto."
                .formatted(prefix)
            : "Give the period with both %1$sfrom and %1$sto, or one day with %1$son alone."
                .formatted(prefix));
  }

  /** The day, or the period as ISO 8601 writes it. */
  String label() {
    return first.equals(last) ? first.toString() : first + "/" + last;
  }

  /** Each day, week or month that the period touches, in order. */
  List<String> labels(PeriodLength length) {
    return length.startsOf(first, last).stream().map(length::label).toList();
  }
}
