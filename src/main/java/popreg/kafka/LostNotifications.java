package popreg.kafka;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartition;
import popreg.kafka.mapping.FindingMapping;
import popreg.register.Origin;
import popreg.register.Rejection;

/**
 * Producers' records that were removed before the {@link Door} passed them. Only the producers can
 * bring them back, so an operator has to say when the register may go on.
 */
public final class LostNotifications {
  private static final Topic<?> TOPIC = Topic.NOTIFICATIONS;

  private LostNotifications() {}

  /** The layout must be older than this call, since the door may move meanwhile. */
  static Optional<TopicFault> fault(Cluster cluster, Admin admin, TopicLayout layout) {
    if (!layout.has(Topic.DOOR) || (layout.isUnwritten(TOPIC) && layout.isUnwritten(Topic.DOOR))) {
      return Optional.empty();
    }
    List<TopicPartition> partitions = layout.partitions(TOPIC);
    List<Long> passed = passed(cluster, partitions.size());
    Map<TopicPartition, Long> ends = Offsets.written(admin, partitions);
    for (TopicPartition each : partitions) {
      long needed = passed.get(each.partition());
      if (layout.start(each) > needed) {
        return Optional.of(
            TopicFault.beginsLate(TOPIC, each.partition(), layout.start(each), needed));
      }
      if (ends.getOrDefault(each, 0L) < needed) {
        return Optional.of(TopicFault.endsEarly(TOPIC, each.partition(), needed));
      }
    }
    return Optional.empty();
  }

  /**
   * Lets the door go on at the first record that is left, and stores a rejection for each gap.
   * Records that it reads again are repeats, which count once.
   */
  public static void accept(Cluster cluster) {
    try (Admin admin = cluster.admin();
        Transaction transaction = new Transaction(cluster, "door")) {
      int partitions = Topics.partitionCount(cluster, Topic.JOURNAL);
      Topics.createMissing(cluster, partitions, List.of(TOPIC));
      TopicLayout layout = new TopicLayout(cluster, admin, List.of(TOPIC, Topic.COPIES));
      Map<String, String> ids = layout.rememberedIds();
      String id = layout.ids().getOrDefault(TOPIC.suffix(), "");
      boolean replaced = !ids.getOrDefault(TOPIC.suffix(), id).equals(id);
      List<Long> passed = passed(cluster, layout.partitions(TOPIC).size());
      for (TopicPartition each : layout.partitions(TOPIC)) {
        long needed = passed.get(each.partition());
        if (replaced || needed < layout.start(each) || needed > layout.end(each)) {
          passed.set(each.partition(), layout.start(each));
          Rejection gap =
              new Rejection(
                  new Origin(Origin.PRODUCER, each.topic() + "/" + each.partition(), needed + 1),
                  "Records from here on were lost before they were read. Reading went on at offset "
                      + layout.start(each)
                      + ".",
                  Map.of());
          transaction.write(Topic.REJECTED, gap.key(), FindingMapping.toAvro(gap));
        }
      }
      Door.store(transaction, passed);
      transaction.commit();
      if (replaced) {
        ids.put(TOPIC.suffix(), id);
        TopicMemo.IDS.write(cluster, ids);
      }
    }
  }

  /** The offset that the door reads next in each of so many partitions. */
  private static List<Long> passed(Cluster cluster, int partitions) {
    List<Long> passed = new ArrayList<>(Door.stored(cluster));
    while (passed.size() < partitions) {
      passed.add(0L);
    }
    return passed.subList(0, partitions);
  }
}
