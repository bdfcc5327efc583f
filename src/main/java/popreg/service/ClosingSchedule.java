package popreg.service;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;

/**
 * Every day at this local time, the day that lies so many days back is closed.
 *
 * @param strict whether an alarm of the macro checks holds the closing
 */
public record ClosingSchedule(int days, LocalTime time, boolean strict) {

  /** The last day that should be closed by now. */
  LocalDate dueAt(LocalDateTime now) {
    return now.toLocalDate().minusDays(days + (now.toLocalTime().isBefore(time) ? 1L : 0L));
  }
}
