package popreg.web;

import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import popreg.register.Coded;

/**
 * A scheduled closing that is due and has not happened.
 *
 * @param day the day to close through
 * @param late for how long this process has seen a closing due
 */
public record OverdueClosing(LocalDate day, Duration late, List<Obstacle> obstacles) {
  /** A file that has just come is taken within this time, and is no cause for alarm. */
  private static final Duration GRACE = Duration.ofSeconds(30);

  /** What a closing waits for. */
  public enum Obstacle implements Coded {
    INBOX_FILE,
    REFUSED_FILE,
    UNFINISHED_DELIVERY,
    NO_NOTIFICATIONS,
    PRODUCERS_RECORDS,
    FAILING_DUTY,
    OPERATOR
  }

  public boolean isAlarm() {
    return late.compareTo(GRACE) >= 0;
  }
}
