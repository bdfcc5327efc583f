package popreg.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import popreg.kafka.Cluster;
import popreg.kafka.Topic;
import popreg.kafka.TopicReader;
import popreg.kafka.embedded.EmbeddedBroker;
import popreg.kafka.embedded.EmbeddedRegistry;

/**
 * Fails if a subscriber would see anything twice, and prints how many releases and snapshots are
 * sealed. It takes a broker, a registry and a name, or else a data directory.
 */
public final class PublishedOnce {
  private PublishedOnce() {}

  public static void main(String[] arguments) throws IOException {
    if (arguments.length > 1) {
      check(Peer.cluster(arguments));
      return;
    }
    Path data = Path.of(arguments[0]);
    try (EmbeddedRegistry registry = new EmbeddedRegistry(data.resolve("schemas.json"));
        EmbeddedBroker broker = new EmbeddedBroker(data.resolve("kafka"), false)) {
      check(new Cluster("popreg", broker.bootstrapServers(), registry.url(), Map.of()));
    }
  }

  private static void check(Cluster cluster) {
    Set<String> releases = once(cluster, Topic.RELEASES, (key, record) -> key);
    Set<String> snapshots =
        once(
            cluster,
            Topic.SNAPSHOTS,
            (key, record) ->
                record.getManifest() != null
                    ? "manifest " + key
                    : record.getYear()
                        + "\t"
                        + key
                        + "\t"
                        + (record.getFlow() == null ? "" : record.getFlow().getId()));
    once(cluster, Topic.LIFE_TABLES, (key, record) -> key + " " + record.getVersion());
    once(cluster, Topic.OVERCOVERAGE, (key, record) -> key + " " + record.getVersion());
    System.out.println(
        releases.stream().filter(name -> !name.contains("/")).count()
            + " releases, "
            + snapshots.stream().filter(name -> name.startsWith("0 manifest")).count()
            + " snapshots");
  }

  /** A name must come once in its partition. */
  private static <V> Set<String> once(
      Cluster cluster, Topic<V> topic, BiFunction<String, V, String> name) {
    Set<String> seen = new HashSet<>();
    try (TopicReader<V> reader = new TopicReader<>(cluster, topic)) {
      reader.readTo(
          TopicReader.End.WRITTEN,
          record -> {
            if (!seen.add(
                record.partition()
                    + " "
                    + name.apply(record.key(), reader.decode(record.value())))) {
              throw new IllegalStateException(
                  topic.suffix() + " has a record twice, at offset " + record.offset());
            }
          });
    }
    return seen;
  }
}
