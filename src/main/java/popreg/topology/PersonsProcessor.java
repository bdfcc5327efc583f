package popreg.topology;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import popreg.avro.FindingRecord;
import popreg.avro.JournalRecord;
import popreg.avro.RejectionRecord;
import popreg.kafka.Topic;
import popreg.kafka.mapping.ControlMapping;
import popreg.kafka.mapping.FindingMapping;
import popreg.kafka.mapping.NotificationMapping;
import popreg.register.History;
import popreg.register.KnownNotification;
import popreg.register.Marker;
import popreg.register.Misfit;
import popreg.register.Notification;
import popreg.register.Origin;
import popreg.register.RecordKeys;
import popreg.register.RefusedException;
import popreg.register.Rejection;
import popreg.register.Settings;
import popreg.register.figures.Difference;
import popreg.topology.stored.HistoryBytes;
import popreg.topology.stored.PartMessage;
import popreg.topology.stored.PersonsCursor;
import popreg.topology.stored.SumsMessage;

/** Keeps each person's history, and sends on the difference that each notification makes. */
final class PersonsProcessor implements Processor<String, JournalRecord, String, Object> {
  static final Store HISTORIES = new Store("histories", true);
  static final Store CURSOR = new Store("persons-cursor", false);

  private static final Sink<byte[]> SUMS = new Sink<>("to-sums", Topic.SUMS, false);
  private static final Sink<byte[]> MARKERS = new Sink<>("markers-to-sums", Topic.SUMS, true);
  private static final Sink<FindingRecord> FINDINGS =
      new Sink<>("to-findings", Topic.FINDINGS, false);
  private static final Sink<RejectionRecord> REJECTED =
      new Sink<>("to-rejected", Topic.REJECTED, false);
  static final List<Sink<?>> SINKS =
      List.of(
          SUMS,
          MARKERS,
          FINDINGS,
          REJECTED,
          SnapshotScan.SNAPSHOTS,
          SnapshotScan.PARTS,
          SnapshotScan.DEPARTURES);

  /** Bounds the heap, and the work that a commit waits for, to a few tenths of a second. */
  private static final int MOST_WAITING = 20_000;

  private record Waiting(Notification notification, Origin origin) {}

  private final Settings settings;

  /**
   * Those of this transaction that have yet to be worked in. None waits past a marker or a commit.
   */
  private final List<Waiting> waiting = new ArrayList<>();

  private final RecordKeys recordKeys;
  private ProcessorContext<String, Object> context;
  private KeyValueStore<String, byte[]> histories;
  private PersonsCursor cursor;
  private PartialSums sums;
  private Slices snapshots;

  PersonsProcessor(Settings settings, byte[] secret) {
    this.settings = settings;
    recordKeys = new RecordKeys(secret);
  }

  @Override
  public void init(ProcessorContext<String, Object> context) {
    this.context = context;
    histories = HISTORIES.in(context);
    cursor = PersonsCursor.decode(CURSOR.in(context).get(Store.CURSOR), settings);
    sums =
        new PartialSums(
            (municipality, message) -> {
              if (settings.area().contains(municipality)) {
                SUMS.send(context, municipality, message.encode());
              }
            });
    waiting.clear();
    BeforeCommit.run(context, this::flush);
    snapshots = new Slices(context, this::scanSlice);
    snapshots.start();
  }

  @Override
  public void process(Record<String, JournalRecord> record) {
    JournalRecord entry = record.value();
    if (entry.getNotification() != null) {
      waiting.add(
          new Waiting(
              NotificationMapping.fromAvro(entry.getNotification()),
              NotificationMapping.fromAvro(entry.getOrigin())));
      if (waiting.size() == MOST_WAITING) {
        receiveWaiting();
      }
    } else if (entry.getMarker() != null) {
      pass(ControlMapping.fromAvro(entry.getMarker()));
    } else if (entry.getSettings() == null
        || !entry.getSettings().equals(ControlMapping.entry(settings).getSettings())) {
      throw new RefusedException("The journal belongs to another register, or to a newer popreg.");
    }
  }

  /**
   * RocksDB is much faster with keys in order. The sort is stable, so each person's keep theirs.
   */
  private void receiveWaiting() {
    waiting.sort(Comparator.comparing(each -> each.notification.person()));
    waiting.forEach(each -> receive(each.notification, each.origin));
    waiting.clear();
  }

  private void flush() {
    receiveWaiting();
    sums.flush();
  }

  private void receive(Notification notification, Origin origin) {
    String person = notification.person();
    byte[] stored = histories.get(person);
    History history =
        stored == null
            ? new History(recordKeys.of(person), List.of())
            : HistoryBytes.decode(person, stored);
    Optional<Notification> sameId = history.find(notification.id());
    if (sameId.isPresent()) {
      if (!sameId.get().equals(notification)) {
        reject(notification, origin, Misfit.ID_REUSED);
      }
      return;
    }
    KnownNotification arrival =
        settings.calendar().receive(notification, cursor.marker().closedThrough());
    byte[] longer = HistoryBytes.encode(history.with(arrival));
    if (history.entries().size() >= History.MOST_NOTIFICATIONS
        || longer.length > History.MOST_BYTES) {
      reject(notification, origin, Misfit.HISTORY_FULL);
      return;
    }
    histories.put(person, longer);

    Difference difference = Difference.of(history, arrival, settings.calendar());
    sums.add(difference, history.recordKey());
    difference.withdrawn().forEach(finding -> FINDINGS.send(context, finding.key(), null));
    difference
        .raised()
        .forEach(finding -> FINDINGS.send(context, finding.key(), FindingMapping.toAvro(finding)));
  }

  private void reject(Notification notification, Origin origin, Misfit misfit) {
    Rejection rejection = misfit.rejection(origin, notification);
    REJECTED.send(context, rejection.key(), FindingMapping.toAvro(rejection));
  }

  /** An old marker comes again if the cluster has forgotten the group's offsets. */
  private void pass(Marker marker) {
    if (marker.sequence() > cursor.marker().sequence()) {
      flush();
      MARKERS.send(
          context, "", new SumsMessage.Passed(context.taskId().partition(), marker).encode());
      save(cursor.past(marker));
      snapshots.start();
    }
  }

  private boolean scanSlice() {
    SnapshotScan scan = new SnapshotScan(context, settings, cursor);
    if (!scan.isDue()) {
      PartMessage report =
          new PartMessage.CaughtUp(context.taskId().partition(), cursor.marker().sequence());
      SnapshotScan.PARTS.send(context, "", report.encode());
      return false;
    }
    save(scan.slice(histories));
    return true;
  }

  private void save(PersonsCursor next) {
    cursor = next;
    CURSOR.in(context).put(Store.CURSOR, next.encode());
  }
}
