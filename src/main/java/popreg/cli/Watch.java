package popreg.cli;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.avro.ControlRecord;
import popreg.avro.CountsRecord;
import popreg.avro.ProgressRecord;
import popreg.kafka.Cluster;
import popreg.kafka.Door;
import popreg.kafka.Offsets;
import popreg.kafka.Topic;
import popreg.kafka.TopicReader;
import popreg.kafka.mapping.ControlMapping;
import popreg.kafka.mapping.FiguresMapping;
import popreg.register.Control;
import popreg.register.figures.RunningCounts;

/** Follows where the register stands, so that a request never waits for Kafka to learn it. */
final class Watch implements Chore.Duty {
  private static final Duration BETWEEN_LAG_CHECKS = Duration.ofSeconds(1);

  /** A consumer does not fail when its cluster is gone, so silence is the sign. */
  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(15);

  private record Followed(
      TopicReader<ControlRecord> controls,
      TopicReader<ProgressRecord> progress,
      TopicReader<CountsRecord> counts,
      Offsets offsets) {}

  private final Register register;

  /** Those whose marker may not have been counted yet, by its number. */
  private final NavigableMap<Long, Control> controls = new ConcurrentSkipListMap<>();

  private final Map<String, RunningCounts> counts = new ConcurrentSkipListMap<>();
  private @Nullable Followed followed;
  private volatile long progress = -1;
  private volatile long lag;
  private volatile long waiting;
  private volatile Instant heard = Instant.MIN;

  Watch(Register register) {
    this.register = register;
  }

  @Override
  public boolean step() {
    Cluster cluster = register.cluster();
    if (followed == null) {
      Optional<Control> control = register.journal().control();
      if (control.isEmpty()) {
        heard = Instant.now();
        return true;
      }
      register.completeTopics(control.get());
      followed =
          new Followed(
              new TopicReader<>(cluster, Topic.CONTROL),
              new TopicReader<>(cluster, Topic.PROGRESS),
              new TopicReader<>(cluster, Topic.COUNTS),
              new Offsets(cluster, control.get().settings().partitions()));
    }
    // The counts are read after the progress, so that they are never older than it.
    long reached =
        Math.max(
            progress,
            latest(followed.progress).values().stream()
                .mapToLong(ProgressRecord::getMarker)
                .max()
                .orElse(0));
    latest(followed.counts)
        .forEach(
            (municipality, record) -> counts.put(municipality, FiguresMapping.fromAvro(record)));
    TopicReader<ControlRecord> topic = followed.controls;
    topic.readTo(
        TopicReader.End.STABLE,
        record -> {
          Control control = ControlMapping.fromAvro(topic.decode(record.value()));
          controls.put(control.marker().sequence(), control);
        });
    progress = reached;
    counted().ifPresent(control -> controls.headMap(control.marker().sequence()).clear());
    if (Instant.now().minus(BETWEEN_LAG_CHECKS).isAfter(heard)) {

      lag = followed.offsets.lagBeyondMarkers();
      waiting = Door.waiting(cluster, Door.ends(cluster));
      heard = Instant.now();
    }
    return true;
  }

  private static <V> Map<String, V> latest(TopicReader<V> topic) {
    Map<String, byte[]> news = new HashMap<>();
    topic.readTo(TopicReader.End.STABLE, record -> news.put(record.key(), record.value()));
    return news.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, each -> topic.decode(each.getValue())));
  }

  @Override
  public void reset() {
    Followed open = followed;
    followed = null;
    if (open != null) {
      Stream.of(open.controls, open.progress, open.counts).forEach(TopicReader::close);
      open.offsets.close();
    }
  }

  /** Empty until there is a register. */
  Optional<Control> control() {
    return Optional.ofNullable(controls.lastEntry()).map(Map.Entry::getValue);
  }

  /** The latest whose marker the topology has done all the work of. */
  Optional<Control> counted() {
    return Optional.ofNullable(controls.floorEntry(progress)).map(Map.Entry::getValue);
  }

  List<RunningCounts> runningCounts() {
    return List.copyOf(counts.values());
  }

  long lag() {
    return lag;
  }

  /** Producers' records that have yet to reach the journal. */
  long waiting() {
    return waiting;
  }

  boolean isInTouch() {
    return Instant.now().minus(LONGEST_SILENCE).isBefore(heard);
  }
}
