package popreg.kafka;

import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.config.TopicConfig;

/** How many brokers hold each of a register's topics. */
public record Replication(int factor) {
  private static final int USUAL = 3;

  /** The site's {@code replication.factor}, or else three, or every broker if there are fewer. */
  public static Replication of(Cluster cluster) {
    String given = cluster.properties().getOrDefault("replication.factor", "");
    if (given.matches("[1-9]\\d?")) {
      return new Replication(Integer.parseInt(given));
    }
    try (Admin admin = cluster.admin()) {
      return new Replication(
          Math.max(1, Math.min(USUAL, Futures.result(admin.describeCluster().nodes()).size())));
    }
  }

  /**
   * With three replicas, a write then survives the loss of a broker, and that loss stops no write.
   */
  public Map<String, String> addedTo(Map<String, String> topicConfig) {
    Map<String, String> config = new HashMap<>(topicConfig);
    config.put(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, factor >= USUAL ? "2" : "1");
    return config;
  }
}
