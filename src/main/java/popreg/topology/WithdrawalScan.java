package popreg.topology;

import java.util.HashSet;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import popreg.register.History;
import popreg.register.Origin;
import popreg.register.ReleaseCalendar;
import popreg.register.Withdrawal;
import popreg.register.figures.BulkDifference;
import popreg.register.figures.Difference;
import popreg.topology.stored.HistoryBytes;
import popreg.topology.stored.WithdrawalsCursor;

/**
 * Takes withdrawn deliveries out of a partition's histories. A scan goes through them all, a slice
 * at a time. A person who gets a notification meanwhile is dealt with first, so the outcome is that
 * of doing it all at the journal's entry.
 */
final class WithdrawalScan {
  private static final String KEY = "withdrawals";

  /** Stored bytes in a slice: about a tenth of a second. */
  private static final int BYTES_PER_SLICE = 2_000_000;

  /** A history that changes costs about as much as reading this many bytes. */
  private static final int BYTES_PER_CHANGE = 500;

  private final KeyValueStore<String, byte[]> cursors;
  private final ReleaseCalendar calendar;
  private final ObjIntConsumer<Difference> send;
  private final Set<Long> withdrawn = new HashSet<>();
  private WithdrawalsCursor cursor;

  /** Each difference is sent with its person's record key. */
  WithdrawalScan(
      KeyValueStore<String, byte[]> cursors,
      ReleaseCalendar calendar,
      ObjIntConsumer<Difference> send) {
    this.cursors = cursors;
    this.calendar = calendar;
    this.send = send;
    cursor = WithdrawalsCursor.decode(cursors.get(KEY));
    cursor.withdrawals().forEach(each -> withdrawn.add(each.delivery()));
  }

  void add(Withdrawal withdrawal, long offset) {
    withdrawn.add(withdrawal.delivery());
    save(cursor.past(withdrawal, offset));
  }

  /** A delivery that is withdrawn while it is being stored goes on writing rows. */
  boolean hasWithdrawn(Origin origin) {
    return !withdrawn.isEmpty() && withdrawn.contains(origin.delivery());
  }

  /**
   * Whether the record comes a second time, since the cluster has forgotten the group's offsets. A
   * row that was rejected before a withdrawal freed its id must not be accepted now.
   */
  boolean hasPassed(ProcessorContext<?, ?> context) {
    return !withdrawn.isEmpty()
        && context.recordMetadata().orElseThrow().offset() < cursor.offset();
  }

  boolean isDue() {
    return !cursor.pending().isEmpty();
  }

  /** The history after every withdrawal. If that is another, the caller must store it. */
  History apply(History history) {
    History after = history;
    for (Withdrawal withdrawal : cursor.pending()) {
      after = after.after(withdrawal);
    }
    if (!after.equals(history)) {
      send.accept(BulkDifference.of(history, after, calendar), history.recordKey());
    }
    return after;
  }

  void slice(KeyValueStore<String, byte[]> store, HistoryStore histories) {
    WithdrawalsCursor next = cursor.finished();
    try (KeyValueIterator<String, byte[]> rest = store.range(Store.after(cursor.scanned()), null)) {
      int work = 0;
      while (rest.hasNext()) {
        KeyValue<String, byte[]> stored = rest.next();
        History before = HistoryBytes.decode(stored.key, stored.value);
        History after = apply(before);
        work += stored.value.length;
        if (!after.equals(before)) {
          histories.put(stored.key, HistoryBytes.encode(after));
          work += BYTES_PER_CHANGE * before.entries().size();
        }
        if (work >= BYTES_PER_SLICE) {
          next = cursor.scannedThrough(stored.key);
          break;
        }
      }
    }
    histories.write();
    save(next);
  }

  private void save(WithdrawalsCursor next) {
    cursor = next;
    cursors.put(KEY, next.encode());
  }
}
