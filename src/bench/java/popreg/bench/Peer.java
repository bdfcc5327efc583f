package popreg.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import popreg.kafka.Cluster;
import popreg.kafka.Futures;
import popreg.kafka.Topic;
import popreg.kafka.TopicReader;

/**
 * What the measured programs share. Each takes the servers, the registry, the register's name, a
 * work directory and the file of counts.
 */
final class Peer {
  private Peer() {}

  static Cluster cluster(String[] arguments) {
    return new Cluster(arguments[2], arguments[0], arguments[1], Map.of());
  }

  static String cell(String municipality, String sex, int birthYear) {
    return municipality + "/" + sex + "/" + birthYear;
  }

  static List<String> lines(Map<String, Long> counts) {
    return counts.entrySet().stream()
        .filter(count -> count.getValue() != 0)
        .map(count -> count.getKey() + " " + count.getValue())
        .sorted()
        .toList();
  }

  static String createTopic(Cluster cluster, String suffix) {
    String name = cluster.name() + "." + suffix;
    try (Admin admin = cluster.admin()) {
      Futures.result(admin.createTopics(List.of(new NewTopic(name, 4, (short) 1))).all());
    }
    return name;
  }

  /** Gives the action all that is committed. */
  static void read(
      Cluster cluster, String suffix, Consumer<ConsumerRecord<String, byte[]>> action) {
    try (TopicReader<byte[]> reader =
        new TopicReader<>(cluster, new Topic<>(suffix, byte[].class, true, false))) {
      reader.readTo(TopicReader.End.WRITTEN, action);
    }
  }

  /** The last count of each cell in a topic of texts, where no value stands for no one. */
  static Map<String, Long> counts(Cluster cluster, String suffix) {
    Map<String, Long> counts = new HashMap<>();
    read(
        cluster,
        suffix,
        record ->
            counts.put(
                record.key(),
                record.value() == null ? 0 : Long.parseLong(new String(record.value(), UTF_8))));
    return counts;
  }

  static void check(Map<String, Long> counts, String[] arguments) throws IOException {
    if (!lines(counts).equals(Files.readAllLines(Path.of(arguments[4])))) {
      throw new IllegalStateException("The counts are wrong");
    }
  }

  static void waitUntil(BooleanSupplier condition) {
    Instant deadline = Instant.now().plus(Duration.ofMinutes(10));
    while (!condition.getAsBoolean()) {
      if (Instant.now().isAfter(deadline)) {
        throw new IllegalStateException("The program did not finish");
      }
      LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
    }
  }

  /** The one line of standard output. */
  static void report(long startNanos, long endNanos) {
    System.out.println((endNanos - startNanos) / 1e9);
  }
}
