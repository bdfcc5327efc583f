package popreg.service;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.app.Register;
import popreg.avro.ControlRecord;
import popreg.avro.ProgressRecord;
import popreg.kafka.Cluster;
import popreg.kafka.Door;
import popreg.kafka.Offsets;
import popreg.kafka.Topic;
import popreg.kafka.TopicReader;
import popreg.kafka.mapping.ControlMapping;
import popreg.register.Control;
import popreg.register.Token;
import popreg.warehouse.build.WarehouseBuilder;

/** Follows where the register stands, so that a request never waits for Kafka to learn it. */
final class ProgressMonitor implements RetryingTask.Work {
  private static final Duration BETWEEN_LAG_CHECKS = Duration.ofSeconds(1);

  /**
   * A consumer does not fail when its cluster is gone, so a long time without an answer must show
   * it.
   */
  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(15);

  /** A revoked token must stop working within this time. */
  private static final Duration LONGEST_TOKEN_DELAY = Duration.ofSeconds(10);

  /** The named tokens, with every change that was made before this moment. */
  private record TokensRead(List<Token> tokens, Instant at) {}

  private record Followed(
      TopicReader<ControlRecord> controls, TopicReader<ProgressRecord> progress, Offsets offsets) {}

  private final Register register;

  /** Those whose marker may not have been counted yet, by its number. */
  private final NavigableMap<Long, Control> controls = new ConcurrentSkipListMap<>();

  private @Nullable Followed followed;
  private volatile long progress = -1;
  private volatile long lag;
  private volatile long waiting;
  private volatile Map<String, List<Long>> topicEnds = Map.of();
  private volatile Instant heard = Instant.MIN;
  private volatile boolean empty;
  private volatile @Nullable TokensRead tokens;

  ProgressMonitor(Register register) {
    this.register = register;
  }

  @Override
  public boolean step() {
    Cluster cluster = register.cluster();
    Instant began = Instant.now();
    if (followed == null) {
      Optional<Control> control = register.journal().control();
      empty = control.isEmpty();
      if (control.isEmpty()) {
        tokens = new TokensRead(List.of(), began);
        heard = Instant.now();
        return true;
      }
      register.completeTopics(control.get());
      followed =
          new Followed(
              new TopicReader<>(cluster, Topic.CONTROL),
              new TopicReader<>(cluster, Topic.PROGRESS),
              new Offsets(cluster, control.get().settings().partitions()));
    }
    Followed topics = followed;
    // The controls are read after the progress, so that they include the one that it has reached.
    AtomicLong reached = new AtomicLong(Math.max(progress, 0));
    topics.progress.readTo(
        TopicReader.End.STABLE,
        record ->
            reached.accumulateAndGet(
                topics.progress.decode(record.value()).getMarker(), Math::max));
    topics.controls.readTo(
        TopicReader.End.STABLE,
        record -> {
          Control control = ControlMapping.fromAvro(topics.controls.decode(record.value()));
          controls.put(control.marker().sequence(), control);
        });
    tokens = new TokensRead(control().map(Control::tokens).orElse(List.of()), began);
    progress = reached.get();
    counted().ifPresent(control -> controls.headMap(control.marker().sequence()).clear());
    boolean checksLag = Instant.now().minus(BETWEEN_LAG_CHECKS).isAfter(heard);
    // Each stage is asked after the one before it, so that a record on its way is not missed.
    long atDoor = checksLag ? Door.waiting(cluster, Door.ends(cluster)) : waiting;
    long uncounted = checksLag ? topics.offsets.lagBeyondMarkers() : lag;
    topicEnds = WarehouseBuilder.topicEnds(topics.offsets);
    lag = uncounted;
    waiting = atDoor;
    heard = checksLag ? Instant.now() : heard;
    return true;
  }

  @Override
  public void reset() {
    Followed open = followed;
    followed = null;
    if (open != null) {
      Stream.of(open.controls, open.progress).forEach(TopicReader::close);
      open.offsets.close();
    }
  }

  /** Whether the cluster has been asked, and has no register yet. */
  boolean isEmpty() {
    return empty;
  }

  /** Empty until there is a register. */
  Optional<Control> control() {
    return Optional.ofNullable(controls.lastEntry()).map(Map.Entry::getValue);
  }

  /** The latest control whose marker the topology has done all the work for. */
  Optional<Control> counted() {
    return Optional.ofNullable(controls.floorEntry(progress)).map(Map.Entry::getValue);
  }

  /** Whether the named tokens have yet to be read for the first time. */
  boolean isStarting() {
    return tokens == null;
  }

  /**
   * The named tokens; empty if the cluster has been silent for so long that one may have been
   * revoked.
   */
  Optional<List<Token>> tokens() {
    return Optional.ofNullable(tokens)
        .filter(read -> read.at.plus(LONGEST_TOKEN_DELAY).isAfter(Instant.now()))
        .map(TokensRead::tokens);
  }

  /** Where the topics behind the warehouse ended a moment ago. */
  Map<String, List<Long>> topicEnds() {
    return topicEnds;
  }

  /** Journal entries that have yet to be counted. */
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
