package popreg.kafka;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import popreg.avro.RejectionRecord;
import popreg.kafka.mapping.FindingMapping;
import popreg.kafka.mapping.NotificationMapping;
import popreg.register.Control;
import popreg.register.Field;
import popreg.register.Notification;
import popreg.register.Origin;
import popreg.register.RejectedRows;
import popreg.register.StoredSpellings;

/** Reads the rows that a register has stored, in no particular order. */
public final class StoredRows {
  private StoredRows() {}

  /** Also those that the topology went on to reject. */
  public static void forEachNotification(Cluster cluster, BiConsumer<Notification, Origin> action) {
    forEach(
        cluster,
        Topic.JOURNAL,
        entry -> {
          if (entry.getNotification() != null) {
            action.accept(
                NotificationMapping.fromAvro(entry.getNotification()),
                NotificationMapping.fromAvro(entry.getOrigin()));
          }
        });
  }

  static <V> void forEach(Cluster cluster, Topic<V> topic, Consumer<V> action) {
    forEachRecord(cluster, topic, (stored, value) -> action.accept(value));
  }

  /** Gives the action each record that has a value, with that value decoded. */
  static <V> void forEachRecord(
      Cluster cluster, Topic<V> topic, BiConsumer<ConsumerRecord<String, byte[]>, V> action) {
    try (TopicReader<V> reader = new TopicReader<>(cluster, topic)) {
      reader.readTo(
          TopicReader.End.WRITTEN,
          record -> {
            if (record.value() != null) {
              action.accept(record, reader.decode(record.value()));
            }
          });
    }
  }

  /** Each key with its rejection, or with null where that was withdrawn, in their order. */
  static void forEachRejection(
      Cluster cluster, BiConsumer<String, @Nullable RejectionRecord> action) {
    try (TopicReader<RejectionRecord> reader = new TopicReader<>(cluster, Topic.REJECTED)) {
      reader.readTo(
          TopicReader.End.WRITTEN,
          record ->
              action.accept(
                  record.key(), record.value() == null ? null : reader.decode(record.value())));
    }
  }

  public static RejectedRows rejectedRows(Cluster cluster) {
    RejectedRows rows = new RejectedRows();
    forEachRecord(
        cluster,
        Topic.REJECTED,
        (stored, rejection) -> rows.add(stored.key(), FindingMapping.fromAvro(rejection)));
    return rows;
  }

  /** How new deliveries must be read, so that they fit what an earlier format has stored. */
  public static Control.Intake lookThrough(Cluster cluster, Control control) {
    StoredSpellings stored = new StoredSpellings(control);
    forEachNotification(cluster, (notification, origin) -> stored.add(notification));
    if (control.supplements().begun() > 0) {
      forEach(cluster, Topic.FACTS, facts -> stored.add(Field.PERSON, facts.getPerson()));
      forEach(
          cluster,
          Topic.REGIONS,
          region -> stored.add(Field.MUNICIPALITY, region.getMunicipality()));
    }
    return stored.intake();
  }
}
