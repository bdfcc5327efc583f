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
final class Exits {
  private final Deque<Told> told = new ArrayDeque<>();

  /** An extract lists the person as registered. Nothing can follow a death, so that is annulled. */
  void restate(Terms before, Rows rows) {
    if (before.get(Term.EXIT).equals("AV") && !told.isEmpty() && told.element().row() != null) {
      rows.annul(requireNonNull(told.element().row()));
    }
    told.clear();
  }

  /** An immigration has ended the exit in this record, which stays in force. */
  void returnedFrom(Terms before) {
    told.push(new Told(before, null));
  }

  void follow(Terms before, Terms now, Rows rows) {
    if (!now.differs(before, Terms.EXIT)) {
      return;
    }
    Told last = told.peek();
    Map<Field, String> earlier = last == null ? null : last.row();
    String code = now.get(Term.EXIT);
    if (last != null && earlier == null && !now.differs(last.before(), Terms.EXIT)) {
      told.pop();
    } else if (code.isEmpty() && earlier != null) {
      rows.annul(earlier);
      told.pop();
    } else if (code.isEmpty()) {
      rows.add(RESIDENT, "", rows.everything(now));
    } else if (!before.has(Term.EXIT)) {
      told.push(new Told(before, rows.add(exitType(now), exitDate(now), exitFields(now))));
    } else if (isAfterLeaving(before, now)) {
      told.push(new Told(before, null));
    } else if (last != null && earlier != null) {
      told.pop();
      told.push(
          new Told(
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
            : Rows.country(now.get(Term.TO_COUNTRY)));
  }
}
