package popreg.kafka;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Deserializer;
import popreg.register.RefusedException;

/**
 * Reads the committed records of a topic in order, from the beginning unless told otherwise. It
 * refuses to read past records that have been removed, except from a compacted topic.
 */
public final class TopicReader<V> implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(20);

  /** Longer than a transaction may last, so a killed writer's has been aborted by then. */
  private static final Duration LONGEST_STALL = Duration.ofMinutes(2);

  private static final int STRETCH_GROWTH = 64;

  /** Where the reading of a topic stops. */
  public enum End {
    /** Before the first open transaction. It never waits, but may miss a commit made just now. */
    STABLE,
    /** After all that has been written. It waits for open transactions to end. */
    WRITTEN
  }

  /** Records that were to be read have been removed from the topic. */
  public static final class LostRecordsException extends RefusedException {
    private static final long serialVersionUID = 1;

    LostRecordsException(String message) {
      super(message);
    }
  }

  private final Cluster cluster;
  private final Topic<V> topic;
  private final String name;
  private final Deserializer<V> deserializer;
  private final Consumer<String, byte[]> consumer;
  private List<TopicPartition> partitions;

  public TopicReader(Cluster cluster, Topic<V> topic) {
    this.cluster = cluster;
    this.topic = topic;
    name = cluster.nameOf(topic);
    deserializer = cluster.serde(topic).deserializer();
    consumer = cluster.consumer();
    partitions =
        IntStream.range(0, partitionCount()).mapToObj(p -> new TopicPartition(name, p)).toList();
    consumer.assign(partitions);
    partitions.forEach(partition -> consumer.seek(partition, 0));
  }

  /** The last value in a topic of one partition. */
  public static <V> Optional<V> last(Cluster cluster, Topic<V> topic, End end) {
    try (TopicReader<V> reader = new TopicReader<>(cluster, topic)) {
      return reader.last(end, key -> true);
    }
  }

  /**
   * The last value whose key is wanted. It looks at ever longer stretches before the end, since a
   * topic may have grown for months.
   */
  public Optional<V> last(End end, Predicate<String> wanted) {
    AtomicReference<byte[]> last = new AtomicReference<>();
    List<Long> ends = committedEnds();
    long longest = Collections.max(ends);
    for (long stretch = 1; last.get() == null && (stretch == 1 || stretch < longest); ) {
      stretch *= STRETCH_GROWTH;
      for (int i = 0; i < ends.size(); i++) {
        consumer.seek(partitions.get(i), Math.max(0, ends.get(i) - stretch));
      }
      readTo(
          end,
          record -> {
            if (wanted.test(record.key())) {
              last.set(record.value());
            }
          });
    }
    return Optional.ofNullable(last.get()).map(this::decode);
  }

  /** A topic that was created a moment ago may not have reached every broker. */
  int partitionCount() {
    Instant deadline = Instant.now().plus(LONGEST_STALL.dividedBy(10));
    while (Instant.now().isBefore(deadline)) {
      int count = consumer.partitionsFor(name).size();
      if (count > 0) {
        return count;
      }
      LockSupport.parkNanos(POLL.toNanos());
    }
    consumer.close();
    throw new RefusedException("The topic " + name + " is missing. Restore it from a backup.");
  }

  /** Reads only this partition. */
  public void narrowTo(int partition) {
    partitions = List.of(partitions.get(partition));
    consumer.assign(partitions);
  }

  /** The offset that comes next in each partition. */
  public List<Long> positions() {
    return partitions.stream().map(consumer::position).toList();
  }

  public void seek(List<Long> positions) {
    partitions.forEach(partition -> consumer.seek(partition, positions.get(partition.partition())));
  }

  /** Skips all that is committed so far. */
  public void skipToEnd() {
    consumer.endOffsets(partitions).forEach(consumer::seek);
  }

  /** The records that are at hand, after a short wait if there are none. */
  public ConsumerRecords<String, byte[]> poll() {
    try {
      return consumer.poll(POLL);
    } catch (OffsetOutOfRangeException e) {
      consumer
          .beginningOffsets(e.partitions())
          .forEach(
              (partition, first) -> {
                long needed = e.offsetOutOfRangePartitions().getOrDefault(partition, 0L);
                if (!topic.compacted()) {
                  refuseIfLost(partition, first, needed);
                  throw refusal(TopicFault.endsEarly(topic, partition.partition(), needed));
                }
                consumer.seek(partition, first);
              });
      return ConsumerRecords.empty();
    }
  }

  private void refuseIfLost(TopicPartition partition, long first, long needed) {
    if (first > needed) {
      throw refusal(TopicFault.beginsLate(topic, partition.partition(), first, needed));
    }
  }

  private RefusedException refusal(TopicFault fault) {
    return new LostRecordsException(TopicFault.describe(cluster, List.of(fault)));
  }

  /** The first record of each partition that has any. Nothing more can be read afterwards. */
  Map<Integer, ConsumerRecord<String, byte[]>> firstRecords() {
    Map<Integer, ConsumerRecord<String, byte[]>> first = new HashMap<>();
    Map<TopicPartition, Long> ends = writtenOffsets();
    readTo(
        ends,
        record -> {
          TopicPartition partition = new TopicPartition(name, record.partition());
          if (first.putIfAbsent(record.partition(), record) == null) {
            consumer.pause(List.of(partition));
            ends.remove(partition);
          }
        });
    return first;
  }

  public V decode(byte[] value) {
    return deserializer.deserialize(name, value);
  }

  /** Positions are compared with end offsets, because transaction markers take offsets too. */
  public void readTo(End end, java.util.function.Consumer<ConsumerRecord<String, byte[]>> action) {
    readTo(end == End.STABLE ? consumer.endOffsets(partitions) : writtenOffsets(), action);
  }

  private void readTo(
      Map<TopicPartition, Long> ends,
      java.util.function.Consumer<ConsumerRecord<String, byte[]>> action) {
    List<Long> before = positions();
    Instant moved = Instant.now();
    while (ends.entrySet().stream().anyMatch(e -> consumer.position(e.getKey()) < e.getValue())) {
      poll().forEach(action);
      List<Long> after = positions();
      if (!after.equals(before)) {
        before = after;
        moved = Instant.now();
      } else if (Instant.now().isAfter(moved.plus(LONGEST_STALL))) {
        throw new RefusedException(
            "Reading " + name + " has stalled. Check the cluster, and try again.");
      }
    }
  }

  /** Where the first open transaction begins in each partition, or else its end. */
  List<Long> committedEnds() {
    return inOrder(consumer.endOffsets(partitions));
  }

  private List<Long> inOrder(Map<TopicPartition, Long> offsets) {
    return partitions.stream().map(partition -> offsets.getOrDefault(partition, 0L)).toList();
  }

  /** The offset after the last that is written in each partition. */
  List<Long> ends() {
    return inOrder(writtenOffsets());
  }

  private Map<TopicPartition, Long> writtenOffsets() {
    try (Admin admin = cluster.admin()) {
      return Offsets.written(admin, partitions);
    }
  }

  @Override
  public void close() {
    consumer.close();
  }
}
