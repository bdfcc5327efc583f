package popreg.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;
import popreg.avro.DeliveryRecord;
import popreg.avro.JournalRecord;
import popreg.avro.RejectionRecord;
import popreg.kafka.mapping.DeliveryMapping;
import popreg.kafka.mapping.FindingMapping;
import popreg.kafka.mapping.NotificationMapping;
import popreg.kafka.mapping.SupplementMapping;
import popreg.register.DeliverySummary;
import popreg.register.Notification;
import popreg.register.Origin;
import popreg.register.RefusedException;
import popreg.register.Rejection;
import popreg.register.supplement.AreaKeyEntry;
import popreg.register.supplement.AsylumCount;
import popreg.register.supplement.Boundary;
import popreg.register.supplement.ModelSetting;
import popreg.register.supplement.RegionDetails;
import popreg.register.supplement.Supplement;
import popreg.register.supplement.YearlyFacts;

/**
 * Stores the rows of a delivery. It uses no transaction: a delivery that is cut off keeps what it
 * stored, and the rows that come again are repeats.
 */
public final class RowWriter implements AutoCloseable {
  private final Cluster cluster;
  private final Map<Topic<?>, Serializer<?>> serializers = new HashMap<>();
  private final int partitions;
  private final String journal;
  private final String rejected;
  private final Serializer<JournalRecord> entries;
  private final Serializer<RejectionRecord> rejections;
  private final Producer<String, byte[]> producer;
  private volatile @Nullable Exception failure;

  public RowWriter(Cluster cluster, int partitions) {
    this.cluster = cluster;
    this.partitions = partitions;
    journal = cluster.nameOf(Topic.JOURNAL);
    rejected = cluster.nameOf(Topic.REJECTED);
    entries = cluster.serde(Topic.JOURNAL).serializer();
    rejections = cluster.serde(Topic.REJECTED).serializer();
    producer = cluster.producer(null);
  }

  public void accept(Notification notification, Origin origin) {
    String person = notification.person();
    byte[] value = entries.serialize(journal, NotificationMapping.entry(notification, origin));
    send(new ProducerRecord<>(journal, Journal.partitionOf(person, partitions), person, value));
  }

  public void accept(Supplement supplement, Origin origin) {
    if (supplement instanceof YearlyFacts facts) {
      send(Topic.FACTS, facts.person(), SupplementMapping.toAvro(facts, origin));
    } else if (supplement instanceof AsylumCount count) {
      send(Topic.ASYLUM, count.key(), SupplementMapping.toAvro(count, origin));
    } else if (supplement instanceof RegionDetails details) {
      send(Topic.REGIONS, details.municipality(), SupplementMapping.toAvro(details, origin));
    } else if (supplement instanceof ModelSetting setting) {
      send(Topic.MODEL_SETTINGS, setting.name(), SupplementMapping.toAvro(setting, origin));
    } else if (supplement instanceof AreaKeyEntry entry) {
      send(Topic.AREA_KEYS, entry.division(), SupplementMapping.toAvro(entry, origin));
    } else if (supplement instanceof Boundary boundary) {
      send(Topic.BOUNDARIES, boundary.division(), SupplementMapping.toAvro(boundary, origin));
    }
  }

  public void accept(DeliverySummary summary) {
    send(Topic.DELIVERIES, DeliveryMapping.key(summary.number()), DeliveryMapping.toAvro(summary));
  }

  /** Keeps a copy of a record of the rejected topic with its delivery. */
  public void keepRejection(String key, RejectionRecord rejection) {
    send(
        Topic.DELIVERIES,
        DeliveryMapping.key(rejection.getOrigin().getDelivery()) + '\t' + key,
        new DeliveryRecord(null, rejection));
  }

  /** Stores a stripped Navet record. */
  public void acceptNavet(String person, StoredNavetRecord record) {
    send(Topic.NAVET, person, record.encode().getBytes(UTF_8));
  }

  public void reject(Rejection rejection) {
    replace(rejection, rejection);
  }

  /** Stores a rejection in the place of an earlier one. */
  public void replace(Rejection earlier, Rejection rejection) {
    byte[] value = rejections.serialize(rejected, FindingMapping.toAvro(rejection));
    send(new ProducerRecord<>(rejected, earlier.key(), value));
  }

  /** Returns once the cluster has acknowledged every row. */
  public void flush() {
    producer.flush();
    checkNoneFailed();
  }

  /** Stores a backup's record where it was. */
  <V> void restore(Topic<V> topic, BackupFile.Stored<V> stored) {
    send(
        new ProducerRecord<>(
            cluster.nameOf(topic),
            stored.partition(),
            stored.timestamp(),
            stored.key(),
            encode(topic, stored.value())));
  }

  <V> void send(Topic<V> topic, String key, V value) {
    send(
        new ProducerRecord<>(
            cluster.nameOf(topic),
            Journal.partitionOf(key, topic.partitions(partitions)),
            key,
            encode(topic, value)));
  }

  private <V> byte[] encode(Topic<V> topic, V value) {
    @SuppressWarnings("unchecked") // Each serializer is kept under its own topic.
    Serializer<V> serializer =
        (Serializer<V>)
            serializers.computeIfAbsent(topic, unused -> cluster.serde(topic).serializer());
    return serializer.serialize(cluster.nameOf(topic), value);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The callback keeps the failure.
  private void send(ProducerRecord<String, byte[]> record) {
    checkNoneFailed();
    producer.send(
        record,
        (metadata, exception) -> {
          if (exception != null) {
            failure = exception;
          }
        });
  }

  private void checkNoneFailed() {
    Exception first = failure;
    if (first != null) {
      throw new RefusedException(
          "Kafka did not store a row ("
              + first.getMessage()
              + "). Mend that, and ingest the same files again.",
          first);
    }
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
  }
}
