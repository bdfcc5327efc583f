package popreg.bench;

import java.io.IOException;
import java.nio.file.Path;
import popreg.kafka.embedded.EmbeddedBroker;
import popreg.kafka.embedded.EmbeddedRegistry;

/**
 * The embedded broker and registry in a process of their own, until it is killed. It takes a
 * directory and the broker's port, or 0, and prints their addresses. With no port it runs the
 * registry alone.
 */
public final class Servers {
  private Servers() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path directory = Path.of(arguments[0]);
    try (EmbeddedRegistry registry = new EmbeddedRegistry(directory.resolve("schemas.json"));
        EmbeddedBroker broker =
            arguments.length < 2
                ? null
                : new EmbeddedBroker(
                    directory.resolve("kafka"), false, Integer.parseInt(arguments[1]))) {
      System.out.println((broker == null ? "" : broker.bootstrapServers() + " ") + registry.url());
      Thread.currentThread().join();
    }
  }
}
