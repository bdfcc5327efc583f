package popreg.kafka;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import popreg.register.Control;
import popreg.register.RefusedException;

/** Finds and creates a register's topics. */
public final class Topics {
  private static final int CONNECT_TIMEOUT_MS = 15_000;

  private Topics() {}

  /** Fails soon, and in plain words, if the cluster or the registry does not answer. */
  public static void checkReachable(Cluster cluster) {
    cluster.schemas().checkReachable();
    try (Admin admin = cluster.admin()) {
      Futures.result(
          admin
              .describeCluster(new DescribeClusterOptions().timeoutMs(CONNECT_TIMEOUT_MS))
              .nodes());
    } catch (KafkaException e) {
      throw new RefusedException(
          "Could not connect to Kafka at "
              + cluster.bootstrapServers()
              + " ("
              + requireNonNullElse(e.getCause(), e).getMessage()
              + "). Check --bootstrap-servers and --config.",
          e);
    }
  }

  /**
   * Creates the topics of a new register, and registers their schemas for subscribers to find.
   * Someone may have made them beforehand, but they must then be fit for use and empty.
   */
  static void create(Cluster cluster, int partitions) {
    try (Admin admin = cluster.admin()) {
      TopicLayout layout = new TopicLayout(cluster, admin, Topic.WITH_CHANGELOGS);
      layout.existing().forEach(topic -> checkUnused(cluster, layout, topic));
      layout.existing().forEach(topic -> checkPartitions(cluster, layout, topic, partitions));
      List<TopicFault> unfit =
          TopicSettings.faults(cluster, admin, layout.existing()).stream()
              .filter(fault -> fault.kind() == TopicFault.Kind.SETTING)
              .toList();
      if (!unfit.isEmpty()) {
        throw new RefusedException(TopicFault.describe(cluster, unfit) + " Nothing was stored.");
      }
      createMissing(cluster, partitions, Topic.WITH_CHANGELOGS);
      if (!layout.isUnwritten(Topic.COPIES)) {
        Stream.of(TopicMemo.values()).forEach(memo -> memo.write(cluster, Map.of()));
      }
    }
    announce(cluster);
  }

  /** A creation that was cut off leaves only aborted records. Producers may have begun early. */
  private static void checkUnused(Cluster cluster, TopicLayout layout, Topic<?> topic) {
    if (layout.isUnwritten(topic)
        || List.of(Topic.NOTIFICATIONS, Topic.DOOR, Topic.COPIES).contains(topic)) {
      return;
    }
    try (TopicReader<?> reader = new TopicReader<>(cluster, topic)) {
      if (!layout.moved(topic).isEmpty()
          || reader.last(TopicReader.End.STABLE, key -> true).isPresent()) {
        throw new RefusedException(
            "There is already a register named "
                + cluster.name()
                + " here, or part of one: "
                + cluster.nameOf(topic)
                + " has been written to. Give a new --data directory or another --name, or delete"
                + " all of its topics.");
      }
    }
  }

  private static void checkPartitions(
      Cluster cluster, TopicLayout layout, Topic<?> topic, int partitions) {
    int found = layout.partitions(topic).size();
    if (found != topic.partitions(partitions) && !topic.equals(Topic.NOTIFICATIONS)) {
      throw new RefusedException(
          "The topic "
              + cluster.nameOf(topic)
              + " exists with "
              + found
              + " partitions, not "
              + topic.partitions(partitions)
              + ". Delete it, or change --partitions or --name.");
    }
  }

  static void createMissing(Cluster cluster, int partitions, List<Topic<?>> topics) {
    try (Admin admin = cluster.admin()) {
      Set<String> existing = Futures.result(admin.listTopics().names());
      List<Topic<?>> missing =
          topics.stream().filter(topic -> !existing.contains(cluster.nameOf(topic))).toList();
      if (!missing.isEmpty()) {
        new TopicCreation(cluster, admin, partitions, missing).run();
      }
    }
  }

  /**
   * Gives a register from an earlier release the topics that have been added since. One that it is
   * known to have had is a loss if it is missing, and must not come back empty.
   */
  public static void complete(Cluster cluster, Control control) {
    createMissing(
        cluster, control.settings().partitions(), Topic.addedSince(control.topicSetVersion()));
  }

  /**
   * Readies a register that has passed its {@link TopicCheck} for the topology. It creates the
   * changelogs that an earlier release had not got to, and writes the first {@link TopicMemo}s.
   */
  public static void prepareTopology(Cluster cluster, int partitions) {
    createMissing(cluster, partitions, Topic.CHANGELOGS);
    try (Admin admin = cluster.admin()) {
      TopicLayout layout = new TopicLayout(cluster, admin, Topic.WITH_CHANGELOGS);
      Map<String, String> remembered = layout.rememberedIds();
      Map<String, String> ids = layout.ids();
      ids.putAll(remembered);
      if (!ids.equals(remembered)) {
        TopicMemo.IDS.write(cluster, ids);
      }
      if (layout.memo(TopicMemo.TRIMMED).isEmpty()) {
        TopicMemo.TRIMMED.write(
            cluster,
            Topic.MESSAGES.stream()
                .flatMap(topic -> layout.partitions(topic).stream())
                .collect(Collectors.toMap(partition -> partition, layout::start)));
      }
    }
  }

  /** How many partitions the topic has on the cluster; 1 if it is not there yet. */
  static int partitionCount(Cluster cluster, Topic<?> topic) {
    String name = cluster.nameOf(topic);
    try (Admin admin = cluster.admin()) {
      return Futures.result(admin.describeTopics(List.of(name)).allTopicNames()).values().stream()
          .mapToInt(found -> found.partitions().size())
          .sum();
    } catch (UnknownTopicOrPartitionException e) {
      return 1;
    }
  }

  /** Gives the registry what an earlier release did not put there. */
  public static void announce(Cluster cluster) {
    cluster
        .schemas()
        .announce(Topic.ALL.stream().collect(Collectors.toMap(cluster::nameOf, topic -> topic)));
  }

  public static boolean exists(Cluster cluster, Topic<?> topic) {
    try (Admin admin = cluster.admin()) {
      return Futures.result(admin.listTopics().names()).contains(cluster.nameOf(topic));
    }
  }
}
