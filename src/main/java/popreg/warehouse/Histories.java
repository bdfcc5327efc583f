package popreg.warehouse;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counted;
import popreg.demography.counts.Counts;
import popreg.demography.counts.ListedCounts;
import popreg.register.History;
import popreg.register.KnownNotification;
import popreg.register.NotificationType;
import popreg.register.PersonJournal;
import popreg.register.RecordKeys;
import popreg.register.figures.Tally;

/** The journal's notifications by person. */
public final class Histories {
  /** The SQL for a row's known day, unless it is of the base file. */
  static final String KNOWN = "greatest(notified, closed_through + 1)";

  private final Generation generation;
  private final RecordKeys keys;

  Histories(Generation generation) {
    this.generation = generation;
    keys = new RecordKeys(generation.secret());
  }

  /** The person's accepted notifications; empty if there are none. */
  public Optional<History> of(String person) {
    return journalOf(person)
        .map(PersonJournal::history)
        .filter(history -> !history.entries().isEmpty());
  }

  public Optional<PersonJournal> journalOf(String person) {
    List<PersonJournal> found = new ArrayList<>();
    forEachPerson("key = ?", List.of(person), found::add);
    return found.stream().findAny();
  }

  public void forEachPerson(Consumer<PersonJournal> action) {
    forEachPerson("true", List.of(), action);
  }

  /** Those whom the delivery has a row about. */
  public void forEachPersonIn(long delivery, Consumer<PersonJournal> action) {
    forEachPerson(hasRow("delivery = " + delivery), List.of(), action);
  }

  /** Those of them who have a finding. */
  public void forEachPersonWithAFindingIn(long delivery, Consumer<PersonJournal> action) {
    forEachPerson(
        hasRow("delivery = " + delivery)
            + " AND key IN (SELECT split_part(key, chr(9), 1) FROM ("
            + generation.rows(Part.FINDINGS)
            + "))",
        List.of(),
        action);
  }

  /** Give at most a few thousand. */
  public void forEachPersonOf(Collection<String> persons, Consumer<PersonJournal> action) {
    if (!persons.isEmpty()) {
      forEachPerson(
          "key IN (?" + ", ?".repeat(persons.size() - 1) + ")", List.copyOf(persons), action);
    }
  }

  private String hasRow(String condition) {
    return "key IN (SELECT key FROM ("
        + generation.rows(Part.HISTORIES)
        + ") WHERE "
        + condition
        + ")";
  }

  private void forEachPerson(
      String condition, List<String> parameters, Consumer<PersonJournal> action) {
    JournalRows.forEachPerson(
        generation.database(),
        "SELECT *, 0 FROM ("
            + generation.rows(Part.HISTORIES)
            + ") WHERE "
            + condition
            + " ORDER BY key, position",
        parameters,
        (arrivals, unused) ->
            action.accept(PersonJournal.of(arrivals, generation.control(), keys)));
  }

  /**
   * Each first notification of an event dated in the month, once, by type and days of delay. The
   * annual registers would not do: they come only with the final release, and lack the slowest
   * notifications of all.
   *
   * @param knownBy the last day whose notifications count, or null for all
   */
  public Counts delays(YearMonth month, @Nullable LocalDate knownBy) {

    String flows =
        Stream.of(NotificationType.values())
            .filter(NotificationType::isFlow)
            .map(type -> DuckDb.literal(type.code()))
            .collect(Collectors.joining(", "));
    String inMonth = "date BETWEEN '" + month.atDay(1) + "' AND '" + month.atEndOfMonth() + "'";
    // Only their whole histories show what still counts for those whom a withdrawal has touched.
    String touched =
        generation.control().withdrawals().isEmpty()
            ? "false"
            : hasRow(JournalRows.isOf(generation.control().withdrawals()));
    List<Counted> delays =
        generation
            .database()
            .list(
                "SELECT key, arg_min(type, position), arg_min(notified - date, position) FROM ("
                    + generation.rows(Part.HISTORIES)
                    + ") WHERE "
                    + inMonth
                    + " AND NOT "
                    + touched
                    + " AND corrects IS NULL AND type IN ("
                    + flows
                    + ")"
                    + (knownBy == null ? "" : " AND " + KNOWN + " <= '" + knownBy + "'")
                    + " GROUP BY key, id",
                List.of(),
                row -> delay(row.getString(2), row.getLong(3), keys.of(row.getString(1))));
    forEachPerson(
        touched + " AND " + hasRow(inMonth),
        List.of(),
        person ->
            person.history().entries().stream()
                .filter(entry -> entry.countsOn(requireNonNullElse(knownBy, LocalDate.MAX)))
                .map(KnownNotification::notification)
                .filter(
                    n ->
                        n.corrects() == null
                            && n.type().isFlow()
                            && YearMonth.from(n.date()).equals(month))
                .forEach(
                    n ->
                        delays.add(
                            delay(
                                n.type().code(),
                                n.date().until(n.notified(), ChronoUnit.DAYS),
                                person.recordKey()))));
    return new ListedCounts(delays);
  }

  private static Counted delay(String type, long days, int recordKey) {
    return new Counted(
        List.of(Column.TYPE, Column.DELAY),
        List.of(type, Long.toString(days)),
        new Tally(1, recordKey));
  }
}
