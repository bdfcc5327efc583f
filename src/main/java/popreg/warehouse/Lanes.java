package popreg.warehouse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Runs the same work in this thread and in one more. */
public final class Lanes {
  /** It is told which lane it has: 0 or 1. */
  public interface Work {
    void run(int lane) throws IOException;
  }

  private Lanes() {}

  /** Returns or fails only when both have ended, so that nothing is written afterwards. */
  public static void run(Work work) throws IOException {
    CompletableFuture<Void> other =
        CompletableFuture.runAsync(
            () -> {
              try {
                work.run(1);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            },
            Lanes::start);
    try {
      work.run(0);
    } finally {
      other.exceptionally(failure -> null).join();
    }
    try {
      other.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException own ? own : e;
    }
  }

  private static void start(Runnable lane) {
    Thread thread = new Thread(lane, "popreg-lane");
    thread.setDaemon(true);
    thread.start();
  }
}
