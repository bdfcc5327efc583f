package popreg.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import popreg.files.Directories;

/**
 * A directory of copies of what a register's topics hold: the stores and the Parquet files.
 *
 * <p>If the topics are restored from a backup, the copies know a future that no longer happened,
 * and using them would count people twice. So each use begins and ends by writing a new stamp both
 * here and to the cluster, and copies whose stamp the cluster does not have are thrown away.
 */
public final class LocalCopies implements AutoCloseable {
  private static final String STAMP_FILE = "stamp";

  private final Cluster cluster;
  private final Path directory;
  private final String name;
  private final String origin;

  public LocalCopies(Cluster cluster, Path directory) throws IOException {
    this.cluster = cluster;
    this.directory = directory;
    Path file = directory.resolve(STAMP_FILE);
    List<String> nameAndStamp = Files.exists(file) ? Files.readAllLines(file) : List.of();
    name = nameAndStamp.isEmpty() ? UUID.randomUUID().toString() : nameAndStamp.get(0);
    if (nameAndStamp.isEmpty() || !nameAndStamp.get(1).equals(stampInCluster())) {
      Directories.delete(directory);
      Files.createDirectories(directory);
    }
    Path originFile = directory.resolve("origin");
    if (!Files.exists(originFile)) {
      Directories.replace(originFile, UUID.randomUUID().toString());
    }
    origin = Files.readString(originFile);
    stamp();
  }

  /** Changes whenever the copies are thrown away, and with them all that was built beside them. */
  public String origin() {
    return origin;
  }

  public Path directory() {
    return directory;
  }

  /** Tells this directory from all others of the register, and is the same at each use. */
  public String name() {
    return name;
  }

  private String stampInCluster() {
    try (TopicReader<byte[]> stamps = new TopicReader<>(cluster, Topic.COPIES)) {
      return stamps
          .last(TopicReader.End.STABLE, name::equals)
          .map(bytes -> new String(bytes, UTF_8))
          .orElse("");
    }
  }

  private void stamp() throws IOException {
    String stamp = UUID.randomUUID().toString();
    store(cluster, name, stamp);
    Directories.replace(directory.resolve(STAMP_FILE), name + "\n" + stamp + "\n");
  }

  /** Writes a text to the stamps' topic, and returns once the cluster has it. */
  static void store(Cluster cluster, String key, String text) {
    try (Producer<String, byte[]> producer = cluster.producer(null)) {
      Future<RecordMetadata> sent =
          producer.send(
              new ProducerRecord<>(cluster.nameOf(Topic.COPIES), 0, key, text.getBytes(UTF_8)));
      producer.flush();
      Futures.result(sent);
    }
  }

  @Override
  public void close() throws IOException {
    stamp();
  }
}
