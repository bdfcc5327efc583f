package popreg.register;

import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * All that the journal says about one person. It gives the history that the topology has.
 *
 * @param arrivals in their order, with repeats and rejected rows; at least one
 * @param withdrawals all of the register's, in their order
 */
public record PersonJournal(
    int recordKey, List<Arrival> arrivals, List<Withdrawal> withdrawals, ReleaseCalendar calendar) {

  /** Is given the person's entries in the order of the journal. */
  public interface Visitor {
    /** The reason is empty for a row that was accepted, or was a repeat. */
    void arrive(Arrival arrival, Optional<RejectionReason> rejected);

    default void withdraw(Withdrawal withdrawal) {}
  }

  /** The journal of the one person whom the arrivals are about. */
  public static PersonJournal of(List<Arrival> arrivals, Control control, RecordKeys keys) {
    return new PersonJournal(
        keys.of(arrivals.get(0).notification().person()),
        arrivals,
        control.withdrawals(),
        control.settings().calendar());
  }

  public String person() {
    return arrivals.get(0).notification().person();
  }

  public History history() {
    return replay((arrival, rejected) -> {});
  }

  /** Rows that a delivery stores after its own withdrawal are left out. */
  public History replay(Visitor visitor) {
    Deque<Withdrawal> coming = new ArrayDeque<>(ownWithdrawals());
    Set<Long> withdrawn = new HashSet<>();
    GrowingHistory growing = new GrowingHistory(new History(recordKey, List.of()));
    for (Arrival arrival : arrivals) {
      while (!coming.isEmpty()
          && coming.element().marker().sequence() <= arrival.after().sequence()) {
        Withdrawal withdrawal = coming.remove();
        withdrawn.add(withdrawal.delivery());
        growing = new GrowingHistory(growing.history().after(withdrawal));
        visitor.withdraw(withdrawal);
      }
      if (!withdrawn.contains(arrival.origin().delivery())) {
        Notification notification = arrival.notification();
        LocalDate known = calendar.knownDay(notification, arrival.after().closedThrough());
        visitor.arrive(arrival, growing.offer(notification, known, arrival.origin()));
      }
    }
    History history = growing.history();
    for (Withdrawal withdrawal : coming) {
      history = history.after(withdrawal);
      visitor.withdraw(withdrawal);
    }
    return history;
  }

  private List<Withdrawal> ownWithdrawals() {
    if (withdrawals.isEmpty()) {
      return withdrawals;
    }
    Set<Long> own =
        arrivals.stream().map(each -> each.origin().delivery()).collect(Collectors.toSet());
    return withdrawals.stream().filter(each -> own.contains(each.delivery())).toList();
  }

  /** For each entry of the history, the first row that one of its holders gave it in. */
  public Map<KnownNotification, Origin> origins() {
    Map<Notification, List<Origin>> accepted = new HashMap<>();
    History history =
        replay(
            (arrival, rejected) -> {
              if (rejected.isEmpty()) {
                accepted
                    .computeIfAbsent(arrival.notification(), unused -> new ArrayList<>())
                    .add(arrival.origin());
              }
            });
    Map<KnownNotification, Origin> origins = new HashMap<>();
    for (KnownNotification entry : history.entries()) {
      accepted.getOrDefault(entry.notification(), List.of()).stream()
          .filter(origin -> entry.holders().contains(origin.delivery()))
          .findFirst()
          .ifPresent(origin -> origins.put(entry, origin));
    }
    return origins;
  }
}
