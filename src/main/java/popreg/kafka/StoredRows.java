package popreg.kafka;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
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

  /** Gives the action each record with its value decoded. */
  static <V> void forEachRecord(
      Cluster cluster, Topic<V> topic, BiConsumer<ConsumerRecord<String, byte[]>, V> action) {
    try (TopicReader<V> reader = new TopicReader<>(cluster, topic)) {
      reader.readTo(
          TopicReader.End.WRITTEN, record -> action.accept(record, reader.decode(record.value())));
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
