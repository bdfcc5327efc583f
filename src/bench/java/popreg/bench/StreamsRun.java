package popreg.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.admin.Admin;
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
import popreg.kafka.Topic;
import popreg.topology.RunningTopology;

/**
 * The two peers on Kafka Streams: {@code copy} and {@code dsl}. They get the register's own
 * settings.
 */
public final class StreamsRun {
  /**
   * Each person's state is as short as it can be: the cell, or a first letter that says what else
   * it is. For untidy traffic its date goes first.
   */
  private static final String GONE = "-";

  private static final String MOVED = ">";

  /** A date is written as the days since 1970. */
  private static final int DATE_LENGTH = 5;

  private static final long CACHE_BYTES = 256L << 20;

  private StreamsRun() {}

  public static void main(String[] arguments) throws IOException {
    Cluster cluster = Peer.cluster(arguments);
    if (arguments[5].equals("copy")) {
      copy(cluster, arguments);
      return;
    }
    String output = Peer.topic(cluster, "dsl");
    StreamsBuilder builder = new StreamsBuilder();
    count(builder, cluster, output, Peer.phase(arguments) == Peer.Phase.TIDY);
    Peer.report(
        run(
            builder,
            arguments,
            output,
            cluster.nameOf(Topic.JOURNAL),
            output + "-counts-repartition"));
    Peer.check(Peer.counts(cluster, "dsl"), arguments);
  }

  /**
   * It has no store to fill, and is too fast for the others' traffic to last. It therefore copies
   * the whole journal until the time is up, and reports the time of one pass.
   */
  private static void copy(Cluster cluster, String[] arguments) {
    String journal = cluster.nameOf(Topic.JOURNAL);
    String output = Peer.topic(cluster, "copy");
    Duration least = Duration.ofSeconds(Long.getLong("least.seconds", 0));
    Duration all = Duration.ZERO;
    int passes = 0;
    do {
      StreamsBuilder builder = new StreamsBuilder();
      builder.stream(journal, Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()))
          .to(output, Produced.with(Serdes.ByteArray(), Serdes.ByteArray()));
      all = all.plus(run(builder, arguments, output + passes++, journal));
    } while (all.compareTo(least) < 0);
    Peer.report(all.dividedBy(passes));
    if (digest(cluster, "copy") != passes * digest(cluster, Topic.JOURNAL.suffix())) {
      throw new IllegalStateException("The copy differs");
    }
  }

  /** The time from when the application is ready until it has committed all of each topic. */
  private static Duration run(
      StreamsBuilder builder, String[] arguments, String application, String... topics) {
    Cluster cluster = Peer.cluster(arguments);
    Properties config =
        RunningTopology.config(cluster, Workload.SETTINGS, Path.of(arguments[3]), arguments[5]);
    config.put(StreamsConfig.APPLICATION_ID_CONFIG, application);
    config.put(StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG, CACHE_BYTES);
    try (KafkaStreams streams = new KafkaStreams(builder.build(), config);
        Admin admin = cluster.admin()) {
      streams.start();
      Peer.waitUntil(() -> streams.state() == KafkaStreams.State.RUNNING);
      long start = System.nanoTime();
      for (String topic : topics) {
        Peer.waitUntil(() -> Peer.hasRead(admin, application, topic));
      }
      return Peer.since(start);
    }
  }

  private static long digest(Cluster cluster, String suffix) {
    AtomicLong sum = new AtomicLong();
    Peer.read(cluster, suffix, record -> sum.addAndGet(Arrays.hashCode(record.value())));
    return sum.get();
  }

  /** The counts are few, so they are kept in memory, which is faster and just as durable. */
  private static void count(StreamsBuilder builder, Cluster cluster, String output, boolean tidy) {
    int skip = tidy ? 0 : DATE_LENGTH;
    builder.stream(
            cluster.nameOf(Topic.JOURNAL),
            Consumed.with(Serdes.String(), cluster.serde(Topic.JOURNAL)))
        .filter((person, entry) -> entry.getNotification() != null)
        .mapValues(
            entry -> tidy ? news(entry.getNotification()) : datedNews(entry.getNotification()))
        .groupByKey(Grouped.with(Serdes.String(), Serdes.String()))
        .reduce(tidy ? StreamsRun::after : StreamsRun::afterDated, Materialized.as("persons"))
        .filter((person, state) -> !state.endsWith(GONE))
        .groupBy(
            (person, cell) -> KeyValue.pair(cell.substring(skip), ""),
            Grouped.with("counts", Serdes.String(), Serdes.String()))
        .count(
            Materialized.<String, Long>as(Stores.inMemoryKeyValueStore("counts"))
                .withKeySerde(Serdes.String()))
        .toStream()
        .mapValues(count -> Long.toString(count))
        .to(output, Produced.with(Serdes.String(), Serdes.String()));
  }

  private static String after(String before, String news) {
    return news.startsWith(MOVED)
        ? news.substring(1) + before.substring(before.indexOf('/'))
        : news;
  }

  /** A move that is dated before the last one changes nothing. */
  private static String afterDated(String before, String news) {
    String date = news.substring(0, DATE_LENGTH);
    return date.compareTo(before.substring(0, DATE_LENGTH)) < 0
        ? before
        : date + after(before, news.substring(DATE_LENGTH));
  }

  private static String datedNews(NotificationRecord record) {
    return record.getDate().toEpochDay() + news(record);
  }

  private static String news(NotificationRecord record) {
    return switch (record.getType()) {
      case resident, birth ->
          Peer.cell(
              record.getMunicipality(), record.getSex().name(), record.getBirthDate().getYear());
      case move -> MOVED + record.getMunicipality();
      default -> GONE;
    };
  }
}
