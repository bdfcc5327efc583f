package popreg.kafka;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Something that is wrong with one of a register's topics.
 *
 * @param text what follows the topic's name in a message: the fault, its cause and the remedy
 */
record TopicFault(Topic<?> topic, Kind kind, String text) {
  /** How bad it is. */
  enum Kind {
    /** Records are gone, or are where no reader looks for them. */
    LOST,
    /** A setting lets the cluster remove records. */
    SETTING,
    /** It has more partitions than the register, and those are still empty. */
    PARTITIONS,
    /** It is worth a note, and stops nothing. */
    RISK
  }

  /** A loss, with the remedy that suits the topic. The cause is a whole sentence. */
  static TopicFault lost(Topic<?> topic, String cause) {
    return new TopicFault(topic, Kind.LOST, "records are lost. " + cause + " " + remedy(topic));
  }

  /** A partition begins after the offset that a reader needs. */
  static TopicFault beginsLate(Topic<?> topic, int partition, long first, long needed) {
    return lost(
        topic,
        "Partition "
            + partition
            + " begins at offset "
            + first
            + ", but is needed from offset "
            + needed
            + "; retention or a deletion has removed what was between.");
  }

  /** A partition ends before an offset that a reader had reached. */
  static TopicFault endsEarly(Topic<?> topic, int partition, long reached) {
    return lost(
        topic,
        "Partition "
            + partition
            + " ends before offset "
            + reached
            + ", which it had reached; it has been cut short, or deleted and created again.");
  }

  private static String remedy(Topic<?> topic) {
    if (topic.equals(Topic.NOTIFICATIONS)) {
      return "Have the producers send those records again, and then give --accept-lost-notifications once.";
    }
    return Backup.TOPICS.contains(topic)
        ? "Restore a backup from before the loss as a new register, and ingest the later deliveries again."
        : "This topic can be made again: run 'popreg backup', and restore that as a new register.";
  }

  /** One message for all. Topics with the same fault share a sentence. */
  static String describe(Cluster cluster, List<TopicFault> faults) {
    Map<String, List<String>> namesByText = new LinkedHashMap<>();
    for (TopicFault fault : faults) {
      namesByText
          .computeIfAbsent(fault.text(), unused -> new ArrayList<>())
          .add(cluster.nameOf(fault.topic()));
    }
    return namesByText.entrySet().stream()
        .map(
            same ->
                (same.getValue().size() == Topic.WITH_CHANGELOGS.size()
                        ? "All topics of " + cluster.name()
                        : String.join(", ", same.getValue()))
                    + ": "
                    + same.getKey())
        .collect(Collectors.joining(" "));
  }
}
