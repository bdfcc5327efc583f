package popreg.topology;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import popreg.avro.JournalRecord;
import popreg.avro.MarkerRecord;
import popreg.avro.ProgressRecord;
import popreg.kafka.Cluster;
import popreg.kafka.Topic;
import popreg.kafka.TopicReader;
import popreg.kafka.TopicReader.End;

/**
 * Checks whether a compacted topic whose first offset has moved still holds every key. Records go
 * from the beginning, so a key that is left has its latest value. The keys that must be there are
 * read first, since the topology may be at work meanwhile.
 */
public final class ChangelogKeys {
  static final Topic<byte[]> HISTORIES = Topic.changelog(PersonsProcessor.HISTORIES.name());
  static final Topic<byte[]> FIGURES = Topic.changelog(FiguresProcessor.FIGURES.name());

  private ChangelogKeys() {}

  /** Whether other topics show that the partition had a key that it now lacks. */
  public static boolean lacksKeys(Cluster cluster, Topic<?> topic, int partition) {
    if (topic.equals(HISTORIES)) {
      return lacksPersons(cluster, partition);
    }
    if (topic.equals(FIGURES)) {
      Set<String> needed = new HashSet<>();
      forEachKey(
          cluster, Topic.COUNTS, End.STABLE, key -> needed.add(MunicipalStore.RUNNING + key));
      forEachKey(
          cluster,
          Topic.RELEASES,
          End.STABLE,
          key -> {
            if (key.contains("/")) {
              needed.add(MunicipalStore.LEDGER + key.substring(key.indexOf('/') + 1));
            }
          });
      forEachKey(cluster, FIGURES, End.WRITTEN, needed::remove);
      return !needed.isEmpty();
    }
    if (topic.equals(Topic.COUNTS)) {
      Set<String> needed = new HashSet<>();
      forEachKey(
          cluster,
          FIGURES,
          End.STABLE,
          key -> {
            if (key.startsWith(MunicipalStore.RUNNING)) {
              needed.add(key.substring(MunicipalStore.RUNNING.length()));
            }
          });
      forEachKey(cluster, Topic.COUNTS, End.WRITTEN, needed::remove);
      return !needed.isEmpty();
    }
    return false;
  }

  /** Everyone who is in the journal before the last counted marker has a history. */
  private static boolean lacksPersons(Cluster cluster, int partition) {
    long counted =
        TopicReader.last(cluster, Topic.PROGRESS, End.STABLE)
            .map(ProgressRecord::getMarker)
            .orElse(0L);
    // Hashes take 8 bytes a record, where the keys would not fit on the heap.
    LongStream.Builder stored = LongStream.builder();
    try (TopicReader<byte[]> changelog = new TopicReader<>(cluster, HISTORIES)) {
      changelog.narrowTo(partition);
      changelog.readTo(End.WRITTEN, record -> stored.add(HistoryStore.hash(record.key())));
    }
    long[] persons = stored.build().sorted().toArray();
    AtomicBoolean past = new AtomicBoolean(counted == 0);
    AtomicBoolean lacking = new AtomicBoolean();
    try (TopicReader<JournalRecord> journal = new TopicReader<>(cluster, Topic.JOURNAL)) {
      journal.narrowTo(partition);
      journal.readTo(
          End.STABLE,
          record -> {
            if (record.key().isEmpty()) {
              Optional.ofNullable(journal.decode(record.value()).getMarker())
                  .map(MarkerRecord::getSequence)
                  .filter(sequence -> sequence >= counted)
                  .ifPresent(unused -> past.set(true));
            } else if (!past.get()
                && Arrays.binarySearch(persons, HistoryStore.hash(record.key())) < 0) {
              lacking.set(true);
            }
          });
    }
    return lacking.get();
  }

  private static void forEachKey(
      Cluster cluster, Topic<?> topic, End end, Consumer<String> action) {
    try (TopicReader<?> reader = new TopicReader<>(cluster, topic)) {
      reader.readTo(end, record -> action.accept(record.key()));
    }
  }
}
