package popreg.topology;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import popreg.register.History;
import popreg.register.KnownNotification;
import popreg.register.Notification;
import popreg.register.RejectionReason;
import popreg.register.ReleaseCalendar;
import popreg.register.figures.BulkDifference;
import popreg.register.figures.Difference;
import popreg.topology.stored.HistoryBytes;

/**
 * One person's history while notifications join it. Whether one may join costs the same however
 * long the history is, so a placeholder that stands for thousands of people stalls no partition.
 * The outcome depends only on their order, and not on how many come together.
 */
final class GrowingHistory {
  /** Up to this length, differences are cheaper one by one. Real histories are seldom longer. */
  private static final int SHORT = 32;

  private final History before;
  private final Map<String, Notification> byId = new HashMap<>();
  private final List<KnownNotification> joined = new ArrayList<>();
  private int storedBytes;

  GrowingHistory(History before, int storedBytes) {
    this.before = before;
    this.storedBytes = storedBytes;
    before.entries().forEach(entry -> byId.put(entry.notification().id(), entry.notification()));
  }

  /** Adds the notification unless it is a repeat, or gives the reason why it cannot join. */
  Optional<RejectionReason> offer(KnownNotification arrival) {
    Notification notification = arrival.notification();
    Notification sameId = byId.get(notification.id());
    if (sameId != null) {
      return sameId.equals(notification)
          ? Optional.empty()
          : Optional.of(RejectionReason.ID_REUSED);
    }
    int longer = storedBytes + HistoryBytes.growth(byId.size(), arrival);
    if (byId.size() >= History.MAX_NOTIFICATIONS || longer > History.MAX_BYTES) {
      return Optional.of(RejectionReason.HISTORY_FULL);
    }
    byId.put(notification.id(), notification);
    joined.add(arrival);
    storedBytes = longer;
    return Optional.empty();
  }

  boolean hasGrown() {
    return !joined.isEmpty();
  }

  History now() {
    return before.with(joined);
  }

  /** Gives differences that add up to all that has joined. */
  void forEachDifference(ReleaseCalendar calendar, Consumer<Difference> action) {
    if (joined.size() > 1 && byId.size() > SHORT) {
      action.accept(BulkDifference.of(before, joined, calendar));
      return;
    }
    for (int i = 0; i < joined.size(); i++) {
      action.accept(Difference.of(before.with(joined.subList(0, i)), joined.get(i), calendar));
    }
  }
}
