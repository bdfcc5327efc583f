package popreg.register;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One person's history while notifications join it. Whether one may join costs the same however
 * long the history is, so a placeholder that stands for thousands of people stalls no partition.
 * The outcome depends only on their order, and not on how many come together.
 */
public final class GrowingHistory {
  /** With the list of each notification's holders. It leaves room under Kafka's 1,048,576 bytes. */
  private static final int MAX_BYTES_WITH_HOLDERS = 1_000_000;

  private static final int BYTES_PER_HOLDER = 3;

  private final int recordKey;
  private final List<KnownNotification> entries;

  /** Where each notification that is not withdrawn stands among the entries. */
  private final Map<String, Integer> positionsById = new HashMap<>();

  private int entryBytes;
  private int holderBytes;
  private boolean changed;

  public GrowingHistory(History before) {
    recordKey = before.recordKey();
    entries = new ArrayList<>(before.entries().size() + 1);
    before.entries().forEach(entry -> append(entry, HistorySize.of(entry)));
  }

  /** Takes a new notification or a repeat, or gives the reason why it cannot join. */
  public Optional<RejectionReason> offer(
      Notification notification, LocalDate known, Origin origin) {
    Integer position = positionsById.get(notification.id());
    if (position != null) {
      return entries.get(position).notification().equals(notification)
          ? repeat(position, origin)
          : Optional.of(RejectionReason.ID_REUSED);
    }
    KnownNotification arrival = new KnownNotification(notification, known, origin.delivery());
    int size = HistorySize.of(arrival);
    int longer = HistorySize.ofHeader(recordKey, entries.size() + 1) + entryBytes + size;
    if (entries.size() >= History.MAX_NOTIFICATIONS
        || longer > History.MAX_BYTES
        || longer + holderBytes > MAX_BYTES_WITH_HOLDERS) {
      return Optional.of(RejectionReason.HISTORY_FULL);
    }
    append(arrival, size);
    changed = true;
    return Optional.empty();
  }

  private void append(KnownNotification entry, int size) {
    if (entry.withdrawn() == null) {
      positionsById.put(entry.notification().id(), entries.size());
    }
    entries.add(entry);
    entryBytes += size;
    holderBytes += BYTES_PER_HOLDER * entry.holders().size();
  }

  private Optional<RejectionReason> repeat(int position, Origin origin) {
    KnownNotification before = entries.get(position);
    KnownNotification after = before.alsoHeldBy(origin);
    int more = BYTES_PER_HOLDER * (after.holders().size() - before.holders().size());
    if (more > 0 && entryBytes + holderBytes + more > MAX_BYTES_WITH_HOLDERS) {
      return Optional.of(RejectionReason.HISTORY_FULL);
    }
    entries.set(position, after);
    holderBytes += more;
    changed |= !after.holders().equals(before.holders());
    return Optional.empty();
  }

  public boolean hasChanged() {
    return changed;
  }

  public History history() {
    return new History(recordKey, List.copyOf(entries));
  }
}
