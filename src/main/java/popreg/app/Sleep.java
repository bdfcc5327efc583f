package popreg.app;

import java.time.Duration;
import popreg.register.RefusedException;

/** The pause between two looks at something that another thread or process does. */
public final class Sleep {
  static final Duration BRIEFLY = Duration.ofMillis(50);

  private Sleep() {}

  /** Waits, and fails if the thread is told to stop. */
  public static void of(Duration time) {
    try {
      Thread.sleep(time.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RefusedException("Interrupted.", e);
    }
  }
}
