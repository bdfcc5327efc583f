package popreg.topology;

import java.time.YearMonth;
import java.util.List;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import popreg.avro.ProgressRecord;
import popreg.avro.ReleaseRecord;
import popreg.avro.SnapshotRecord;
import popreg.kafka.Topic;
import popreg.kafka.mapping.FiguresMapping;
import popreg.kafka.mapping.SnapshotMapping;
import popreg.register.ReleaseCalendar;
import popreg.register.Settings;
import popreg.register.figures.BalanceException;
import popreg.register.figures.Tally;
import popreg.topology.stored.OutputTotals;
import popreg.topology.stored.PartMessage;
import popreg.topology.stored.PassedMarkers;
import popreg.topology.stored.ReadOffset;
import popreg.topology.stored.ReportedParts;
import popreg.topology.stored.SealsCursor;
import popreg.topology.stored.SumsMessage;

/**
 * Seals releases and snapshots, in order, once every partition has written its part. A final
 * release is sealed together with its snapshot, and only if the two hold the same people: the
 * release is summed from differences, and the snapshot is a fresh count of the histories.
 */
final class SealsProcessor implements Processor<String, byte[], String, Object> {
  static final Store SEALS = new Store("seals", false);

  private static final Sink<ReleaseRecord> RELEASES =
      new Sink<>("manifests-to-releases", Topic.RELEASES, false);
  private static final Sink<SnapshotRecord> SNAPSHOTS =
      new Sink<>("manifests-to-snapshots", Topic.SNAPSHOTS, true);
  private static final Sink<ProgressRecord> PROGRESS =
      new Sink<>("to-progress", Topic.PROGRESS, false);
  private static final Sink<byte[]> MARKERS = new Sink<>("markers-to-sums", Topic.SUMS, true);
  static final List<Sink<?>> SINKS = List.of(RELEASES, SNAPSHOTS, PROGRESS, MARKERS);

  private static final String PASSED_KEY = "passed";

  private final Settings settings;
  private ProcessorContext<String, Object> context;
  private KeyValueStore<String, byte[]> store;

  SealsProcessor(Settings settings) {
    this.settings = settings;
  }

  @Override
  public void init(ProcessorContext<String, Object> context) {
    this.context = context;
    store = SEALS.in(context);
  }

  @Override
  public void process(Record<String, byte[]> record) {
    if (!ReadOffset.advance(store, context)) {
      return;
    }
    PartMessage message = PartMessage.decode(record.value());
    if (message instanceof PartMessage.Passed passed) {
      relay(passed);
      return;
    }
    SealsCursor before = SealsCursor.decode(store.get(Store.CURSOR), settings);
    SealsCursor cursor = before;
    if (message instanceof PartMessage.ReleasePart part) {
      gather(releaseKey(part.release()), part.written());
    } else if (message instanceof PartMessage.SnapshotPart part) {
      gather(snapshotKey(part.year()), part.written());
    } else if (message instanceof PartMessage.CaughtUp report) {
      cursor = cursor.past(report);
    }
    while (seal(cursor.release())) {
      cursor = new SealsCursor(cursor.release().plusMonths(1), cursor.markers());
    }
    if (!cursor.equals(before)) {
      store.put(Store.CURSOR, cursor.encode());
    }
    if (cursor.marker() > before.marker()) {
      PROGRESS.send(context, Topic.REGISTER_KEY, new ProgressRecord(cursor.marker()));
      context.commit();
    }
  }

  /**
   * Informs the figures stage once every partition of persons has passed a marker. If each did so
   * itself, the messages would grow with the square of the partitions. A report is read only after
   * its transaction's sums were written, so this message follows them in every partition.
   */
  private void relay(PartMessage.Passed passed) {
    PassedMarkers before = PassedMarkers.decode(store.get(PASSED_KEY), settings);
    PassedMarkers after = before.past(passed);
    if (!after.equals(before)) {
      store.put(PASSED_KEY, after.encode());
    }
    if (after.byAll().sequence() > before.byAll().sequence()) {
      MARKERS.send(context, "", new SumsMessage.AllPassed(after.byAll()).encode());
      context.commit();
    }
  }

  private void gather(String key, OutputTotals part) {
    store.put(key, ReportedParts.decode(store.get(key)).plus(part).encode());
  }

  /** The total, if every partition has reported. */
  private @Nullable OutputTotals whole(String key) {
    ReportedParts reported = ReportedParts.decode(store.get(key));
    return reported.parts() == settings.partitions() ? reported.total() : null;
  }

  /** Seals the release if it can be, and says whether it was. */
  private boolean seal(YearMonth release) {
    OutputTotals written = whole(releaseKey(release));
    if (written == null
        || (ReleaseCalendar.isFinal(release)
            && !sealSnapshot(release.getYear(), written.population()))) {
      return false;
    }
    RELEASES.send(
        context,
        release.toString(),
        FiguresMapping.manifest(
            release, settings.calendar(), written.records(), written.population().count()));
    store.delete(releaseKey(release));
    return true;
  }

  private boolean sealSnapshot(int year, Tally released) {
    OutputTotals snapshot = whole(snapshotKey(year));
    if (snapshot == null) {
      return false;
    }
    if (!snapshot.population().equals(released)) {
      throw new BalanceException(
          "The year "
              + year
              + " is not sealed: its snapshot ("
              + snapshot.population().count()
              + " residents) and its final release ("
              + released.count()
              + ") do not hold the same people");
    }
    SNAPSHOTS.send(
        context,
        Integer.toString(year),
        SnapshotMapping.manifest(year, released.count(), snapshot.records()));
    store.delete(snapshotKey(year));
    return true;
  }

  private static String releaseKey(YearMonth release) {
    return "release\t" + release;
  }

  private static String snapshotKey(int year) {
    return "snapshot\t" + year;
  }
}
