package popreg.kafka;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupIdNotFoundException;

/** How far a register's topics have been written, and how far the topology has read them. */
public final class Offsets implements AutoCloseable {
  private final Cluster cluster;
  private final int partitions;
  private final Admin admin;

  public Offsets(Cluster cluster, int partitions) {
    this.cluster = cluster;
    this.partitions = partitions;
    admin = cluster.admin();
  }

  static Map<TopicPartition, Long> written(Admin admin, List<TopicPartition> partitions) {
    Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
    partitions.forEach(partition -> latest.put(partition, OffsetSpec.latest()));
    Map<TopicPartition, Long> ends = new HashMap<>();
    Futures.result(admin.listOffsets(latest).all())
        .forEach((partition, end) -> ends.put(partition, end.offset()));
    return ends;
  }

  /** Journal entries that the topology has yet to count. Transaction markers are among them. */
  public long lag() {
    return lag(0);
  }

  private long lag(int slack) {
    Map<TopicPartition, Long> read = committed();
    return written(admin, partitionsOf(Topic.JOURNAL)).entrySet().stream()
        .mapToLong(end -> Math.max(0, end.getValue() - slack - read.getOrDefault(end.getKey(), 0L)))
        .sum();
  }

  /**
   * The same, with a partition's last offset left out: it may be a transaction marker that nothing
   * has passed.
   */
  public long lagBeyondMarkers() {
    return lag(1);
  }

  /** Whether the topology runs in a process whose local copies have another name. */
  public boolean isRunBesides(String localName) {
    try {
      return Futures.result(admin.describeConsumerGroups(List.of(cluster.applicationId())).all())
          .values()
          .stream()
          .flatMap(group -> group.members().stream())
          .anyMatch(member -> !member.groupInstanceId().orElse("").startsWith(localName));
    } catch (GroupIdNotFoundException e) {
      return false;
    }
  }

  /** A number that changes whenever one of these topics is written to. */
  public long written(List<Topic<?>> topics) {
    return written(admin, topics.stream().flatMap(topic -> partitionsOf(topic).stream()).toList())
        .values()
        .stream()
        .reduce(0L, Long::sum);
  }

  /** A number that grows whenever the topology reads or publishes something. */
  public long workDone() {
    List<TopicPartition> outputs =
        Stream.of(Topic.RELEASES, Topic.SNAPSHOTS)
            .flatMap(topic -> partitionsOf(topic).stream())
            .toList();
    return Stream.of(committed(), written(admin, outputs))
        .flatMap(offsets -> offsets.values().stream())
        .reduce(0L, Long::sum);
  }

  /** Deletes what the topology has read of its own messages. No time limit would be safe. */
  public void trimInternalTopics() {
    Map<TopicPartition, Long> read = committed();
    Map<TopicPartition, RecordsToDelete> done =
        Stream.of(Topic.SUMS, Topic.PARTS)
            .flatMap(topic -> partitionsOf(topic).stream())
            .filter(read::containsKey)
            .collect(
                Collectors.toMap(
                    p -> p, p -> RecordsToDelete.beforeOffset(read.getOrDefault(p, 0L))));
    Futures.result(admin.deleteRecords(done).all());
  }

  private Map<TopicPartition, Long> committed() {
    Map<TopicPartition, Long> offsets = new HashMap<>();
    Futures.result(
            admin.listConsumerGroupOffsets(cluster.applicationId()).partitionsToOffsetAndMetadata())
        .forEach(
            (partition, offset) -> {
              if (offset != null) {
                offsets.put(partition, offset.offset());
              }
            });
    return offsets;
  }

  private List<TopicPartition> partitionsOf(Topic<?> topic) {
    return IntStream.range(0, topic.partitions(partitions))
        .mapToObj(p -> new TopicPartition(cluster.nameOf(topic), p))
        .toList();
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }
}
