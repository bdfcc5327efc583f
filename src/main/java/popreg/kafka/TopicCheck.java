package popreg.kafka;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Admin;
import popreg.kafka.TopicFault.Kind;
import popreg.register.Control;
import popreg.register.RefusedException;

/**
 * What is wrong with a register's topics: settings that would lose records, and records that are
 * lost. A command stops for a loss in the topics that it relies on, and notes the others.
 */
public final class TopicCheck {
  /** The topics that some work relies on. */
  public enum Need {
    /** Those that figures are read from, and that the topology goes on from. */
    RESULTS,
    /** Those that a backup holds, from which everything can be counted again. */
    INPUTS,
    /** Producers' records, and how far they have been read. */
    NOTIFICATIONS;

    private boolean covers(Topic<?> topic) {
      boolean ofDoor = topic.equals(Topic.NOTIFICATIONS) || topic.equals(Topic.DOOR);
      return switch (this) {
        case RESULTS -> !ofDoor && !topic.equals(Topic.JOURNAL) && !topic.equals(Topic.NAVET);
        case INPUTS -> Backup.TOPICS.contains(topic);
        case NOTIFICATIONS -> ofDoor;
      };
    }

    private boolean isStoppedBy(TopicFault fault) {
      return switch (fault.kind()) {
        case LOST -> covers(fault.topic());
        case SETTING -> true;
        case PARTITIONS -> this == RESULTS;
        case RISK -> false;
      };
    }
  }

  /** Knows which keys a compacted topic must hold. */
  public interface KeyCheck {
    /** Whether other topics show that the partition had a key that it now lacks. */
    boolean lacksKeys(Cluster cluster, Topic<?> topic, int partition);
  }

  private final Cluster cluster;
  private final KeyCheck keys;
  private final Optional<Control> control;
  private final List<TopicFault> faults = new ArrayList<>();

  /** Looks at the topics now. It finds nothing where there is no register. */
  public TopicCheck(Cluster cluster, KeyCheck keys) {
    this(cluster, keys, new Journal(cluster).control());
  }

  private TopicCheck(Cluster cluster, KeyCheck keys, Optional<Control> control) {
    this.cluster = cluster;
    this.keys = keys;
    this.control = control;
    if (control.isPresent()) {
      try (Admin admin = cluster.admin()) {
        TopicLayout layout = new TopicLayout(cluster, admin, Topic.WITH_CHANGELOGS);
        faults.addAll(TopicSettings.faults(cluster, admin, layout.existing()));
        faults.addAll(new LostRecords(cluster, admin, control.get(), layout, keys).faults());
      }
    }
  }

  /** A new look at the same register. It needs no schema registry, which may be down by now. */
  public TopicCheck repeat() {
    return new TopicCheck(cluster, keys, control);
  }

  /** Refuses if any of this work could give a wrong result, or lose records. */
  public void require(Need... needs) {
    describe(fault -> List.of(needs).stream().anyMatch(need -> need.isStoppedBy(fault)))
        .ifPresent(
            why -> {
              throw new RefusedException(why);
            });
  }

  /** All that was found, for a command that could do its work anyway. */
  public Optional<String> note() {
    return describe(fault -> true);
  }

  public boolean hasLostNotifications() {
    return faults.stream()
        .anyMatch(fault -> fault.kind() == Kind.LOST && fault.topic().equals(Topic.NOTIFICATIONS));
  }

  /**
   * Puts right the settings that would lose records, on a broker that is ours alone. Returns a note
   * if there were any.
   */
  public Optional<String> mendSettings() {
    List<TopicFault> wrong = faults.stream().filter(fault -> fault.kind() == Kind.SETTING).toList();
    if (wrong.isEmpty()) {
      return Optional.empty();
    }
    List<Topic<?>> topics = wrong.stream().<Topic<?>>map(TopicFault::topic).toList();
    try (Admin admin = cluster.admin()) {
      TopicSettings.reset(cluster, admin, topics);
    }
    faults.removeAll(wrong);
    return Optional.of(
        TopicFault.describe(cluster, wrong)
            + " On the embedded broker, popreg has now set that itself.");
  }

  private Optional<String> describe(Predicate<TopicFault> wanted) {
    List<TopicFault> chosen = faults.stream().filter(wanted).toList();
    return chosen.isEmpty() ? Optional.empty() : Optional.of(TopicFault.describe(cluster, chosen));
  }
}
