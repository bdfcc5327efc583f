package popreg.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import popreg.avro.IncomingRecord;
import popreg.avro.JournalRecord;
import popreg.avro.RejectionRecord;
import popreg.kafka.mapping.FindingMapping;
import popreg.kafka.mapping.NotificationMapping;
import popreg.kafka.serde.IncomingDecoder;
import popreg.register.BadValueException;
import popreg.register.IncomingRows;
import popreg.register.Notification;
import popreg.register.NotificationReader;
import popreg.register.Origin;
import popreg.register.Rejection;

/**
 * Checks other systems' records and passes them to the journal, in the partitions of their persons.
 * How far it has read is stored in the same transaction. Opening one shuts out any other.
 */
public final class Door implements AutoCloseable {

  private final Transaction transaction;
  private final TopicReader<IncomingRecord> incoming;
  private final IncomingDecoder decoder;
  private final BiConsumer<String, @Nullable JournalRecord> journal;
  private final BiConsumer<String, @Nullable RejectionRecord> rejected;
  private List<Long> passed;

  /** Opens the door. A note says what the operator must act on. */
  public Door(Cluster cluster, Consumer<String> note) {
    transaction = new Transaction(cluster, "door");
    try {
      journal = transaction.byKey(Topic.JOURNAL);
      rejected = transaction.byKey(Topic.REJECTED);
      decoder = cluster.schemas().incoming(() -> readOwnRecord(cluster), note);
      List<Long> stored = stored(cluster);
      incoming = new TopicReader<>(cluster, Topic.NOTIFICATIONS);
      passed =
          IntStream.range(0, incoming.partitionCount())
              .mapToObj(partition -> at(stored, partition))
              .toList();
      incoming.seek(passed);
    } catch (RuntimeException e) {
      transaction.close();
      throw e;
    }
  }

  /** A new reader has no schema cached, so this shows whether the registry still serves us. */
  private static void readOwnRecord(Cluster cluster) {
    if (TopicReader.last(cluster, Topic.CONTROL, TopicReader.End.STABLE).isEmpty()) {
      throw new IllegalStateException("The door was opened without a register");
    }
  }

  static List<Long> stored(Cluster cluster) {
    return TopicReader.last(cluster, Topic.DOOR, TopicReader.End.WRITTEN).stream()
        .flatMap(bytes -> new String(bytes, UTF_8).lines())
        .map(Long::valueOf)
        .toList();
  }

  static void store(Transaction transaction, List<Long> positions) {
    String lines = positions.stream().map(String::valueOf).collect(Collectors.joining("\n"));
    transaction.write(Topic.DOOR, Topic.REGISTER_KEY, lines.getBytes(UTF_8));
  }

  private static long at(List<Long> offsets, int partition) {
    return partition < offsets.size() ? offsets.get(partition) : 0;
  }

  /** How far producers have written. */
  public static List<Long> ends(Cluster cluster) {
    try (TopicReader<IncomingRecord> topic = new TopicReader<>(cluster, Topic.NOTIFICATIONS)) {
      return topic.ends();
    }
  }

  /** How many of the records before these ends have yet to pass. */
  public static long waiting(Cluster cluster, List<Long> ends) {
    List<Long> passed = ends.stream().allMatch(end -> end == 0) ? List.of() : stored(cluster);
    return IntStream.range(0, ends.size())
        .mapToLong(partition -> Math.max(0, ends.get(partition) - at(passed, partition)))
        .sum();
  }

  /** Whether the topic has got more partitions, for which the door must be opened again. */
  public boolean isOutgrown() {
    return incoming.partitionCount() > passed.size();
  }

  /**
   * Passes the records that are at hand, and says whether it moved on. After a failure it must be
   * closed.
   */
  public boolean step(NotificationReader reader) {
    List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
    incoming.poll().forEach(records::add);
    // A registry may take long to answer, so the transaction begins only once all are decoded.
    List<IncomingDecoder.Decoded> decoded = decoder.decode(records);
    List<Long> positions = incoming.positions();
    if (positions.equals(passed)) {
      return false;
    }
    IncomingRows rows = new IncomingRows(reader);
    for (int i = 0; i < records.size(); i++) {
      pass(records.get(i), decoded.get(i), rows);
    }
    store(transaction, positions);
    transaction.commit();
    passed = positions;
    return true;
  }

  /** Passes all that is committed now. */
  public void passAll(NotificationReader reader) {
    List<Long> ends = incoming.committedEnds();
    do {
      step(reader);
    } while (!hasPassed(ends));
  }

  /** Whether it has passed all that is committed now. A producer's open transaction is not. */
  public boolean isCaughtUp() {
    return hasPassed(incoming.committedEnds());
  }

  private boolean hasPassed(List<Long> ends) {
    return IntStream.range(0, ends.size()).allMatch(i -> passed.get(i) >= ends.get(i));
  }

  private void pass(
      ConsumerRecord<String, byte[]> record, IncomingDecoder.Decoded decoded, IncomingRows rows) {
    Origin origin =
        new Origin(Origin.PRODUCER, record.topic() + "/" + record.partition(), record.offset() + 1);
    Map<String, String> row = decoded.row();
    if (decoded.fault().isPresent()) {
      reject(new Rejection(origin, decoded.fault().get(), row));
      return;
    }
    try {
      Notification notification = rows.read(row);
      journal.accept(notification.person(), NotificationMapping.entry(notification, origin));
    } catch (BadValueException e) {
      reject(new Rejection(origin, e.reason(), row));
    }
  }

  private void reject(Rejection rejection) {
    rejected.accept(rejection.key(), FindingMapping.toAvro(rejection));
  }

  @Override
  public void close() {
    try (transaction) {
      incoming.close();
    }
  }
}
