package popreg.kafka;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import popreg.kafka.TopicFault.Kind;

/** Finds the settings of existing topics that let a cluster remove records. */
final class TopicSettings {
  /** Some clusters, and some people, write "for ever" as a very large number. */
  private static final long FOR_EVER_MS = Duration.ofDays(365_000).toMillis();

  private static final long UNLIMITED_BYTES = 1L << 60;

  private TopicSettings() {}

  static List<TopicFault> faults(Cluster cluster, Admin admin, Collection<Topic<?>> topics) {
    Map<ConfigResource, KafkaFuture<Config>> configs =
        admin
            .describeConfigs(topics.stream().map(topic -> resource(cluster, topic)).toList())
            .values();
    List<TopicFault> faults = new ArrayList<>();
    for (Topic<?> topic : topics) {
      try {
        faults.addAll(
            faults(
                topic,
                Futures.result(Objects.requireNonNull(configs.get(resource(cluster, topic))))));
      } catch (AuthorizationException | UnsupportedVersionException e) {
        faults.add(
            new TopicFault(
                topic,
                Kind.RISK,
                "the cluster does not show the settings, so retention and cleanup.policy are not"
                    + " checked, and a loss is found only afterwards. Grant DescribeConfigs."));
      } catch (UnknownTopicOrPartitionException e) {
        // It was created a moment ago, and has not reached this broker.
      }
    }
    return faults;
  }

  static List<TopicFault> faults(Topic<?> topic, Config config) {
    Map<String, String> wrong = wrongSettings(topic, config);
    List<TopicFault> faults = new ArrayList<>();
    if (!wrong.isEmpty()) {
      // A producer's record is needed only until it is in the journal, and a loss before that
      // shows.
      boolean tolerable =
          topic.equals(Topic.NOTIFICATIONS) && !wrong.containsKey(CLEANUP_POLICY_CONFIG);
      faults.add(
          new TopicFault(
              topic,
              tolerable ? Kind.RISK : Kind.SETTING,
              list(wrong, wrong)
                  + " lets the cluster remove records that the register needs. Set "
                  + list(wrong, topic.config())
                  + ", for example with kafka-configs --alter."));
    } else if (topic.compacted()
        && value(config, CLEANUP_POLICY_CONFIG).orElse("").equals("delete")) {
      faults.add(
          new TopicFault(
              topic,
              Kind.RISK,
              "cleanup.policy=delete keeps every replaced record, so the topic grows for ever. Set"
                  + " cleanup.policy=compact."));
    }
    if (value(config, UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG).orElse("").equals("true")) {
      faults.add(
          new TopicFault(
              topic,
              Kind.RISK,
              "unclean.leader.election.enable=true loses the latest records if a broker that is"
                  + " behind takes over. Set it to false."));
    }
    return faults;
  }

  private static Map<String, String> wrongSettings(Topic<?> topic, Config config) {
    Map<String, String> wrong = new TreeMap<>();
    String policy = value(config, CLEANUP_POLICY_CONFIG).orElse("");
    if (policy.contains("compact") && !topic.compacted()) {
      wrong.put(CLEANUP_POLICY_CONFIG, policy);
    }
    // Retention applies only under this policy, which is harmless without it.
    if (policy.contains("delete") || !wrong.isEmpty()) {
      Map.of(RETENTION_MS_CONFIG, FOR_EVER_MS, RETENTION_BYTES_CONFIG, UNLIMITED_BYTES)
          .forEach(
              (name, unlimited) ->
                  value(config, name)
                      .filter(limit -> !limit.startsWith("-") && Long.parseLong(limit) < unlimited)
                      .ifPresent(limit -> wrong.put(name, limit)));
    }
    if (topic.compacted() && !wrong.isEmpty()) {
      wrong.put(CLEANUP_POLICY_CONFIG, policy);
    }
    return wrong;
  }

  /** The wrong settings' names, each with its value in the other map. */
  private static String list(Map<String, String> wrong, Map<String, String> values) {
    return wrong.keySet().stream()
        .map(name -> name + "=" + values.get(name))
        .collect(Collectors.joining(" and "));
  }

  /** Gives the topics the settings that they are created with. */
  static void reset(Cluster cluster, Admin admin, List<Topic<?>> topics) {
    Map<ConfigResource, Collection<AlterConfigOp>> changes = new HashMap<>();
    for (Topic<?> topic : topics) {
      changes.put(
          resource(cluster, topic),
          topic.config().entrySet().stream()
              .map(setting -> new ConfigEntry(setting.getKey(), setting.getValue()))
              .map(entry -> new AlterConfigOp(entry, AlterConfigOp.OpType.SET))
              .toList());
    }
    Futures.result(admin.incrementalAlterConfigs(changes).all());
  }

  static Optional<String> value(Config config, String name) {
    return Optional.ofNullable(config.get(name)).map(ConfigEntry::value);
  }

  private static ConfigResource resource(Cluster cluster, Topic<?> topic) {
    return new ConfigResource(ConfigResource.Type.TOPIC, cluster.nameOf(topic));
  }
}
