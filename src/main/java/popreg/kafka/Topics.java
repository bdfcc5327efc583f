package popreg.kafka;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TopicExistsException;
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

  /** Creates those that are missing, and registers their schemas for subscribers to find. */
  static void create(Cluster cluster, int partitions, List<Topic<?>> wantedTopics) {
    Map<String, Topic<?>> topics =
        wantedTopics.stream().collect(Collectors.toMap(cluster::nameOf, topic -> topic));
    try (Admin admin = cluster.admin()) {
      Set<String> existing = new HashSet<>(Futures.result(admin.listTopics().names()));
      existing.retainAll(topics.keySet());
      Map<String, TopicDescription> found =
          Futures.result(admin.describeTopics(existing).allTopicNames());
      List<NewTopic> missing = new ArrayList<>();
      Replication replication = Replication.of(cluster);
      topics.forEach(
          (name, topic) -> {
            int wanted = topic.partitions(partitions);
            TopicDescription description = found.get(name);
            if (description == null) {
              missing.add(
                  new NewTopic(name, wanted, (short) replication.factor())
                      .configs(replication.addedTo(topic.config())));
            } else if (description.partitions().size() != wanted
                && !topic.equals(Topic.NOTIFICATIONS)) {
              throw new RefusedException(
                  "The topic "
                      + name
                      + " exists with "
                      + description.partitions().size()
                      + " partitions, not "
                      + wanted
                      + ". Change --partitions or --name.");
            }
          });
      admin.createTopics(missing).values().values().forEach(Topics::awaitCreated);
    }
    cluster.schemas().announce(topics);
  }

  /** Instances that start together may both find a topic missing. */
  private static void awaitCreated(Future<Void> creation) {
    try {
      Futures.result(creation);
    } catch (TopicExistsException e) {
      // The other has made it with the same settings.
    }
  }

  /**
   * Gives a register from an earlier release the topics that have been added since. One that it is
   * known to have had is a loss if it is missing, and must not come back empty.
   */
  public static void complete(Cluster cluster, Control control) {
    List<Topic<?>> added =
        Topic.ADDED.stream().skip(control.edition()).flatMap(List::stream).toList();
    if (added.isEmpty()) {
      return;
    }
    Set<String> existing;
    try (Admin admin = cluster.admin()) {
      existing = Futures.result(admin.listTopics().names());
    }
    if (added.stream().map(cluster::nameOf).anyMatch(name -> !existing.contains(name))) {
      create(cluster, control.settings().partitions(), added);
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
