package popreg.service;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;

/** Every day at this local time, the day that lies so many days back is closed. */
public record ClosingSchedule(int days, LocalTime time) {

  /** The last day that should be closed by now. */
  LocalDate dueAt(LocalDateTime now) {
    return now.toLocalDate().minusDays(days + (now.toLocalTime().isBefore(time) ? 1L : 0L));
  }
}
