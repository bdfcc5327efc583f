package popreg.warehouse;

import static java.util.Objects.requireNonNullElse;

import java.sql.ResultSet;
import java.sql.SQLException;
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
import popreg.register.Address;
import popreg.register.AddressType;
import popreg.register.Arrival;
import popreg.register.CivilStatus;
import popreg.register.Control;
import popreg.register.Grounds;
import popreg.register.History;
import popreg.register.KnownNotification;
import popreg.register.Marker;
import popreg.register.Notification;
import popreg.register.NotificationType;
import popreg.register.Origin;
import popreg.register.PersonJournal;
import popreg.register.PersonalDetails;
import popreg.register.RecordKeys;
import popreg.register.Sex;
import popreg.register.figures.Tally;

/**
 * The journal's notifications by person. A row's key is the person, and its position the order of
 * arrival.
 */
public final class Histories {
  static final String COLUMNS =
      """
      id VARCHAR, type VARCHAR, date DATE, notified DATE, corrects VARCHAR,
      birth_date DATE, sex VARCHAR, birth_country VARCHAR, citizenship VARCHAR, civil_status VARCHAR,
      mother VARCHAR, father VARCHAR, partner VARCHAR, grounds VARCHAR, protected BOOLEAN, immigration_date DATE,
      municipality VARCHAR, deso VARCHAR, property VARCHAR, dwelling VARCHAR, address_type VARCHAR,
      country VARCHAR, previous VARCHAR, delivery BIGINT, file VARCHAR, line BIGINT, closed_through DATE,
      marker BIGINT
      """;

  /** The SQL for a row's known day, unless it is of the base file. */
  static final String KNOWN = "greatest(notified, closed_through + 1)";

  /** The values of an arrival's row. */
  public static @Nullable Object[] row(Arrival arrival) {
    Notification n = arrival.notification();
    Origin origin = arrival.origin();
    PersonalDetails p = n.personal();
    Address a = n.address();
    return new @Nullable Object[] {
      n.id(),
      n.type(),
      n.date(),
      n.notified(),
      n.corrects(),
      p.birthDate(),
      p.sex(),
      p.birthCountry(),
      p.citizenship(),
      p.civilStatus(),
      p.mother(),
      p.father(),
      p.partner(),
      p.grounds(),
      p.isProtected(),
      p.immigrationDate(),
      a.municipality(),
      a.deso(),
      a.property(),
      a.dwelling(),
      a.type(),
      n.country(),
      n.previous(),
      origin.delivery(),
      origin.file(),
      origin.line(),
      arrival.after().closedThrough(),
      arrival.after().sequence()
    };
  }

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
    Control control = generation.control();
    List<Arrival> arrivals = new ArrayList<>();
    Runnable finish =
        () -> {
          if (!arrivals.isEmpty()) {
            int recordKey = keys.of(arrivals.get(0).notification().person());
            action.accept(
                new PersonJournal(
                    recordKey,
                    List.copyOf(arrivals),
                    control.withdrawals(),
                    control.settings().calendar()));
            arrivals.clear();
          }
        };
    generation
        .database()
        .query(
            "FROM ("
                + generation.rows(Part.HISTORIES)
                + ") WHERE "
                + condition
                + " ORDER BY key, position",
            parameters,
            row -> {
              if (!arrivals.isEmpty()
                  && !arrivals.get(0).notification().person().equals(row.getString(1))) {
                finish.run();
              }
              arrivals.add(read(row));
            });
    finish.run();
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
            : hasRow(isWithdrawn(generation.control()));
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

  /** The SQL condition for rows of withdrawn deliveries. */
  static String isWithdrawn(Control control) {
    return control.withdrawals().stream()
        .map(each -> ", " + each.delivery())
        .collect(Collectors.joining("", "delivery IN (-1", ")"));
  }

  private static Arrival read(ResultSet row) throws SQLException {
    PersonalDetails personal =
        new PersonalDetails(
            row.getObject(8, LocalDate.class),
            constant(Sex.class, row.getString(9)),
            row.getString(10),
            row.getString(11),
            constant(CivilStatus.class, row.getString(12)),
            row.getString(13),
            row.getString(14),
            row.getString(15),
            constant(Grounds.class, row.getString(16)),
            (Boolean) row.getObject(17),
            row.getObject(18, LocalDate.class));
    Address address =
        new Address(
            row.getString(19),
            row.getString(20),
            row.getString(21),
            row.getString(22),
            constant(AddressType.class, row.getString(23)));
    return new Arrival(
        new Notification(
            row.getString(3),
            row.getString(1),
            DuckDb.constant(NotificationType.class, row.getString(4)),
            row.getObject(5, LocalDate.class),
            row.getObject(6, LocalDate.class),
            row.getString(7),
            personal,
            address,
            row.getString(24),
            row.getString(25)),
        new Origin(row.getLong(26), row.getString(27), row.getLong(28)),
        new Marker(row.getLong(30), row.getObject(29, LocalDate.class)));
  }

  private static <E extends Enum<E>> @Nullable E constant(Class<E> type, @Nullable String code) {
    return code == null ? null : DuckDb.constant(type, code);
  }
}
