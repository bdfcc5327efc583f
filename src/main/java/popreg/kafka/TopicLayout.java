package popreg.kafka;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Which of a register's topics a cluster has, with their ids, partitions and offsets. */
final class TopicLayout {
  private final Cluster cluster;
  private final Map<Topic<?>, TopicDescription> found = new LinkedHashMap<>();
  private final List<Topic<?>> hidden = new ArrayList<>();
  private final Map<TopicPartition, Long> starts;
  private final Map<TopicPartition, Long> ends;

  TopicLayout(Cluster cluster, Admin admin, List<Topic<?>> topics) {
    this.cluster = cluster;
    Map<String, KafkaFuture<TopicDescription>> answers =
        admin.describeTopics(topics.stream().map(cluster::nameOf).toList()).topicNameValues();
    for (Topic<?> topic : topics) {
      try {
        found.put(
            topic, Futures.result(Objects.requireNonNull(answers.get(cluster.nameOf(topic)))));
      } catch (AuthorizationException e) {
        hidden.add(topic);
      } catch (UnknownTopicOrPartitionException e) {
        // It is missing.
      }
    }
    List<TopicPartition> all =
        found.keySet().stream().flatMap(topic -> partitions(topic).stream()).toList();
    starts = Offsets.first(admin, all);
    ends = Offsets.written(admin, all);
  }

  Set<Topic<?>> existing() {
    return found.keySet();
  }

  boolean has(Topic<?> topic) {
    return found.containsKey(topic);
  }

  /** Whether we lack the right to know if the topic exists. */
  boolean hides(Topic<?> topic) {
    return hidden.contains(topic);
  }

  /** Kafka's id of each existing topic, by its suffix. */
  Map<String, String> ids() {
    Map<String, String> ids = new TreeMap<>();
    found.forEach(
        (topic, description) -> ids.put(topic.suffix(), description.topicId().toString()));
    return ids;
  }

  /**
   * The ids that the topics had before, by suffix. There are none if the memo's own topic has a new
   * id too: the whole register has then been copied from another cluster.
   */
  Map<String, String> rememberedIds() {
    Map<String, String> remembered = memo(TopicMemo.IDS);
    String own = Topic.COPIES.suffix();
    return Objects.equals(remembered.get(own), ids().get(own)) ? remembered : new TreeMap<>();
  }

  /** Empty if the memos' topic is missing. */
  Map<String, String> memo(TopicMemo memo) {
    return has(Topic.COPIES) ? memo.read(cluster) : new TreeMap<>();
  }

  /** None if the topic is missing. */
  List<TopicPartition> partitions(Topic<?> topic) {
    TopicDescription description = found.get(topic);
    return IntStream.range(0, description == null ? 0 : description.partitions().size())
        .mapToObj(partition -> new TopicPartition(cluster.nameOf(topic), partition))
        .toList();
  }

  /** The topic's partitions whose first offset is past zero. */
  List<TopicPartition> moved(Topic<?> topic) {
    return partitions(topic).stream().filter(partition -> start(partition) > 0).toList();
  }

  boolean isUnwritten(Topic<?> topic) {
    return partitions(topic).stream().allMatch(partition -> end(partition) == 0);
  }

  long start(TopicPartition partition) {
    return starts.getOrDefault(partition, 0L);
  }

  /** The offset after the last that is written. */
  long end(TopicPartition partition) {
    return ends.getOrDefault(partition, 0L);
  }
}
