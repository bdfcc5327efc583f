package popreg.intake.navet;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.regex.Pattern;
import popreg.register.BadValueException;
import popreg.register.Notification;
import popreg.register.RefusedException;

/**
 * Reads the stored text of a {@link Patch}. The interpreter trusts a patch's dates and codes, so
 * they are checked here as they were when the record came in its file.
 */
final class StoredPatch {
  private static final Pattern VERSION = Pattern.compile("[1-9]\\d{0,3}");
  private static final Pattern DAY = Pattern.compile("\\d{8}");
  private static final int LAST_YEAR = 9999;

  private StoredPatch() {}

  static Patch read(String person, String text) {
    List<String[]> lines = text.lines().map(line -> line.split("\t", -1)).toList();
    check(!lines.isEmpty() && VERSION.matcher(lines.get(0)[0]).matches());
    int version = Integer.parseInt(lines.get(0)[0]);
    if (version > Patch.VERSION) {
      throw new RefusedException(
          "The register holds a Navet record from a newer popreg. Use that version.");
    }
    Patch patch;
    try {
      patch = head(version, person, lines.get(0));
      lines.subList(1, lines.size()).forEach(parts -> add(parts, patch));
    } catch (IllegalArgumentException | DateTimeException | BadValueException e) {
      // An unknown name, or an impossible date or code. The cause quotes it, and so is left out.
      throw damaged();
    }
    // The ids of the record's notifications are made from this text.
    check(patch.text().equals(text));
    return patch;
  }

  private static Patch head(int version, String person, String[] parts) {
    check(parts.length == 5);
    LocalDate notified = LocalDate.parse(parts[4]);
    check(notified.getYear() >= Notification.FIRST_YEAR && notified.getYear() <= LAST_YEAR);
    return new Patch(
        version,
        person,
        Patch.Scope.valueOf(parts[1]),
        parts[2],
        parts[3],
        notified,
        new EnumMap<>(Term.class),
        new ArrayList<>());
  }

  private static void add(String[] parts, Patch patch) {
    if (parts.length == 2) {
      Term term = Term.valueOf(parts[0]);
      if (term.isDate()) {
        checkDate(parts[1]);
      } else if (term == Term.CIVIL_STATUS) {
        NotificationRowBuilder.civilStatus(parts[1]);
      }
      check(term != Term.EMIGRATED || DAY.matcher(parts[1]).matches());
      check(term != Term.EXIT || NavetRecord.EXITS.contains(parts[1]));
      patch.terms.put(term, parts[1]);
      return;
    }
    check(parts.length == 4);
    Patch.Entry entry = new Patch.Entry(parts[0], parts[1], parts[2], parts[3]);
    checkDate(entry.date());
    check(
        entry.kind().equals(Patch.Entry.CITIZENSHIP)
            || entry.kind().equals(Patch.Entry.STILLBIRTH)
            || NavetRecord.isRelation(entry.kind(), entry.value()));
    patch.entries.add(entry);
  }

  private static void checkDate(String date) {
    check(date.isEmpty() || PartialDate.checked("a date", date).equals(date));
  }

  private static void check(boolean sound) {
    if (!sound) {
      throw damaged();
    }
  }

  private static RefusedException damaged() {
    return new RefusedException(
        "The register holds a damaged Navet record. Delete local/, which popreg makes again. If that does not help, restore a backup.");
  }
}
