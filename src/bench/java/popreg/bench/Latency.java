package popreg.bench;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import popreg.avro.CountsRecord;
import popreg.avro.IncomingRecord;
import popreg.demography.region.Regions;
import popreg.kafka.Cluster;
import popreg.kafka.Topic;
import popreg.kafka.TopicReader;
import popreg.kafka.mapping.FiguresMapping;
import popreg.register.Sex;

/**
 * Sends a thousand births a second to a running service, and prints the median, the 99th percentile
 * and the longest of the seconds until a subscriber sees them counted. A municipality's n-th birth
 * is taken as counted when its population has grown by n.
 */
public final class Latency {
  private static final int PER_SECOND = 1000;
  private static final int SECONDS = 70;

  /** The service has then just started, and its code is not yet compiled. */
  private static final int SECONDS_LEFT_OUT = 10;

  private Latency() {}

  public static void main(String[] arguments) throws InterruptedException {
    Cluster cluster = Peer.cluster(arguments);
    List<String> towns = List.copyOf(new Regions("SE", List.of()).listed());
    Map<String, Long> counted = new HashMap<>();
    Map<String, Integer> next = new HashMap<>();
    IntStream.range(0, towns.size()).forEach(i -> next.put(towns.get(i), i));
    List<Double> seconds = new ArrayList<>();
    try (TopicReader<CountsRecord> counts = new TopicReader<>(cluster, Topic.COUNTS)) {
      counts.readTo(
          TopicReader.End.WRITTEN,
          record -> counted.put(record.key(), women(counts.decode(record.value()))));
      long start = System.nanoTime() + 2_000_000_000L;
      Thread sender = new Thread(() -> send(cluster, towns, start));
      sender.start();
      Peer.waitUntil(
          () -> {
            counts
                .poll()
                .forEach(
                    record -> {
                      long now = women(counts.decode(record.value()));
                      for (long more = now - requireNonNullElse(counted.put(record.key(), now), 0L);
                          more > 0;
                          more--) {
                        int birth = next.put(record.key(), next.get(record.key()) + towns.size());
                        if (birth >= SECONDS_LEFT_OUT * PER_SECOND) {
                          seconds.add((System.nanoTime() - due(start, birth)) / 1e9);
                        }
                      }
                    });
            return seconds.size() == (SECONDS - SECONDS_LEFT_OUT) * PER_SECOND;
          });
      sender.join();
    }
    Collections.sort(seconds);
    System.out.printf(
        Locale.ROOT,
        "%.2f %.2f %.2f%n",
        seconds.get(seconds.size() / 2),
        seconds.get(seconds.size() * 99 / 100),
        seconds.get(seconds.size() - 1));
  }

  private static long women(CountsRecord record) {
    return FiguresMapping.fromAvro(record).population(Sex.F);
  }

  /** Time runs from when a birth should be sent, so a sender that falls behind hides nothing. */
  private static long due(long start, int birth) {
    return start + birth * (1_000_000_000L / PER_SECOND);
  }

  private static void send(Cluster cluster, List<String> towns, long start) {
    try (var producer =
        new KafkaProducer<>(
            Map.<String, Object>of("bootstrap.servers", cluster.bootstrapServers()),
            new StringSerializer(),
            cluster.serde(Topic.NOTIFICATIONS).serializer())) {
      for (int birth = 0; birth < SECONDS * PER_SECOND; birth++) {
        LockSupport.parkNanos(due(start, birth) - System.nanoTime());
        producer.send(
            new ProducerRecord<>(
                cluster.nameOf(Topic.NOTIFICATIONS),
                IncomingRecord.newBuilder()
                    .setPerson("latency-" + birth)
                    .setType("birth")
                    .setDate("2025-02-01")
                    .setSex("F")
                    .setMunicipality(towns.get(birth % towns.size()))
                    .build()));
      }
    }
  }
}
