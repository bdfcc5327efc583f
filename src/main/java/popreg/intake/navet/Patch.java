package popreg.intake.navet;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import popreg.register.RefusedException;

/**
 * A Navet record, stripped to what the register needs. Its text is a stored format: lines with tabs
 * between their parts, the first of which begins with the version.
 */
public final class Patch {
  private static final String VERSION = "1";

  /** How much of the person a record holds. */
  enum Scope {
    /** All, in a total extract. */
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

  final Scope scope;
  final String postId;
  final String changed;
  final LocalDate notified;

  /** An empty value removes the term. */
  final Map<Term, String> terms;

  final List<Entry> entries;
  private final String person;

  Patch(
      String person,
      Scope scope,
      String postId,
      String changed,
      LocalDate notified,
      Map<Term, String> terms,
      List<Entry> entries) {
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

  /** Whether it is the same record again. A change may be sent a second time on a later day. */
  boolean repeats(Patch other) {
    return scope == other.scope
        && postId.equals(other.postId)
        && changed.equals(other.changed)
        && terms.equals(other.terms)
        && entries.equals(other.entries)
        && (notified.equals(other.notified) || (!isOfExtract() && !(postId + changed).isEmpty()));
  }

  public String text() {
    StringJoiner lines =
        new StringJoiner("\n")
            .add(String.join("\t", VERSION, scope.name(), postId, changed, notified.toString()));
    terms.forEach((term, value) -> lines.add(term.name() + "\t" + value));
    entries.forEach(
        entry ->
            lines.add(
                String.join("\t", entry.kind(), entry.value(), entry.date(), entry.status())));
    return lines.toString();
  }

  /** Reads what {@link #text} has written. */
  static Patch of(String person, String text) {
    List<String[]> lines = text.lines().map(line -> line.split("\t", -1)).toList();
    String[] head = lines.get(0);
    if (!head[0].equals(VERSION)) {
      throw new RefusedException(
          "The register holds a Navet record from a newer popreg. Use that version.");
    }
    Patch patch =
        new Patch(
            person,
            Scope.valueOf(head[1]),
            head[2],
            head[3],
            LocalDate.parse(head[4]),
            new EnumMap<>(Term.class),
            new ArrayList<>());
    for (String[] parts : lines.subList(1, lines.size())) {
      if (parts.length == 2) {
        patch.terms.put(Term.valueOf(parts[0]), parts[1]);
      } else {
        patch.entries.add(new Entry(parts[0], parts[1], parts[2], parts[3]));
      }
    }
    return patch;
  }
}
