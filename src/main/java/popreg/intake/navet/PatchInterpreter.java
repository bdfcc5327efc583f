package popreg.intake.navet;

import static java.util.Objects.requireNonNull;
import static popreg.register.NotificationType.BIRTH;
import static popreg.register.NotificationType.IMMIGRATION;
import static popreg.register.NotificationType.MOVE;
import static popreg.register.NotificationType.RESIDENT;
import static popreg.register.NotificationType.STILLBIRTH;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.register.BadValueException;
import popreg.register.Field;
import popreg.register.IdentityNumber;
import popreg.register.NotificationType;
import popreg.register.Sex;

/**
 * Follows one person's Navet record, and says what each patch means. It remembers what it has said,
 * so that it can correct it.
 */
final class PatchInterpreter {

  private final Deque<NotifiedEvent> addresses = new ArrayDeque<>();
  private UnionTracker unions = new UnionTracker();
  private final DeregistrationTracker exits = new DeregistrationTracker();
  private final AbsenceTracker absence = new AbsenceTracker();
  private CitizenshipTracker citizenships = new CitizenshipTracker();

  /** The rows that notified stillbirths, by their day and their order within that day. */
  private final Map<String, Map<Field, String>> stillborn = new HashMap<>();

  private final Map<Term, LocalDate> changedOn = new EnumMap<>(Term.class);

  /** The entry of someone who moved into the area, which must keep the date of that move. */
  private @Nullable Map<Field, String> movedIn;

  /** The entries of those extracts that only confirmed the address and civil status. */
  private final List<Map<Field, String>> confirmations = new ArrayList<>();

  private @Nullable LocalDate lastExtract;
  private boolean known;
  private boolean entered;
  private Terms now = Terms.NONE;

  /**
   * Applies the patch, and returns the notifications that it gives.
   *
   * @throws BadValueException if it would undo what a later one has said
   */
  List<Map<Field, String>> apply(Patch patch) {
    checkOrder(patch);
    return replay(patch);
  }

  /** The same for a stored patch, which stays accepted even if one before it has been withdrawn. */
  List<Map<Field, String>> replay(Patch patch) {
    Terms before = now;
    now = before.patched(patch);
    for (Term term : Term.values()) {
      if (!now.get(term).equals(before.get(term)) || patch.terms.containsKey(term)) {
        changedOn.merge(term, patch.notified, BinaryOperator.maxBy(Comparator.naturalOrder()));
      }
    }
    absence.learn(patch);
    NotificationRowBuilder rows = new NotificationRowBuilder(patch, lastExtract);
    if (patch.isOfExtract()) {
      if (now.has(Term.EXIT)) {
        exits.follow(known ? before : now, now, rows);
      } else {
        restate(before, rows);
      }
      lastExtract = patch.notified;
      entered = true;
    } else {
      if ((!known || (!entered && patch.scope == Patch.Scope.WHOLE)) && enter(patch, rows)) {
        entered = true;
        exits.follow(rows.written().isEmpty() ? now : before, now, rows);
      } else {
        change(patch, before, rows);
      }
      stillbirths(patch, rows);
      withdrawConfirmations(rows);
    }
    known = true;
    absence.follow(patch, now);
    return rows.written();
  }

  /** The day on which the person emigrated, as eight digits; empty unless they are abroad. */
  String emigrated() {
    return absence.since();
  }

  private void checkOrder(Patch patch) {
    Terms after = now.patched(patch);
    for (Term term : Term.values()) {
      boolean differs = !after.get(term).equals(now.get(term));
      if (differs && changedOn.getOrDefault(term, patch.notified).isAfter(patch.notified)) {
        throw new BadValueException(
            "a record that was notified later has already changed the same details; deliver files in their order, or order a new total extract");
      }
    }
  }

  /**
   * Where an extract differs from the record, what came before it can only be updated from then on.
   */
  private void restate(Terms before, NotificationRowBuilder rows) {
    boolean confirms =
        entered
            && !before.has(Term.EXIT)
            && NotificationRowBuilder.address(now).equals(NotificationRowBuilder.address(before))
            && NotificationRowBuilder.union(now).equals(NotificationRowBuilder.union(before));
    if (confirms) {
      rows.update(now, rows.everything(before), rows.everything(now));
    } else {
      exits.restate(before, rows);
      addresses.clear();
      confirmations.clear();
      unions = new UnionTracker();
      citizenships = new CitizenshipTracker();
    }
    Map<Field, String> entry = rows.add(RESIDENT, "", withPrevious(rows.everything(now)));
    if (confirms) {
      confirmations.add(entry);
    }
  }

  /** Annuls the confirmations, which would bring back what was just corrected or annulled. */
  private void withdrawConfirmations(NotificationRowBuilder rows) {
    if (rows.written().stream().anyMatch(row -> row.containsKey(Field.CORRECTS))) {
      confirmations.forEach(rows::annul);
      confirmations.clear();
    }
  }

  private Map<Field, String> withPrevious(Map<Field, String> fields) {
    fields.put(Field.PREVIOUS, now.get(Term.OTHER_NUMBER));
    return fields;
  }

  /**
   * Enters someone who is new, unless the patch is only a change for a person whom the register may
   * know from other files.
   */
  private boolean enter(Patch patch, NotificationRowBuilder rows) {
    String date = now.get(Term.ADDRESS_DATE);
    boolean renumbered =
        now.has(Term.OTHER_NUMBER) && !NavetRecord.isCoordinationNumber(now.get(Term.OTHER_NUMBER));
    if (now.get(Term.EXIT).matches("G[NS]")
        || !(now.has(Term.COUNTY) || patch.scope == Patch.Scope.WHOLE)) {
      return false;
    }
    if (patch.version > 1 && isImmigrant(renumbered, rows)) {
      String day =
          renumbered && now.isAfter(Term.IMMIGRATION_DATE, absence.since())
              ? now.get(Term.IMMIGRATION_DATE)
              : date;
      addresses.push(
          new NotifiedEvent(Terms.NONE, rows.add(IMMIGRATION, day, rows.everything(now))));
    } else if (renumbered) { // This goes first: a renumbered child still has its birth date as the
      // date of its address.
      // Someone who has already left did so under the old number.
      if (!now.has(Term.EXIT)) {
        rows.add(RESIDENT, "", withPrevious(rows.everything(now)));
      }
    } else if (now.hasJustImmigrated()) {
      addresses.push(
          new NotifiedEvent(Terms.NONE, rows.add(IMMIGRATION, date, rows.everything(now))));
    } else if (!date.isEmpty() && PartialDate.compare(date, rows.birthDate(now)) == 0) {
      addresses.push(new NotifiedEvent(Terms.NONE, rows.add(BIRTH, date, rows.everything(now))));
    } else if (patch.scope == Patch.Scope.WHOLE
        || Stream.of(Term.BIRTH_DATE, Term.BIRTH_COUNTRY, Term.MUNICIPALITY_BEFORE)
            .anyMatch(now::has)) {
      moveIn(rows);
    } else {
      return false;
    }
    return true;
  }

  /** Whether a new person has immigrated. The holder of a coordination number was no resident. */
  private boolean isImmigrant(boolean renumbered, NotificationRowBuilder rows) {
    if (now.has(Term.OTHER_NUMBER) && !renumbered) {
      return now.has(Term.ADDRESS_DATE)
          && !now.has(Term.IMMIGRATION_DATE)
          && !now.has(Term.MUNICIPALITY_BEFORE)
          && PartialDate.compare(now.get(Term.ADDRESS_DATE), rows.birthDate(now)) != 0;
    }
    return absence.isEndedBy(now);
  }

  private void moveIn(NotificationRowBuilder rows) {
    String date = now.get(Term.ADDRESS_DATE);
    Map<Field, String> outside = rows.everything(now);
    outside.keySet().removeAll(EnumSet.range(Field.MUNICIPALITY, Field.ADDRESS_TYPE));
    outside.put(Field.MUNICIPALITY, now.get(Term.MUNICIPALITY_BEFORE));
    movedIn = rows.add(RESIDENT, date, outside);
    addresses.clear();
    addresses.push(
        new NotifiedEvent(Terms.NONE, rows.add(MOVE, date, NotificationRowBuilder.address(now))));
  }

  private void change(Patch patch, Terms before, NotificationRowBuilder rows) {
    // An emigrant's number that takes over from another: the return was counted under that one.
    boolean takesOver =
        before.get(Term.EXIT).matches("G[NS]")
            || (patch.terms.containsKey(Term.EARLIER_NUMBERS)
                && now.differs(before, List.of(Term.OTHER_NUMBER)));
    if (patch.version > 1 && takesOver && before.has(Term.EXIT) && absence.isEndedBy(now)) {
      exits.returnedFrom(before);
      addresses.clear();
      rows.add(RESIDENT, "", withPrevious(rows.everything(now)));
      return;
    }
    if (patch.version > 1
        && before.has(Term.EXIT)
        && absence.isEndedBy(now)
        && !absence.endedElsewhere(patch, now)) {
      // The address may have come in a record of its own, and been taken for a move.
      if (now.compare(Term.ADDRESS_DATE, before) == 0 && !addresses.isEmpty()) {
        rows.annul(requireNonNull(addresses.pop().row()));
      }
      immigrate(before, Term.ADDRESS_DATE, rows);
      return;
    }
    // A whole record comes when someone is back in the area, and the receiver has missed the time
    // between.
    boolean back = patch.scope == Patch.Scope.WHOLE && now.compare(Term.ADDRESS_DATE, before) > 0;
    if (back && before.has(Term.EXIT) && !now.has(Term.EXIT) && !now.hasJustImmigrated()) {
      exits.returnedFrom(before);
      moveIn(rows);
      return;
    }
    if (back && !before.has(Term.EXIT) && now.hasJustImmigrated()) {
      LocalDate eve = PartialDate.middle(now.get(Term.IMMIGRATION_DATE)).minusDays(1);
      rows.add(
          NotificationType.DEREGISTRATION, eve.format(DateTimeFormatter.BASIC_ISO_DATE), Map.of());
    }

    if (now.compare(Term.IMMIGRATION_DATE, before) > 0
        && (now.hasJustImmigrated() || before.has(Term.EXIT))
        && now.compare(Term.ADDRESS_DATE, before) >= 0
        && (before.has(Term.EXIT) || now.compare(Term.ADDRESS_DATE, before) > 0)) {
      immigrate(before, Term.IMMIGRATION_DATE, rows);
      return;
    }
    // An immigration holds all else that is new, and takes it along when it is annulled.
    if (!address(before, rows)) {
      unions.follow(patch, before, now, rows);
      citizenships.follow(patch, before, now, rows);
      personal(before, rows);
    }
    exits.follow(before, now, rows);
  }

  private void immigrate(Terms before, Term date, NotificationRowBuilder rows) {
    addresses.push(
        new NotifiedEvent(before, rows.add(IMMIGRATION, now.get(date), rows.everything(now))));
    if (!now.differs(before, Terms.EXIT)) {
      now = now.without(Terms.EXIT);
    }
    if (before.has(Term.EXIT)) {
      exits.returnedFrom(before);
    }
    exits.follow(before.without(Terms.EXIT), now, rows);
  }

  private static NotificationType type(Map<Field, String> row) {
    return NotificationType.valueOf(requireNonNull(row.get(Field.TYPE)).toUpperCase(Locale.ROOT));
  }

  /**
   * Returns whether it annulled or corrected an entry. An address that is only cleared, as at an
   * exit, says nothing.
   */
  private boolean address(Terms before, NotificationRowBuilder rows) {
    if (!now.differs(before, Terms.ADDRESS) || !now.has(Term.COUNTY)) {
      return false;
    }
    String date = now.get(Term.ADDRESS_DATE);
    int order = now.compare(Term.ADDRESS_DATE, before);
    boolean hidden =
        !now.get(Term.COUNTY).equals(before.get(Term.COUNTY)) && now.get(Term.COUNTY).equals("99");
    if ((order > 0
            && (before.has(Term.ADDRESS_DATE)
                || !before.has(Term.COUNTY)
                || !NotificationRowBuilder.address(now)
                    .equals(NotificationRowBuilder.address(before))))
        || hidden) {
      addresses.push(
          new NotifiedEvent(
              before, rows.add(MOVE, order > 0 ? date : "", NotificationRowBuilder.address(now))));
      return false;
    }
    if (addresses.isEmpty()) {
      rows.update(now, NotificationRowBuilder.address(before), NotificationRowBuilder.address(now));
      return false;
    }
    NotifiedEvent last = addresses.pop();
    Map<Field, String> row = requireNonNull(last.row());
    if (order < 0
        && last.before().has(Term.ADDRESS_DATE)
        && now.compare(Term.ADDRESS_DATE, last.before()) == 0) {
      rows.annul(row);
      address(last.before(), rows);
      return type(row).isEntry();
    }
    if (movedIn != null && addresses.isEmpty() && order != 0 && last.before().equals(Terms.NONE)) {
      movedIn = rows.correct(movedIn, RESIDENT, date, movedIn);
    }
    Map<Field, String> fields = new EnumMap<>(row);
    fields.keySet().removeAll(EnumSet.range(Field.MUNICIPALITY, Field.ADDRESS_TYPE));
    fields.putAll(NotificationRowBuilder.address(now));
    addresses.push(new NotifiedEvent(last.before(), rows.correct(row, type(row), date, fields)));
    return false;
  }

  /** A birth that was notified is corrected, since its date is the flow's. */
  private void personal(Terms before, NotificationRowBuilder rows) {
    NotifiedEvent first = addresses.peekLast();
    Map<Field, String> birth = first == null ? null : first.row();
    if (first != null
        && birth != null
        && type(birth) == BIRTH
        && now.has(Term.BIRTH_DATE)
        && now.differs(before, List.of(Term.BIRTH_DATE))) {
      addresses.removeLast();
      addresses.addLast(
          new NotifiedEvent(
              first.before(), rows.correct(birth, BIRTH, now.get(Term.BIRTH_DATE), birth)));
    }
    rows.update(now, rows.personal(before), rows.personal(now));
  }

  /** Both parents' records may list the child, and it counts under the mother. */
  private void stillbirths(Patch patch, NotificationRowBuilder rows) {
    for (Patch.Entry entry : patch.entries) {
      String key = entry.date() + entry.value();
      if (entry.kind().equals(Patch.Entry.STILLBIRTH)
          && new IdentityNumber(patch.person()).sex() == Sex.F) {
        Map<Field, String> earlier = stillborn.get(key);
        if (entry.isAnnulled() && earlier != null) {
          rows.annul(earlier);
          stillborn.remove(key);
        } else if (!entry.isAnnulled() && earlier == null) {
          stillborn.put(key, rows.add(STILLBIRTH, entry.date(), Map.of()));
        }
      }
    }
  }
}
