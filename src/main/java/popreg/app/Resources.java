package popreg.app;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a command has opened. It is closed in reverse order, also when the user interrupts. */
final class Resources implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Resources.class);

  private final Deque<AutoCloseable> open = new ArrayDeque<>();

  private volatile boolean interrupted;

  Resources() {
    Runtime.getRuntime().addShutdownHook(new Thread(this::interrupt, "popreg-stop"));
  }

  private void interrupt() {
    interrupted = true;
    close();
  }

  /** Whether the process has been told to stop, which makes the command's own work fail. */
  boolean wasInterrupted() {
    return interrupted;
  }

  /** Opens something. */
  interface Opener<T extends AutoCloseable> {
    T open() throws IOException;
  }

  /** An interruption waits for the opening, so that nothing half-started is left out. */
  synchronized <T extends AutoCloseable> T open(Opener<T> opener) throws IOException {
    T resource = opener.open();
    open.push(resource);
    return resource;
  }

  /** Closes one resource before the others. */
  synchronized void close(AutoCloseable resource) {
    if (open.remove(resource)) {
      closeQuietly(resource);
    }
  }

  @Override
  public synchronized void close() {
    while (!open.isEmpty()) {
      closeQuietly(open.pop());
    }
  }

  /** The work is durable by now, so a failure to close is only logged. */
  private static void closeQuietly(AutoCloseable resource) {
    try {
      resource.close();
    } catch (Exception e) {
      LOG.warn("Could not close cleanly", e);
    }
  }
}
