package popreg.app;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.BooleanSupplier;
import popreg.annual.SnapshotFollower;
import popreg.avro.ProgressRecord;
import popreg.kafka.Cluster;
import popreg.kafka.Offsets;
import popreg.kafka.Topic;
import popreg.kafka.TopicReader;
import popreg.register.Control;
import popreg.register.RefusedException;
import popreg.warehouse.AnnualFiles;

/** Waits for the work that a marker brings, and follows the snapshots meanwhile. */
final class MarkerWait implements AutoCloseable {
  private static final Duration BETWEEN_LAG_CHECKS = Duration.ofMillis(500);
  private static final Duration LONGEST_STALL = Duration.ofMinutes(5);

  private final Cluster cluster;
  private final Control control;
  private final BooleanSupplier preparing;
  private final Offsets offsets;
  private final TopicReader<ProgressRecord> progress;
  private long marker;
  private long lag;
  private Instant lagChecked = Instant.MIN;
  private long workDone;
  private Instant worked = Instant.now();

  /**
   * Waits for a topology that says whether it is still preparing, and throws once it has stopped.
   */
  MarkerWait(Cluster cluster, Control control, BooleanSupplier preparing) {
    this.cluster = cluster;
    this.control = control;
    this.preparing = preparing;
    offsets = new Offsets(cluster, control.settings().partitions());
    progress = new TopicReader<>(cluster, Topic.PROGRESS);
  }

  /** Returns once the marker is passed, and the snapshots of these years are files. */
  void await(AnnualFiles files, List<Integer> years, Environment environment) throws IOException {
    long left = lag();
    try (Progress bar = environment.progress("Counting", left)) {
      // Each partition ends in a transaction marker, which the topology need not have passed.
      while (!isPastMarker() && lag() > control.settings().partitions()) {
        bar.advance(left - lag);
        left = lag;
      }
      bar.advance(left);
    }
    if (!SnapshotFollower.isDone(files, years)) {
      try (Progress bar = environment.progress("Snapshots", Progress.UNKNOWN);
          SnapshotFollower worker = new SnapshotFollower(cluster, control.settings(), files)) {
        while (!worker.hasFinished(years.get(years.size() - 1))) {
          int records = worker.step();
          bar.advance(records);
          worked = records > 0 ? Instant.now() : worked;
          lag();
        }
      }
    }
    while (!isPastMarker()) {
      lag();
    }
    offsets.trimInternalTopics();
  }

  /** Waits a moment for news. */
  private boolean isPastMarker() {
    progress.poll().forEach(record -> marker = progress.decode(record.value()).getMarker());
    return marker >= control.marker().sequence();
  }

  /**
   * Asking is also how a wait ends if the topology has stopped or stalled, or the cluster has gone.
   */
  private long lag() {
    boolean busy = preparing.getAsBoolean();
    if (Instant.now().isAfter(lagChecked.plus(BETWEEN_LAG_CHECKS))) {
      lag = offsets.lag();
      lagChecked = Instant.now();
      long before = workDone;
      workDone = offsets.workDone();
      if (busy || workDone != before) {
        worked = lagChecked;
      } else if (lagChecked.isAfter(worked.plus(LONGEST_STALL))) {
        throw new RefusedException(
            "Nothing has moved for "
                + LONGEST_STALL.toMinutes()
                + " minutes. What was stored is kept. Look in popreg.log, check the cluster for a hanging transaction, and run the command again.");
      }
    }
    return lag;
  }

  @Override
  public void close() {
    try (offsets) {
      progress.close();
    }
  }
}
