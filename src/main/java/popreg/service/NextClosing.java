package popreg.service;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import popreg.app.ClosingReview;
import popreg.app.Register;
import popreg.register.Control;
import popreg.register.ReleaseCalendar;

/** Reviews the closing that comes next, for the dashboard. A review is kept for a while. */
final class NextClosing {
  private static final Duration KEPT = Duration.ofMinutes(1);

  private final Register register;
  private final InboxScheduler scheduler;
  private @Nullable ClosingReview last;
  private Instant made = Instant.MIN;

  NextClosing(Register register, InboxScheduler scheduler) {
    this.register = register;
    this.scheduler = scheduler;
  }

  /**
   * Through the day that is due, or else the next cut-off or yesterday. Empty while a closing is
   * counted.
   */
  synchronized Optional<ClosingReview> review(Control control) throws IOException {
    ReleaseCalendar calendar = control.settings().calendar();
    LocalDate cutOff = calendar.cutOff(calendar.nextRelease(control.marker().closedThrough()));
    LocalDate day =
        scheduler
            .dueClosing()
            .orElse(Collections.min(List.of(cutOff, register.environment().today().minusDays(1))));
    Instant now = register.environment().clock().instant();
    if (last == null
        || !last.control().equals(control)
        || !last.span().through().equals(day)
        || now.isAfter(made.plus(KEPT))) {
      last = ClosingReview.asCounted(register, day).orElse(null);
      made = now;
    }
    return Optional.ofNullable(last);
  }
}
