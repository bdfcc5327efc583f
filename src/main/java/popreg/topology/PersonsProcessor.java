package popreg.topology;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import popreg.avro.FindingRecord;
import popreg.avro.JournalRecord;
import popreg.avro.RejectionRecord;
import popreg.kafka.Topic;
import popreg.kafka.mapping.ControlMapping;
import popreg.kafka.mapping.FindingMapping;
import popreg.kafka.mapping.NotificationMapping;
import popreg.register.GrowingHistory;
import popreg.register.History;
import popreg.register.Marker;
import popreg.register.Notification;
import popreg.register.Origin;
import popreg.register.RecordKeys;
import popreg.register.RefusedException;
import popreg.register.Rejection;
import popreg.register.RejectionReason;
import popreg.register.Settings;
import popreg.register.Withdrawal;
import popreg.register.figures.Difference;
import popreg.topology.stored.HistoryBytes;
import popreg.topology.stored.PartMessage;
import popreg.topology.stored.PersonsCursor;

/** Keeps each person's history, and sends on the difference that each notification makes. */
final class PersonsProcessor implements Processor<String, JournalRecord, String, Object> {
  static final Store HISTORIES = new Store("histories", true);
  static final BeforeCommit.Builder BEFORE_COMMIT = new BeforeCommit.Builder("before-commit");
  static final Store CURSOR = new Store("persons-cursor", false);

  private static final Sink<byte[]> SUMS = new Sink<>("to-sums", Topic.SUMS, false);
  private static final Sink<FindingRecord> FINDINGS =
      new Sink<>("to-findings", Topic.FINDINGS, false);
  private static final Sink<RejectionRecord> REJECTED =
      new Sink<>("to-rejected", Topic.REJECTED, false);
  static final List<Sink<?>> SINKS =
      List.of(
          SUMS,
          FINDINGS,
          REJECTED,
          SnapshotScan.SNAPSHOTS,
          SnapshotScan.PARTS,
          SnapshotScan.DEPARTURES);

  /** Bounds the heap, and the work that a commit waits for, to a few tenths of a second. */
  private static final int MAX_WAITING = 20_000;

  /** The prefix is the person's first eight characters, which spares the sort most of its reads. */
  private record Waiting(long prefix, Notification notification, Origin origin)
      implements Comparable<Waiting> {
    static Waiting of(Notification notification, Origin origin) {
      String person = notification.person();
      long prefix = 0;
      for (int i = 0; i < Long.BYTES; i++) {
        prefix = prefix << Byte.SIZE | (i < person.length() ? person.charAt(i) & 0x7F : 0);
      }
      return new Waiting(prefix, notification, origin);
    }

    @Override
    public int compareTo(Waiting other) {
      return prefix != other.prefix
          ? Long.compare(prefix, other.prefix)
          : notification.person().compareTo(other.notification.person());
    }
  }

  private final Settings settings;

  /**
   * This transaction's notifications that are not yet applied. None waits past a marker or a
   * commit.
   */
  private final List<Waiting> waiting = new ArrayList<>();

  private final RecordKeys recordKeys;
  private ProcessorContext<String, Object> context;
  private HistoryStore histories;
  private PersonsCursor cursor;
  private PartialSums sums;
  private WithdrawalScan withdrawals;
  private SlicedTask scans;

  PersonsProcessor(Settings settings, byte[] secret) {
    this.settings = settings;
    recordKeys = new RecordKeys(secret);
  }

  @Override
  public void init(ProcessorContext<String, Object> context) {
    this.context = context;
    histories = new HistoryStore(HISTORIES.in(context), settings.partitions());
    cursor = PersonsCursor.decode(CURSOR.in(context).get(Store.CURSOR), settings);
    sums =
        new PartialSums(
            (municipality, message) -> {
              if (settings.area().contains(municipality)) {
                SUMS.send(context, municipality, message.encode());
              }
            });
    waiting.clear();
    BeforeCommit.run(BEFORE_COMMIT, context, this::flush);
    withdrawals = new WithdrawalScan(CURSOR.in(context), settings.calendar(), this::send);
    scans = new SlicedTask(context, this::scanSlice);
    scans.start();
  }

  @Override
  public void process(Record<String, JournalRecord> record) {
    JournalRecord entry = record.value();
    if (withdrawals.hasPassed(context)) {
      return;
    }
    if (entry.getNotification() != null) {
      waiting.add(
          Waiting.of(
              NotificationMapping.fromAvro(entry.getNotification()),
              NotificationMapping.fromAvro(entry.getOrigin())));
      if (waiting.size() == MAX_WAITING) {
        receiveWaiting();
      }
    } else if (entry.getMarker() != null) {
      pass(ControlMapping.fromAvro(entry.getMarker()), ControlMapping.withdrawal(entry));
    } else if (entry.getSettings() == null
        || !entry.getSettings().equals(ControlMapping.entry(settings).getSettings())) {
      throw new RefusedException("The journal belongs to another register, or to a newer popreg.");
    }
  }

  /**
   * RocksDB is much faster with keys in order. The sort is stable, so each person's keep theirs.
   */
  private void receiveWaiting() {
    Collections.sort(waiting);
    int first = 0;
    for (int next = 1; next <= waiting.size(); next++) {
      String person = waiting.get(first).notification.person();
      if (next == waiting.size() || !waiting.get(next).notification.person().equals(person)) {
        receive(person, waiting.subList(first, next));
        first = next;
      }
    }
    histories.write();
    waiting.clear();
  }

  private void flush() {
    receiveWaiting();
    sums.flush();
  }

  /** Reads and writes the person's history once, however many notifications there are. */
  private void receive(String person, List<Waiting> arrivals) {
    byte[] stored = histories.get(person);
    History found =
        stored == null
            ? new History(recordKeys.of(person), List.of())
            : HistoryBytes.decode(person, stored);
    History history = withdrawals.apply(found);
    GrowingHistory growing = new GrowingHistory(history);
    for (Waiting each : arrivals) {
      if (!withdrawals.hasWithdrawn(each.origin)) {
        LocalDate known =
            settings.calendar().knownDay(each.notification, cursor.marker().closedThrough());
        growing
            .offer(each.notification, known, each.origin)
            .ifPresent(reason -> reject(each, reason));
      }
    }
    // Even an empty history is stored: a person in the journal who has none shows lost records.
    if (stored == null || growing.hasChanged() || !history.equals(found)) {
      History now = growing.history();
      Difference.ofArrivals(
          history, now, settings.calendar(), change -> send(change, now.recordKey()));
      histories.put(person, HistoryBytes.encode(now, found, stored));
    }
  }

  private void send(Difference difference, int recordKey) {
    sums.add(difference, recordKey);
    difference.withdrawn().forEach(finding -> FINDINGS.send(context, finding.key(), null));
    difference
        .raised()
        .forEach(finding -> FINDINGS.send(context, finding.key(), FindingMapping.toAvro(finding)));
  }

  private void reject(Waiting refused, RejectionReason reason) {
    Rejection rejection = reason.rejection(refused.origin, refused.notification);
    REJECTED.send(context, rejection.key(), FindingMapping.toAvro(rejection));
  }

  /** An old marker comes again if the cluster has forgotten the group's offsets. */
  private void pass(Marker marker, Optional<Withdrawal> withdrawal) {
    if (marker.sequence() > cursor.marker().sequence()) {
      flush();
      withdrawal.ifPresent(
          each -> withdrawals.add(each, context.recordMetadata().orElseThrow().offset()));
      save(cursor.past(marker));
      scans.start();
    }
  }

  /**
   * A slice follows each marker and each start, so the seals learn where every partition is. They
   * hear of no marker until the withdrawals before it have been counted.
   */
  private boolean scanSlice() {
    if (withdrawals.isDue()) {
      withdrawals.slice(HISTORIES.in(context), histories);
      return true;
    }
    sums.flush();
    PartMessage passed = new PartMessage.Passed(context.taskId().partition(), cursor.marker());
    SnapshotScan.PARTS.send(context, "", passed.encode());
    SnapshotScan scan = new SnapshotScan(context, settings, cursor);
    if (!scan.isDue()) {
      PartMessage report =
          new PartMessage.CaughtUp(context.taskId().partition(), cursor.marker().sequence());
      SnapshotScan.PARTS.send(context, "", report.encode());
      return false;
    }
    save(scan.slice(HISTORIES.in(context)));
    return true;
  }

  private void save(PersonsCursor next) {
    cursor = next;
    CURSOR.in(context).put(Store.CURSOR, next.encode());
  }
}
