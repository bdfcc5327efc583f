package popreg.kafka;

import java.time.Duration;
import java.time.Instant;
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
  /** In offsets. Each trim writes a memo, so a busy service must not trim every second. */
  private static final long FEWEST_TO_TRIM = 50_000;

  private final Cluster cluster;
  private final int partitions;
  private final Admin admin;

  public Offsets(Cluster cluster, int partitions) {
    this.cluster = cluster;
    this.partitions = partitions;
    admin = cluster.admin();
  }

  /** The offset after the last that is written in each partition. */
  static Map<TopicPartition, Long> written(Admin admin, List<TopicPartition> partitions) {
    return list(admin, partitions, OffsetSpec.latest());
  }

  /** The offset before which each partition's records have been removed. */
  static Map<TopicPartition, Long> first(Admin admin, List<TopicPartition> partitions) {
    return list(admin, partitions, OffsetSpec.earliest());
  }

  private static Map<TopicPartition, Long> list(
      Admin admin, List<TopicPartition> partitions, OffsetSpec which) {
    Map<TopicPartition, Long> offsets = new HashMap<>();
    if (!partitions.isEmpty()) {
      Futures.result(
              admin
                  .listOffsets(partitions.stream().collect(Collectors.toMap(p -> p, p -> which)))
                  .all())
          .forEach((partition, found) -> offsets.put(partition, found.offset()));
    }
    return offsets;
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

  /** The end of each partition of the journal. */
  public List<Long> journalEnds() {
    return inJournalOrder(written(admin, partitionsOf(Topic.JOURNAL)));
  }

  /** The offset that the topology reads next in each partition of the journal. */
  public List<Long> journalRead() {
    return inJournalOrder(committed());
  }

  private List<Long> inJournalOrder(Map<TopicPartition, Long> offsets) {
    return partitionsOf(Topic.JOURNAL).stream()
        .map(each -> offsets.getOrDefault(each, 0L))
        .toList();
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

  /**
   * The offset after the last that is written in each partition of these topics, by the topic's
   * suffix.
   */
  public Map<String, List<Long>> ends(List<Topic<?>> topics) {
    Map<TopicPartition, Long> ends =
        written(admin, topics.stream().flatMap(topic -> partitionsOf(topic).stream()).toList());
    return topics.stream()
        .collect(
            Collectors.toMap(
                Topic::suffix, topic -> partitionsOf(topic).stream().map(ends::get).toList()));
  }

  /** When the topic's latest record was written, or the start of 1970 if it has none. */
  Instant lastWritten(Topic<?> topic) {
    Map<TopicPartition, OffsetSpec> latest =
        partitionsOf(topic).stream()
            .collect(Collectors.toMap(each -> each, each -> OffsetSpec.maxTimestamp()));
    return Instant.ofEpochMilli(
        Futures.result(admin.listOffsets(latest).all()).values().stream()
            .mapToLong(found -> found.timestamp())
            .reduce(0, Math::max));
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

  /**
   * Deletes what the topology has read of its own messages, once those are many. No time limit
   * would be safe. The memo tells this from a loss if the cluster forgets the group's offsets.
   */
  public void trimInternalTopics() {
    List<TopicPartition> messages =
        Topic.MESSAGES.stream().flatMap(topic -> partitionsOf(topic).stream()).toList();
    Map<TopicPartition, Long> read = committed();
    Map<TopicPartition, Long> starts = first(admin, messages);
    long removable =
        starts.entrySet().stream()
            .mapToLong(
                start -> Math.max(0, read.getOrDefault(start.getKey(), 0L) - start.getValue()))
            .sum();
    if (removable < FEWEST_TO_TRIM) {
      return;
    }
    starts.replaceAll((each, start) -> Math.max(start, read.getOrDefault(each, 0L)));
    TopicMemo.TRIMMED.write(cluster, starts);
    Map<TopicPartition, RecordsToDelete> done = new HashMap<>();
    starts.forEach((each, offset) -> done.put(each, RecordsToDelete.beforeOffset(offset)));
    Futures.result(admin.deleteRecords(done).all());
  }

  private Map<TopicPartition, Long> committed() {
    return committed(cluster, admin);
  }

  /** The offset that the topology reads next in each partition, where the cluster knows it. */
  static Map<TopicPartition, Long> committed(Cluster cluster, Admin admin) {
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
