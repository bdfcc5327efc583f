package popreg.kafka;

import static org.apache.kafka.common.config.TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.CreateTopicsResult;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;
import popreg.register.RefusedException;

/**
 * Creates topics with as many replicas as the cluster can hold, up to three. Managed clusters
 * forbid some settings, so it tries what it would like on one topic first, without creating it.
 */
final class TopicCreation {
  private static final int USUAL_REPLICAS = 3;
  private static final Duration LONGEST_SET_UP = Duration.ofMinutes(5);
  private static final Duration BETWEEN_LOOKS = Duration.ofMillis(50);

  private final Cluster cluster;
  private final Admin admin;
  private final int partitions;
  private final List<Topic<?>> topics;

  /** What every topic gets besides its own settings. */
  private final Map<String, String> settings;

  private short replicas;

  TopicCreation(Cluster cluster, Admin admin, int partitions, List<Topic<?>> topics) {
    this.cluster = cluster;
    this.admin = admin;
    this.partitions = partitions;
    this.topics = topics;
    settings = new HashMap<>(new AllowedSettings(cluster.properties()).forTopics());
  }

  void run() {
    try {
      chooseReplicas();
      askForSafeReplication();
      admin
          .createTopics(topics.stream().map(this::request).toList())
          .values()
          .values()
          .forEach(TopicCreation::awaitAccepted);
      awaitLeaders();
    } catch (RetriableException e) {
      throw e;
    } catch (ApiException e) {
      throw new RefusedException(
          "The cluster did not create the topics of "
              + cluster.name()
              + " ("
              + e.getMessage()
              + "). Check that all brokers run, the right to create topics, and"
              + " replication.factor and topic.* in --config. Or have them created as"
              + " topology/topics.csv lists them, with retention.ms=-1 and retention.bytes=-1.",
          e);
    }
  }

  /**
   * The list of brokers leaves out one that is down, but the controller can place a replica on it.
   * So the controller is asked how many it accepts.
   */
  private void chooseReplicas() {
    String given = cluster.properties().getOrDefault("replication.factor", "");
    if (given.matches("-1|[1-9]\\d?")) {
      replicas = Short.parseShort(given);
      return;
    }
    replicas = USUAL_REPLICAS;
    while (trial().filter(InvalidReplicationFactorException.class::isInstance).isPresent()) {
      if (replicas <= replicasOfClusterSettings()) {
        throw new RefusedException(
            "The cluster has fewer brokers than the "
                + replicas
                + " that its own settings ask for, and the topics would keep too few replicas for"
                + " ever. Start the other brokers, or set replication.factor in --config.");
      }
      replicas--;
    }
  }

  /** These also count brokers that the controller does not know. 1 if they may not be read. */
  private int replicasOfClusterSettings() {
    try {
      String id = Futures.result(admin.describeCluster().nodes()).iterator().next().idString();
      ConfigResource broker = new ConfigResource(ConfigResource.Type.BROKER, id);
      Config config =
          Futures.result(admin.describeConfigs(List.of(broker)).all()).values().iterator().next();
      return Stream.of("default.replication.factor", "transaction.state.log.replication.factor")
          .flatMap(name -> TopicSettings.value(config, name).stream())
          .mapToInt(Integer::parseInt)
          .max()
          .orElse(1);
    } catch (ApiException e) {
      return 1;
    }
  }

  /**
   * With these and three replicas, a write survives the loss of a broker, and that loss stops no
   * write. Each is asked for only if the cluster's default differs, and left out if it is
   * forbidden.
   */
  private void askForSafeReplication() {
    Config defaults = defaults();
    Map<String, String> wanted = new HashMap<>();
    if (replicas > 0) {
      wanted.put(MIN_IN_SYNC_REPLICAS_CONFIG, replicas >= USUAL_REPLICAS ? "2" : "1");
    }
    wanted.put(UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG, "false");
    wanted.forEach(
        (name, value) -> {
          if (!TopicSettings.value(defaults, name).equals(Optional.of(value))
              && settings.putIfAbsent(name, value) == null
              && trial().isPresent()) {
            settings.remove(name);
          }
        });
  }

  /** What a topic would get as things stand; nothing if the cluster does not say. */
  private Config defaults() {
    try {
      return Futures.result(validate().config(cluster.nameOf(topics.get(0))));
    } catch (ApiException e) {
      return new Config(List.of());
    }
  }

  /** Why the cluster would refuse a topic as things stand, or empty if it would accept it. */
  private Optional<ApiException> trial() {
    try {
      awaitAccepted(validate().all());
      return Optional.empty();
    } catch (RetriableException e) {
      throw e;
    } catch (ApiException e) {
      return Optional.of(e);
    }
  }

  private CreateTopicsResult validate() {
    return admin.createTopics(
        List.of(request(topics.get(0))), new CreateTopicsOptions().validateOnly(true));
  }

  private NewTopic request(Topic<?> topic) {
    Map<String, String> config = new HashMap<>(settings);
    config.putAll(topic.config());
    return new NewTopic(cluster.nameOf(topic), topic.partitions(partitions), replicas)
        .configs(config);
  }

  /**
   * A broker sets up one partition at a time, and flushes files for each. With many partitions that
   * can take longer than a producer waits.
   */
  private void awaitLeaders() {
    List<TopicPartition> all = new ArrayList<>();
    for (Topic<?> topic : topics) {
      IntStream.range(0, topic.partitions(partitions))
          .forEach(each -> all.add(new TopicPartition(cluster.nameOf(topic), each)));
    }
    Instant deadline = Instant.now().plus(LONGEST_SET_UP);
    while (true) {
      try {
        Offsets.written(admin, all);
        return;
      } catch (RetriableException e) {
        if (Instant.now().isAfter(deadline)) {
          throw e;
        }
        LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
      }
    }
  }

  /** Instances that start together may both find a topic missing. */
  private static void awaitAccepted(Future<Void> creation) {
    try {
      Futures.result(creation);
    } catch (TopicExistsException e) {
      // The other has made it with the same settings.
    }
  }
}
