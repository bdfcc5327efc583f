package popreg.service;

import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import popreg.register.RefusedException;

/**
 * Lets a service end in good order, and with status 0, when it is told to. A shutdown hook could
 * not set the status.
 */
public final class StopSignal {
  private final CountDownLatch stop = new CountDownLatch(1);

  /**
   * The JDK's class for this is supported but not public, so naming it would be a compiler warning.
   */
  public StopSignal() {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      Object action =
          Proxy.newProxyInstance(
              handler.getClassLoader(),
              new Class<?>[] {handler},
              (proxy, method, arguments) -> {
                stop.countDown();
                return null;
              });
      for (String name : List.of("TERM", "INT")) {
        signal
            .getMethod("handle", signal, handler)
            .invoke(null, signal.getConstructor(String.class).newInstance(name), action);
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This Java has no signal handling", e);
    }
  }

  /** Whether it has come within this time. */
  boolean comesWithin(Duration time) {
    try {
      return stop.await(time.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RefusedException("Interrupted.", e);
    }
  }

  public void await() {
    try {
      stop.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RefusedException("Interrupted.", e);
    }
  }
}
