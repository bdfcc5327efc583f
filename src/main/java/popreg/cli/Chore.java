package popreg.cli;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One of a service's duties. It is done again and again in a thread of its own, also after a
 * failure.
 */
final class Chore implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Chore.class);
  private static final Duration FIRST_RETRY = Duration.ofSeconds(1);
  private static final Duration LONGEST_RETRY = Duration.ofSeconds(15);

  /**
   * A query in DuckDB cannot be interrupted. All work survives being cut off, so the service does
   * not wait for it.
   */
  private static final Duration LONGEST_STOP = Duration.ofSeconds(10);

  /** What a chore does. */
  interface Duty {
    /** Says whether the duty is in order, which ends any problem. */
    boolean step() throws IOException;

    /** Lets go of what it holds, after a failure and at the end. */
    default void reset() throws IOException {}
  }

  private final String name;
  private final Thread thread;
  private volatile String problem = "";
  private volatile boolean stopping;

  Chore(String name, Duration between, Duty duty, Consumer<String> note) {
    this.name = name;
    thread = new Thread(() -> run(between, duty, note), "popreg-" + name);
    thread.setDaemon(true);
  }

  void start() {
    thread.start();
  }

  /** Waits, and fails if the thread is told to stop. */
  static void pause(Duration time) {
    try {
      Thread.sleep(time.toMillis());
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
  }

  private void run(Duration between, Duty duty, Consumer<String> note) {
    Duration retry = FIRST_RETRY;
    while (!stopping) {
      Duration wait = between;
      try {
        if (duty.step() && !problem.isEmpty()) {
          problem = "";
          retry = FIRST_RETRY;
          note.accept("The " + name + " works again.");
        }
      } catch (IOException | RuntimeException | Error e) {
        if (!stopping) {
          report(e, note);
        }
        reset(duty);
        wait = retry;
        retry = Collections.min(List.of(LONGEST_RETRY, retry.multipliedBy(2)));
      }
      if (!stopping) {
        LockSupport.parkNanos(wait.toNanos());
      }
    }
    reset(duty);
  }

  private void report(Throwable failure, Consumer<String> note) {
    String why = Failures.describe(failure);
    if (!why.equals(problem)) {
      LOG.error("The {} failed", name, failure);
      note.accept("The " + name + " has a problem, and will try again: " + why);
    }
    problem = why;
  }

  private void reset(Duty duty) {
    // An interruption would cut the closing of Kafka's clients short.
    Thread.interrupted();
    try {
      duty.reset();
    } catch (IOException | RuntimeException e) {
      LOG.warn("The {} did not close cleanly", name, e);
    }
  }

  String name() {
    return name;
  }

  /** Empty if it has none. */
  String problem() {
    return problem;
  }

  @Override
  public void close() {
    stopping = true;
    thread.interrupt();
    try {
      thread.join(LONGEST_STOP.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
