package popreg.service;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import popreg.app.Failures;

/** Repeats one of a service's background tasks in a thread of its own, also after a failure. */
final class RetryingTask implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RetryingTask.class);
  private static final Duration FIRST_RETRY = Duration.ofSeconds(1);
  private static final Duration LONGEST_RETRY = Duration.ofSeconds(15);

  /**
   * A query in DuckDB cannot be interrupted. All work survives being cut off, so the service does
   * not wait for it.
   */
  private static final Duration LONGEST_STOP = Duration.ofSeconds(10);

  /** The work that is repeated. */
  interface Work {
    /** Does a little of it, and says whether all is in order, which ends any problem. */
    boolean step() throws IOException;

    /** Releases what the work holds, after a failure and at the end. */
    default void reset() throws IOException {}
  }

  private final ServiceTask task;
  private final Work work;
  private final Consumer<String> note;
  private final Thread thread;
  private volatile String problem = "";
  private volatile boolean stopping;

  RetryingTask(ServiceTask task, Work work, Consumer<String> note) {
    this.task = task;
    this.work = work;
    this.note = note;
    thread = new Thread(this::run, "popreg-" + task.words());
    thread.setDaemon(true);
  }

  void start() {
    thread.start();
  }

  private void run() {
    Duration retry = FIRST_RETRY;
    while (!stopping) {
      Duration wait = task.pause();
      try {
        if (work.step() && !problem.isEmpty()) {
          problem = "";
          retry = FIRST_RETRY;
          note.accept("The " + task.words() + " works again.");
        }
      } catch (IOException | RuntimeException | Error e) {
        if (!stopping) {
          report(e);
        }
        reset();
        wait = retry;
        retry = Collections.min(List.of(LONGEST_RETRY, retry.multipliedBy(2)));
      }
      if (!stopping) {
        LockSupport.parkNanos(wait.toNanos());
      }
    }
    reset();
  }

  private void report(Throwable failure) {
    String why = Failures.describe(failure);
    if (!why.equals(problem)) {
      LOG.error("The {} failed", task.words(), failure);
      note.accept("The " + task.words() + " has a problem, and will try again: " + why);
    }
    problem = why;
  }

  private void reset() {
    // An interruption would cut the closing of Kafka's clients short.
    Thread.interrupted();
    try {
      work.reset();
    } catch (IOException | RuntimeException e) {
      LOG.warn("The {} did not close cleanly", task.words(), e);
    }
  }

  ServiceTask task() {
    return task;
  }

  /** Why the last run failed, or empty if it succeeded. */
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
