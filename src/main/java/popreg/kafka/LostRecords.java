package popreg.kafka;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;
import popreg.avro.JournalRecord;
import popreg.kafka.TopicFault.Kind;
import popreg.register.Control;
import popreg.register.ReleaseCalendar;

/**
 * Finds the topics of an existing register that have lost or misplaced records. Others may be at
 * work meanwhile, so readers' positions are read after the layout's first offsets.
 */
record LostRecords(
    Cluster cluster, Admin admin, Control control, TopicLayout layout, TopicCheck.KeyCheck keys) {

  /** Enough for a partition's first batch. The default fetches a megabyte of each. */
  private static final String FIRST_BATCH_BYTES = "4096";

  /** At most one for each topic. */
  List<TopicFault> faults() {
    List<TopicFault> faults = new ArrayList<>();
    Map<String, String> ids = Map.of();
    try {
      ids = layout.rememberedIds();
    } catch (AuthorizationException e) {
      faults.add(notAllowed(Topic.COPIES));
    }
    for (Topic<?> topic : Topic.WITH_CHANGELOGS) {
      try {
        fault(topic, ids.get(topic.suffix())).ifPresent(faults::add);
      } catch (AuthorizationException e) {
        faults.add(notAllowed(topic));
      }
    }
    return faults;
  }

  private static TopicFault notAllowed(Topic<?> topic) {
    return new TopicFault(
        topic,
        Kind.RISK,
        "a right is missing, so lost records would not be found. Grant Describe and Read on the"
            + " register's topics and group.");
  }

  private Optional<TopicFault> fault(Topic<?> topic, @Nullable String rememberedId) {
    if (layout.hides(topic)) {
      return Optional.of(notAllowed(topic));
    }
    if (!layout.has(topic)) {
      return rememberedId == null && mayNeverHaveExisted(topic)
          ? Optional.empty()
          : lost(topic, "The topic is missing.");
    }
    if (rememberedId == null
        ? layout.isUnwritten(topic) && mustHaveBeenWritten(topic)
        : !rememberedId.equals(layout.ids().get(topic.suffix()))) {
      return lost(topic, "The topic has been deleted and created again.");
    }
    // The door reads any number of partitions.
    return topic.equals(Topic.NOTIFICATIONS)
        ? LostNotifications.fault(cluster, admin, layout)
        : lostBeginning(topic).or(() -> wrongPartitions(topic));
  }

  /**
   * An earlier release left the changelogs to Kafka Streams, which made them at its first start.
   */
  private boolean mayNeverHaveExisted(Topic<?> topic) {
    return Topic.CHANGELOGS.contains(topic)
        ? layout.isUnwritten(Topic.PARTS)
        : Topic.addedSince(control.topicSetVersion()).contains(topic);
  }

  /** This stands in for the ids of a register that only an earlier release has run. */
  private boolean mustHaveBeenWritten(Topic<?> topic) {
    ReleaseCalendar calendar = control.settings().calendar();
    boolean due =
        Topic.CHANGELOGS.contains(topic)
            ? !layout.isUnwritten(Topic.COUNTS)
            : (topic.equals(Topic.RELEASES)
                    && calendar.isDue(calendar.start(), control.marker().closedThrough()))
                || (topic.equals(Topic.SNAPSHOTS) && !control.finalYears().isEmpty());
    return due
        && layout.has(Topic.PROGRESS)
        && TopicReader.last(cluster, Topic.PROGRESS, TopicReader.End.STABLE)
            .filter(done -> done.getMarker() >= control.marker().sequence())
            .isPresent();
  }

  private Optional<TopicFault> lostBeginning(Topic<?> topic) {
    List<TopicPartition> moved = layout.moved(topic);
    if (moved.isEmpty()) {
      return topic.equals(Topic.JOURNAL) ? journalWithoutSettings() : Optional.empty();
    }
    if (topic.compacted()) {
      return lostKeys(topic, moved);
    }
    return Topic.MESSAGES.contains(topic)
        ? unreadMessages(topic, moved)
        : beginsLate(topic, moved.get(0), 0);
  }

  /**
   * Every partition of the journal begins with the settings. Compaction removes them, since markers
   * have the same key, and leaves the first offset as it was.
   */
  private Optional<TopicFault> journalWithoutSettings() {
    try (TopicReader<JournalRecord> journal = firstBatches(Topic.JOURNAL)) {
      Map<Integer, ConsumerRecord<String, byte[]>> first = journal.firstRecords();
      return IntStream.range(0, control.settings().partitions())
          .boxed()
          .filter(partition -> !isSettings(first.get(partition), journal))
          .findFirst()
          .flatMap(
              partition ->
                  lost(
                      Topic.JOURNAL,
                      "Partition "
                          + partition
                          + " does not begin with the register's settings, so it has been"
                          + " compacted, or deleted and created again."));
    }
  }

  /** Only a creation that was cut off and run again makes it ask the registry. */
  private static boolean isSettings(
      @Nullable ConsumerRecord<String, byte[]> first, TopicReader<JournalRecord> journal) {
    return first != null
        && "".equals(first.key())
        && (first.offset() == 0 || journal.decode(first.value()).getSettings() != null);
  }

  /**
   * A compacted partition's first offset may move past records that later ones have replaced, so
   * only a missing key shows a loss. Looking for one is slow, and is done once for each move.
   */
  private Optional<TopicFault> lostKeys(Topic<?> topic, List<TopicPartition> moved) {
    // Findings can all be withdrawn, a lost stamp only costs the local copies, and the next closing
    // replaces the estimates.
    if (List.of(Topic.FINDINGS, Topic.COPIES, Topic.FLASH).contains(topic)) {
      return Optional.empty();
    }
    Map<String, String> checked = layout.memo(TopicMemo.COMPACTED);
    List<TopicPartition> unchecked =
        moved.stream()
            .filter(each -> !Long.toString(layout.start(each)).equals(checked.get(each.toString())))
            .toList();
    if (unchecked.isEmpty()) {
      return Optional.empty();
    }
    Set<Integer> occupied;
    try (TopicReader<?> reader = firstBatches(topic)) {
      occupied = reader.firstRecords().keySet();
    }
    for (TopicPartition each : unchecked) {
      if (!occupied.contains(each.partition())
          || keys.lacksKeys(cluster, topic, each.partition())) {
        return lost(
            topic,
            "Partition "
                + each.partition()
                + " begins at offset "
                + layout.start(each)
                + " and lacks keys that it had; retention or a deletion has removed them.");
      }
      checked.put(each.toString(), Long.toString(layout.start(each)));
    }
    if (layout.has(Topic.COPIES)) {
      TopicMemo.COMPACTED.write(cluster, checked);
    }
    return Optional.empty();
  }

  /** If the cluster has forgotten how far a stage had read, we still know how far we trimmed. */
  private Optional<TopicFault> unreadMessages(Topic<?> topic, List<TopicPartition> moved) {
    Map<TopicPartition, Long> read = Offsets.committed(cluster, admin);
    Map<String, String> trimmed =
        read.keySet().containsAll(moved) ? Map.of() : layout.memo(TopicMemo.TRIMMED);
    for (TopicPartition each : moved) {
      long start = layout.start(each);
      long needed =
          read.getOrDefault(
              each, Long.parseLong(trimmed.getOrDefault(each.toString(), Long.toString(start))));
      // A partition's last offset is a transaction marker, which the stage need not have passed.
      if (start - (start == layout.end(each) ? 1 : 0) > needed) {
        return beginsLate(topic, each, needed);
      }
    }
    return Optional.empty();
  }

  private Optional<TopicFault> wrongPartitions(Topic<?> topic) {
    List<TopicPartition> partitions = layout.partitions(topic);
    int wanted = topic.partitions(control.settings().partitions());
    if (partitions.size() == wanted) {
      return Optional.empty();
    }
    String count = partitions.size() + " partitions, but the register was created with " + wanted;
    if (partitions.size() < wanted
        || partitions.stream().skip(wanted).anyMatch(each -> layout.end(each) > 0)) {
      return lost(topic, "The topic has " + count + ", so records are in the wrong ones.");
    }
    return Optional.of(
        new TopicFault(
            topic,
            Kind.PARTITIONS,
            "the topic has "
                + count
                + ". Kafka cannot undo that: run 'popreg backup', and restore it as a new register."));
  }

  private <V> TopicReader<V> firstBatches(Topic<V> topic) {
    return new TopicReader<>(
        cluster.withDefault(ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, FIRST_BATCH_BYTES),
        topic);
  }

  private Optional<TopicFault> beginsLate(Topic<?> topic, TopicPartition partition, long needed) {
    return Optional.of(
        TopicFault.beginsLate(topic, partition.partition(), layout.start(partition), needed));
  }

  private static Optional<TopicFault> lost(Topic<?> topic, String cause) {
    return Optional.of(TopicFault.lost(topic, cause));
  }
}
