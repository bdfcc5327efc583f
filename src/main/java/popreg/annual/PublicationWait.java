package popreg.annual;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import popreg.register.RefusedException;

/** The wait of a process that does not lead, for the leader to publish the annual results. */
final class PublicationWait {
  private static final Duration BETWEEN_LOOKS = Duration.ofMillis(500);
  private static final Duration SHORTEST = Duration.ofMinutes(5);

  private PublicationWait() {}

  /** The leader does the work that this process has just done, perhaps on a slower machine. */
  static Duration longestAfter(Duration ownWork) {
    return SHORTEST.plus(ownWork.multipliedBy(2));
  }

  /** Returns false once the results are published, and true if this process must publish them. */
  static boolean endsInLeading(BooleanSupplier published, BooleanSupplier leads, Duration longest) {
    Instant deadline = Instant.now().plus(longest);
    while (!published.getAsBoolean()) {
      if (leads.getAsBoolean()) {
        return true;
      }
      if (!Instant.now().isBefore(deadline)) {
        throw new RefusedException(
            "The instance that leads has not published the annual results in "
                + longest.toMinutes()
                + " minutes. What was stored is kept. Check /health and popreg.log on that instance,"
                + " or stop it, and try again.");
      }
      LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
    }
    return false;
  }
}
