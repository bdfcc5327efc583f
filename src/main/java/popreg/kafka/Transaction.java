package popreg.kafka;

import java.time.Duration;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;
import popreg.avro.JournalRecord;
import popreg.register.RefusedException;
import popreg.register.Settings;

/**
 * Records that are written together or not at all. Opening one shuts out any other of the same
 * role, so what is read after that cannot be changed by someone else before the commit.
 */
public final class Transaction implements AutoCloseable {
  /** Another transaction of the same role has shut this one out. */
  public static final class OvertakenException extends RefusedException {
    private static final long serialVersionUID = 1;

    public OvertakenException(@Nullable Throwable cause) {
      super("Another command changed the register at the same moment. Try again.");
      initCause(cause);
    }
  }

  private final Cluster cluster;
  private final Producer<String, byte[]> producer;

  /**
   * It begins at the first write: a producer takes 30 seconds to close over an empty transaction.
   */
  private boolean begun;

  public Transaction(Cluster cluster, String role) {
    this.cluster = cluster;
    producer = cluster.producer(cluster.applicationId() + "-" + role);
    try {
      producer.initTransactions();
    } catch (KafkaException e) {
      producer.close(Duration.ZERO);
      throw e;
    }
  }

  /** Writes the record to a topic of one partition. */
  public <V> void write(Topic<V> topic, String key, V value) {
    write(topic, 1, key, value);
  }

  /** Writes the entry to each of the register's partitions of the journal. */
  void writeToJournal(Settings settings, JournalRecord entry) {
    write(Topic.JOURNAL, settings.partitions(), "", entry);
  }

  private <V> void write(Topic<V> topic, int partitions, String key, V value) {
    String name = cluster.nameOf(topic);
    byte[] bytes = cluster.serde(topic).serializer().serialize(name, value);
    for (int partition = 0; partition < partitions; partition++) {
      send(new ProducerRecord<>(name, partition, key, bytes));
    }
  }

  /** Whether the failure, however it is wrapped, is that of being shut out. */
  static boolean wasOvertaken(@Nullable Throwable failure) {
    return failure != null
        && (failure instanceof ProducerFencedException
            || failure instanceof InvalidProducerEpochException
            || wasOvertaken(failure.getCause()));
  }

  /** Writes each record to its key's partition. A null value deletes the key. */
  public <V> BiConsumer<String, @Nullable V> byKey(Topic<V> topic) {
    String name = cluster.nameOf(topic);
    Serializer<V> serializer = cluster.serde(topic).serializer();
    // Not the topic's own number, which someone may have raised.
    int partitions =
        topic.partitioned()
            ? new Journal(cluster).control().orElseThrow().settings().partitions()
            : 1;
    return (key, value) ->
        send(
            new ProducerRecord<>(
                name,
                Journal.partitionOf(key, partitions),
                key,
                value == null ? null : serializer.serialize(name, value)));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A failed send fails the commit.
  private void send(ProducerRecord<String, byte[]> record) {
    if (!begun) {
      producer.beginTransaction();
      begun = true;
    }
    producer.send(record);
  }

  /** Commits what was written, if anything was. A later write begins a new transaction. */
  public void commit() {
    if (!begun) {
      return;
    }
    try {
      producer.commitTransaction();
      begun = false;
    } catch (ProducerFencedException | InvalidProducerEpochException e) {
      throw new OvertakenException(e);
    }
  }

  @Override
  public void close() {
    producer.close();
  }
}
