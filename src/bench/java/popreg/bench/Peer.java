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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import popreg.kafka.Cluster;
import popreg.kafka.Futures;
import popreg.kafka.Topic;
import popreg.kafka.TopicReader;

/**
 * What the measured programs share. Each takes the servers, the registry, the register's name, a
 * work directory, the file of counts, its own name and the {@link Phase}.
 */
final class Peer {
  /** What a program starts from, and what it leaves. */
  enum Phase {
    /** From an empty store, on tidy traffic. */
    TIDY,
    /** From an empty store, which it leaves in the work directory. */
    FILL,
    /** From that store, on untidy traffic. */
    STEADY
  }

  private Peer() {}

  static Phase phase(String[] arguments) {
    return Phase.valueOf(arguments[6]);
  }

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

  /** The topic's name. It is created if it is missing. */
  static String topic(Cluster cluster, String suffix) {
    String name = cluster.name() + "." + suffix;
    try (Admin admin = cluster.admin()) {
      if (!Futures.result(admin.listTopics().names()).contains(name)) {
        Futures.result(admin.createTopics(List.of(new NewTopic(name, 4, (short) 1))).all());
      }
    }
    return name;
  }

  /** A partition may end in a transaction's marker, which the committed offset need not pass. */
  static boolean hasRead(Admin admin, String group, String topic) {
    var read =
        Futures.result(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata());
    var latest =
        IntStream.range(0, 4)
            .boxed()
            .collect(
                Collectors.toMap(
                    partition -> new TopicPartition(topic, partition),
                    partition -> OffsetSpec.latest()));
    return Futures.result(admin.listOffsets(latest).all()).entrySet().stream()
        .allMatch(
            end ->
                read.get(end.getKey()) != null
                    && read.get(end.getKey()).offset() >= end.getValue().offset() - 1);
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
    Instant deadline = Instant.now().plus(Duration.ofMinutes(60));
    while (!condition.getAsBoolean()) {
      if (Instant.now().isAfter(deadline)) {
        throw new IllegalStateException("The program did not finish");
      }
      LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
    }
  }

  static Duration since(long startNanos) {
    return Duration.ofNanos(System.nanoTime() - startNanos);
  }

  /** The one line of standard output, in seconds. */
  static void report(Duration time) {
    System.out.println(time.toNanos() / 1e9);
  }
}
