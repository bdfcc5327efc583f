package popreg.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What a register remembers about its topics, mostly to tell a loss from a harmless change. Each
 * memo is one record in {@link Topic#COPIES}, with a name and a value on each line. A register from
 * an earlier release begins without them.
 */
enum TopicMemo {
  /** Kafka's id of each topic, which changes if the topic is deleted and created again. */
  IDS("topic ids 1"),
  /** The offset before which we have ourselves deleted each partition of the stages' messages. */
  TRIMMED("trimmed 1"),
  /** The first offset of each compacted partition when it was last found to hold all its keys. */
  COMPACTED("compacted 1"),

  /** See {@link SharingNotice}. */
  SHARING("sharing 1");

  /** It ends in the version of the record's format. */
  private final String key;

  TopicMemo(String key) {
    this.key = key;
  }

  /** A map that the caller may change. */
  Map<String, String> read(Cluster cluster) {
    Map<String, String> memo = new TreeMap<>();
    try (TopicReader<byte[]> reader = new TopicReader<>(cluster, Topic.COPIES)) {
      reader.last(TopicReader.End.STABLE, key::equals).stream()
          .flatMap(bytes -> new String(bytes, UTF_8).lines())
          .map(line -> line.split(" ", 2))
          .forEach(words -> memo.put(words[0], words[1]));
    }
    return memo;
  }

  void write(Cluster cluster, Map<?, ?> memo) {
    String text =
        memo.entrySet().stream()
            .map(line -> line.getKey() + " " + line.getValue())
            .collect(Collectors.joining("\n"));
    LocalCopies.store(cluster, key, text);
  }
}
