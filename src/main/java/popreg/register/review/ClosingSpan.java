package popreg.register.review;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.register.DeliverySummary;
import popreg.register.ReleaseCalendar;

/**
 * The days that one closing closes.
 *
 * @param closedBefore the last day that was closed already; null for the first closing
 */
public record ClosingSpan(@Nullable LocalDate closedBefore, LocalDate through) {

  public boolean contains(LocalDate day) {
    return wasOpen(day) && !day.isAfter(through);
  }

  public boolean wasOpen(LocalDate day) {
    return closedBefore == null || day.isAfter(closedBefore);
  }

  public boolean isEmpty() {
    return !wasOpen(through);
  }

  /** Whether the delivery has come since the closing before. */
  public boolean brings(DeliverySummary delivery) {
    return Objects.equals(delivery.closedThrough(), closedBefore);
  }

  /** The releases that the closing issues, in order. */
  public List<YearMonth> releases(ReleaseCalendar calendar) {
    return Stream.iterate(
            calendar.nextRelease(closedBefore),
            release -> calendar.isDue(release, through),
            release -> release.plusMonths(1))
        .toList();
  }
}
