package popreg.intake.navet;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;
import popreg.register.spelling.NormalText;

/**
 * A Navet record, stripped to what the register needs. Its text is a stored format: lines with tabs
 * between their parts, the first of which begins with the version. A record is always followed by
 * the rules of its version, since the notifications that it gave are in the journal.
 */
public final class Patch {
  /** Version 1 saw a return only by its Invandringsdatum, and none under a new number. */
  static final int VERSION = 2;

  /** How much of the person a record holds. */
  enum Scope {
    /** The whole record, in a total extract. */
    EXTRACT,
    /** All, among changes, of someone who is new to the receiver. */
    WHOLE,
    /** What is absent is unchanged. */
    CHANGE
  }

  /**
   * A relation, a citizenship or a stillbirth.
   *
   * @param kind a relation's code, or one of the two below
   * @param value the relative's number, the country, or the stillbirth's place among those of its
   *     day
   */
  record Entry(String kind, String value, String date, String status) {
    static final String CITIZENSHIP = "citizenship";
    static final String STILLBIRTH = "DF";

    boolean isAnnulled() {
      return status.equals("AN");
    }

    boolean isOver() {
      return isAnnulled() || status.equals("AS") || status.equals("AV") || status.equals("IV");
    }
  }

  final int version;
  final Scope scope;
  final String postId;
  final String changed;
  final LocalDate notified;

  /** An empty value removes the term. */
  final Map<Term, String> terms;

  final List<Entry> entries;
  private final String person;

  Patch(
      int version,
      String person,
      Scope scope,
      String postId,
      String changed,
      LocalDate notified,
      Map<Term, String> terms,
      List<Entry> entries) {
    this.version = version;
    this.person = person;
    this.scope = scope;
    this.postId = postId;
    this.changed = changed;
    this.notified = notified;
    this.terms = terms;
    this.entries = entries;
  }

  public String person() {
    return person;
  }

  public boolean isOfExtract() {
    return scope == Scope.EXTRACT;
  }

  /** The old numbers that it refers to, or the person's own if it removes a deregistration. */
  public List<String> numbersThatMayHaveEmigrated() {
    Terms given = new Terms(terms);
    if (isOfExtract() || given.has(Term.EXIT) || !given.has(Term.ADDRESS_DATE)) {
      return List.of();
    }
    if (given.has(Term.OTHER_NUMBER) || given.has(Term.EARLIER_NUMBERS)) {
      return Stream.of(
              (given.get(Term.OTHER_NUMBER) + " " + given.get(Term.EARLIER_NUMBERS)).split(" "))
          .filter(old -> !old.isEmpty() && !NavetRecord.isCoordinationNumber(old))
          .distinct()
          .toList();
    }
    return scope == Scope.CHANGE && terms.containsKey(Term.EXIT) ? List.of(person) : List.of();
  }

  /** A copy with a value from elsewhere, unless that is empty or the record has its own. */
  Patch knowing(Term term, String value) {
    Map<Term, String> more = new EnumMap<>(terms);
    if (!value.isEmpty()) {
      more.putIfAbsent(term, value);
    }
    return new Patch(version, person, scope, postId, changed, notified, more, entries);
  }

  /** Whether it is a stored record again. A change may be sent a second time on a later day. */
  boolean repeats(Patch stored) {
    return scope == stored.scope
        && postId.equals(stored.postId)
        && changed.equals(stored.changed)
        && entries.equals(stored.entries)
        && Stream.of(Term.values()).allMatch(term -> hasSame(term, stored))
        && (notified.equals(stored.notified)
            || (isOfExtract() ? stored.isDatedByLastChange() : !(postId + changed).isEmpty()));
  }

  /** Version 1 knew fewer countries by name, and no normal form of text. */
  private boolean hasSame(Term term, Patch stored) {
    String then = stored.terms.get(term);
    return term == Term.EMIGRATED
        || term == Term.EARLIER_NUMBERS
        || Objects.equals(terms.get(term), then == null ? null : NormalText.of(then))
        || (stored.version == 1
            && term == Term.BIRTH_COUNTRY
            && "unknown".equals(then)
            && terms.containsKey(term));
  }

  /** Whether the record is dated as version 1 dated an extract that had no utsokningsdatum. */
  private boolean isDatedByLastChange() {
    return version == 1 && changed.startsWith(notified.format(DateTimeFormatter.BASIC_ISO_DATE));
  }

  public String text() {
    StringJoiner lines =
        new StringJoiner("\n")
            .add(
                String.join(
                    "\t",
                    Integer.toString(version),
                    scope.name(),
                    postId,
                    changed,
                    notified.toString()));
    terms.forEach((term, value) -> lines.add(term.name() + "\t" + value));
    entries.forEach(
        entry ->
            lines.add(
                String.join("\t", entry.kind(), entry.value(), entry.date(), entry.status())));
    return lines.toString();
  }

  /** Reads what {@link #text} has written, and refuses any other text. */
  static Patch of(String person, String text) {
    return StoredPatch.read(person, text);
  }
}
