package popreg.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * The latest value of each key in a topic, in the order of the keys. They are sorted on disk,
 * because findings and rejections can be as many as the persons.
 */
final class SortedTopic {
  private SortedTopic() {}

  /**
   * Gives the action each value. It sorts in a directory of its own, below the scratch directory.
   */
  static <V> void forEach(
      Cluster cluster, Topic<V> topic, TopicReader.End end, Path scratch, Consumer<V> action) {
    forEach(cluster, topic, end, scratch, key -> true, action);
  }

  /** The same for the keys that are wanted. */
  static <V> void forEach(
      Cluster cluster,
      Topic<V> topic,
      TopicReader.End end,
      Path scratch,
      Predicate<String> wanted,
      Consumer<V> action) {
    try (TopicReader<V> reader = new TopicReader<>(cluster, topic);
        DiskSort latest = new DiskSort(scratch)) {
      reader.readTo(
          end,
          record -> {
            if (wanted.test(record.key())) {
              latest.put(record.key().getBytes(UTF_8), record.value());
            }
          });
      latest.forEach(value -> action.accept(reader.decode(value)));
    }
  }
}
