package popreg.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Grouped;
import org.apache.kafka.streams.kstream.Materialized;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.state.Stores;
import popreg.avro.NotificationRecord;
import popreg.kafka.Cluster;
import popreg.kafka.Futures;
import popreg.kafka.Journal;
import popreg.kafka.Topic;
import popreg.topology.RunningTopology;

/**
 * The two peers on Kafka Streams: {@code copy} or {@code dsl}, as the last argument says. They get
 * the register's own settings.
 */
public final class StreamsRun {
  /**
   * Each person's state is as short as it can be: the cell, or a first letter that says what else
   * it is.
   */
  private static final String GONE = "-";

  private static final String MOVED = ">";

  private static final long CACHE_BYTES = 256L << 20;

  private StreamsRun() {}

  public static void main(String[] arguments) throws IOException {
    Cluster cluster = Peer.cluster(arguments);
    String kind = arguments[5];
    String journal = cluster.nameOf(Topic.JOURNAL);
    String output = Peer.createTopic(cluster, kind);
    StreamsBuilder builder = new StreamsBuilder();
    if (kind.equals("copy")) {
      builder.stream(journal, Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()))
          .to(output, Produced.with(Serdes.ByteArray(), Serdes.ByteArray()));
    } else {
      count(builder, cluster, output);
    }
    Properties config =
        RunningTopology.config(
            cluster,
            new Journal(cluster).control().orElseThrow().settings(),
            Path.of(arguments[3]),
            kind);
    config.put(StreamsConfig.APPLICATION_ID_CONFIG, output);
    config.put(StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG, CACHE_BYTES);
    try (KafkaStreams streams = new KafkaStreams(builder.build(), config);
        Admin admin = cluster.admin()) {
      streams.start();
      Peer.waitUntil(() -> streams.state() == KafkaStreams.State.RUNNING);
      long start = System.nanoTime();
      Peer.waitUntil(() -> hasRead(admin, output, journal));
      Peer.waitUntil(
          () -> kind.equals("copy") || hasRead(admin, output, output + "-counts-repartition"));
      Peer.report(start, System.nanoTime());
    }
    if (kind.equals("dsl")) {
      Peer.check(Peer.counts(cluster, kind), arguments);
    } else if (digest(cluster, kind) != digest(cluster, Topic.JOURNAL.suffix())) {
      throw new IllegalStateException("The copy differs");
    }
  }

  private static long digest(Cluster cluster, String suffix) {
    AtomicLong sum = new AtomicLong();
    Peer.read(cluster, suffix, record -> sum.addAndGet(Arrays.hashCode(record.value())));
    return sum.get();
  }

  /** The counts are few, so they are kept in memory, which is faster and just as durable. */
  private static void count(StreamsBuilder builder, Cluster cluster, String output) {
    builder.stream(
            cluster.nameOf(Topic.JOURNAL),
            Consumed.with(Serdes.String(), cluster.serde(Topic.JOURNAL)))
        .filter((person, entry) -> entry.getNotification() != null)
        .mapValues(entry -> news(entry.getNotification()))
        .groupByKey(Grouped.with(Serdes.String(), Serdes.String()))
        .reduce(
            (before, news) ->
                news.startsWith(MOVED)
                    ? news.substring(1) + before.substring(before.indexOf('/'))
                    : news,
            Materialized.as("persons"))
        .filter((person, state) -> !state.equals(GONE))
        .groupBy(
            (person, cell) -> KeyValue.pair(cell, ""),
            Grouped.with("counts", Serdes.String(), Serdes.String()))
        .count(
            Materialized.<String, Long>as(Stores.inMemoryKeyValueStore("counts"))
                .withKeySerde(Serdes.String()))
        .toStream()
        .mapValues(count -> Long.toString(count))
        .to(output, Produced.with(Serdes.String(), Serdes.String()));
  }

  private static String news(NotificationRecord record) {
    return switch (record.getType()) {
      case resident ->
          Peer.cell(
              record.getMunicipality(), record.getSex().name(), record.getBirthDate().getYear());
      case move -> MOVED + record.getMunicipality();
      default -> GONE;
    };
  }

  /** A partition may end in a transaction's marker, which the committed offset need not pass. */
  private static boolean hasRead(Admin admin, String group, String topic) {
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
}
