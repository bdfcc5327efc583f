package popreg.annual;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import popreg.avro.SnapshotRecord;
import popreg.files.Directories;
import popreg.kafka.Cluster;
import popreg.kafka.Topic;
import popreg.kafka.TopicReader;
import popreg.register.Control;
import popreg.register.RefusedException;
import popreg.register.Settings;
import popreg.warehouse.AnnualFiles;
import popreg.warehouse.DuckDb;
import popreg.warehouse.Lanes;

/**
 * Follows the snapshots topic. When a year is sealed it writes the snapshot as Parquet. Each step
 * can be repeated, so it may be killed at any point.
 */
public final class SnapshotFollower implements AutoCloseable {

  private static final Duration LONGEST_STALL = Duration.ofMinutes(5);

  /** About half a second, after which the caller can show progress and look for faults. */
  private static final int RECORDS_IN_A_STEP = 300_000;

  private final Settings settings;
  private final AnnualFiles files;
  private final DuckDb database;
  private final TopicReader<SnapshotRecord> snapshots;
  private final Map<Integer, StagedYear> staged = new ConcurrentHashMap<>();

  /** The first year without files. Years are sealed in order. */
  private int nextYear;

  public SnapshotFollower(Cluster cluster, Settings settings, AnnualFiles files)
      throws IOException {
    this.settings = settings;
    this.files = files;
    Files.createDirectories(files.directory());
    Directories.delete(files.scratch());
    database = new DuckDb(files.scratch());
    database.skipCheckpoints();
    snapshots = new TopicReader<>(cluster, Topic.SNAPSHOTS);
    int firstYear = settings.calendar().start().getYear();
    Optional<Bookmark> bookmark = bookmark(files, firstYear);
    bookmark.map(Bookmark::offsets).ifPresent(snapshots::seek);
    nextYear = bookmark.map(Bookmark::next).orElse(firstYear);
  }

  private static Optional<Bookmark> bookmark(AnnualFiles files, int firstYear) throws IOException {
    return Bookmark.load(files.bookmark(), firstYear, files::has);
  }

  /** Whether all these years, which are the register's first, have their files. */
  public static boolean isDone(AnnualFiles files, List<Integer> years) throws IOException {
    return years.isEmpty()
        || bookmark(files, years.get(0)).filter(mark -> !years.contains(mark.next())).isPresent();
  }

  /** Makes the files that the control's final years lack. Their snapshots must be sealed. */
  static void catchUp(Cluster cluster, Control control, AnnualFiles files) throws IOException {
    List<Integer> years = control.finalYears();
    if (isDone(files, years)) {
      return;
    }
    try (SnapshotFollower follower = new SnapshotFollower(cluster, control.settings(), files)) {
      Instant moved = Instant.now();
      while (!follower.hasFinished(years.get(years.size() - 1))) {
        moved = follower.step() > 0 ? Instant.now() : moved;
        if (Instant.now().isAfter(moved.plus(LONGEST_STALL))) {
          throw new RefusedException(
              "A sealed snapshot cannot be read to its end. Check the cluster for a hanging transaction.");
        }
      }
    }
  }

  /** Whether the files of the year, and of those before it, exist. */
  public boolean hasFinished(int year) {
    return year < nextYear;
  }

  /** Handles the records that are at hand, and returns how many there were. */
  public int step() throws IOException {
    AtomicInteger records = new AtomicInteger();
    Lanes.run(lane -> stage(lane, records));
    int before = nextYear;
    for (int year : sealedYears()) {
      requireNonNull(staged.remove(year)).write(files);
      nextYear = year + 1;
    }
    if (nextYear > before && staged.isEmpty()) {
      new Bookmark(nextYear, snapshots.positions()).save(files.bookmark());
    }
    return records.get();
  }

  /** A lane stages all that it takes, so no row before a manifest is left when both have ended. */
  private void stage(int lane, AtomicInteger records) {
    ConsumerRecords<String, byte[]> batch;
    do {
      synchronized (snapshots) {
        batch = snapshots.poll();
      }
      for (ConsumerRecord<String, byte[]> stored : batch) {
        SnapshotRecord record = snapshots.decode(stored.value());
        staged
            .computeIfAbsent(record.getYear(), year -> new StagedYear(database, year))
            .add(record, lane);
      }
    } while (records.addAndGet(batch.count()) < RECORDS_IN_A_STEP
        && !batch.isEmpty()
        && sealedYears().isEmpty());
  }

  private List<Integer> sealedYears() {
    return staged.entrySet().stream()
        .filter(year -> year.getValue().isSealed(settings.partitions()))
        .map(Map.Entry::getKey)
        .sorted()
        .toList();
  }

  @Override
  public void close() {
    try (database) {
      snapshots.close();
    }
  }
}
