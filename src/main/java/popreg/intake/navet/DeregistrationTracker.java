package popreg.intake.navet;

import static java.util.Objects.requireNonNull;
import static popreg.register.NotificationType.DEATH;
import static popreg.register.NotificationType.DEREGISTRATION;
import static popreg.register.NotificationType.EMIGRATION;
import static popreg.register.NotificationType.RESIDENT;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import popreg.register.Field;
import popreg.register.NotificationType;

/** What has been notified of one person's deregistrations. */
final class DeregistrationTracker {
  private final Deque<NotifiedEvent> notifiedEvent = new ArrayDeque<>();

  /** An extract lists the person as registered. Nothing can follow a death, so that is annulled. */
  void restate(Terms before, NotificationRowBuilder rows) {
    if (before.get(Term.EXIT).equals("AV")
        && !notifiedEvent.isEmpty()
        && notifiedEvent.element().row() != null) {
      rows.annul(requireNonNull(notifiedEvent.element().row()));
    }
    notifiedEvent.clear();
  }

  /** An immigration has ended the exit in this record, which stays in force. */
  void returnedFrom(Terms before) {
    notifiedEvent.push(new NotifiedEvent(before, null));
  }

  void follow(Terms before, Terms now, NotificationRowBuilder rows) {
    if (!now.differs(before, Terms.EXIT)) {
      return;
    }
    NotifiedEvent last = notifiedEvent.peek();
    Map<Field, String> earlier = last == null ? null : last.row();
    String code = now.get(Term.EXIT);
    if (last != null && earlier == null && !now.differs(last.before(), Terms.EXIT)) {
      notifiedEvent.pop();
    } else if (code.isEmpty() && earlier != null) {
      rows.annul(earlier);
      notifiedEvent.pop();
    } else if (code.isEmpty()) {
      rows.add(RESIDENT, "", rows.everything(now));
    } else if (!before.has(Term.EXIT)) {
      notifiedEvent.push(
          new NotifiedEvent(before, rows.add(exitType(now), exitDate(now), exitFields(now))));
    } else if (isAfterLeaving(before, now)) {
      notifiedEvent.push(new NotifiedEvent(before, null));
    } else if (last != null && earlier != null) {
      notifiedEvent.pop();
      notifiedEvent.push(
          new NotifiedEvent(
              last.before(), rows.correct(earlier, exitType(now), exitDate(now), exitFields(now))));
    }
  }

  /** A death or a new number after leaving is none of this register's. */
  private static boolean isAfterLeaving(Terms before, Terms now) {
    return now.get(Term.EXIT).equals("AV")
        ? !before.get(Term.EXIT).equals("AV") && now.compare(Term.EXIT_DATE, before) > 0
        : now.get(Term.EXIT).matches("G[NS]") && before.get(Term.EXIT).matches("AV|UV|OB");
  }

  private static NotificationType exitType(Terms now) {
    return now.get(Term.EXIT).equals("AV")
        ? DEATH
        : now.hasEmigrated() ? EMIGRATION : DEREGISTRATION;
  }

  /**
   * An old number ends on the day on which the new one enters, so that the person is never there
   * twice.
   */
  private static String exitDate(Terms now) {
    return now.get(Term.EXIT).matches("G[NS]")
        ? ""
        : now.first(Term.EXIT_DATE, Term.FOUND_DEAD_DATE);
  }

  private static Map<Field, String> exitFields(Terms now) {
    return Map.of(
        Field.COUNTRY,
        now.get(Term.EXIT).equals("OB") || now.has(Term.UNTRACEABLE)
            ? "missing"
            : NotificationRowBuilder.country(now.get(Term.TO_COUNTRY)));
  }
}
