package popreg.kafka;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/**
 * The leader's word that it puts its warehouse in the shared directory, and under which name. Since
 * the word is in the cluster, no one takes a warehouse that belongs to another register.
 */
public final class SharingNotice {
  /** How often the leader repeats it. */
  public static final Duration BETWEEN = Duration.ofSeconds(30);

  /** It outlasts the copying of a large file, and a difference between two machines' clocks. */
  private static final Duration VALID = Duration.ofMinutes(5);

  private SharingNotice() {}

  public static void give(Cluster cluster, String name, Instant now) {
    TopicMemo.SHARING.write(cluster, Map.of(name, now));
  }

  /** The name in the last notice, unless that is too old. */
  public static Optional<String> current(Cluster cluster, Instant now) {
    return TopicMemo.SHARING.read(cluster).entrySet().stream()
        .filter(notice -> Instant.parse(notice.getValue()).plus(VALID).isAfter(now))
        .map(Map.Entry::getKey)
        .findAny();
  }
}
