package popreg.register;

import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * When releases are issued, and which of them first knows a notification.
 *
 * @param start the month of the first release
 * @param waitMonths how many months a release waits for late notifications
 * @param hindsight whether the first release already knows everything, as in a revised series
 */
public record ReleaseCalendar(YearMonth start, int waitMonths, boolean hindsight) {
  public ReleaseCalendar(YearMonth start, int waitMonths) {
    this(start, waitMonths, false);
  }

  /** The last day whose notifications the release uses. */
  public LocalDate cutOff(YearMonth release) {
    return release.plusMonths(waitMonths).atEndOfMonth();
  }

  /** December's release is final; the others are preliminary. */
  public static boolean isFinal(YearMonth release) {
    return release.getMonth() == Month.DECEMBER;
  }

  /** {@code final} or {@code preliminary}. */
  public static String status(YearMonth release) {
    return isFinal(release) ? "final" : "preliminary";
  }

  /** Whether the release is issued once the register is closed through the day, if through any. */
  public boolean isDue(YearMonth release, @Nullable LocalDate closedThrough) {
    return closedThrough != null && !cutOff(release).isAfter(closedThrough);
  }

  /** The first release that is not yet due. */
  public YearMonth nextRelease(@Nullable LocalDate closedThrough) {
    return closedThrough == null ? start : firstToKnow(closedThrough.plusDays(1));
  }

  /** The first release whose cut-off is on or after the day. */
  public YearMonth firstToKnow(LocalDate known) {
    return notBeforeStart(YearMonth.from(known).minusMonths(waitMonths));
  }

  /** The first month that the release gives: January, or the start month. */
  public YearMonth firstMonth(YearMonth release) {
    return notBeforeStart(release.withMonth(1));
  }

  /** The years that are final once the register is closed through the day, in order. */
  public List<Integer> finalYears(@Nullable LocalDate closedThrough) {
    return IntStream.range(start.getYear(), nextRelease(closedThrough).getYear()).boxed().toList();
  }

  /** The known day of a notification that arrives while closed through the day given. */
  public LocalDate knownDay(Notification notification, @Nullable LocalDate closedThrough) {
    LocalDate known = notification.notified();
    if (hindsight) {
      known = start.atDay(1);
    } else if (closedThrough == null && isBaseFile(notification)) {
      known = notification.date();
    } else if (closedThrough != null && !known.isAfter(closedThrough)) {
      known = closedThrough.plusDays(1);
    }
    return known;
  }

  private boolean isBaseFile(Notification notification) {
    return notification.type() == NotificationType.RESIDENT
        && !notification.date().isAfter(start.atEndOfMonth());
  }

  private YearMonth notBeforeStart(YearMonth month) {
    return month.isBefore(start) ? start : month;
  }
}
