package popreg.warehouse;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
import popreg.register.CivilStatus;
import popreg.register.Grounds;
import popreg.register.History;
import popreg.register.KnownNotification;
import popreg.register.Notification;
import popreg.register.NotificationType;
import popreg.register.Origin;
import popreg.register.PersonalDetails;
import popreg.register.RecordKeys;
import popreg.register.RejectedRows;
import popreg.register.RejectionReason;
import popreg.register.ReleaseCalendar;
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
      country VARCHAR, previous VARCHAR, delivery BIGINT, file VARCHAR, line BIGINT, closed_through DATE
      """;

  /**
   * A notification as it came.
   *
   * @param closedThrough the last day that was closed when it came; null before the first closing
   */
  public record Arrival(
      Notification notification, Origin origin, @Nullable LocalDate closedThrough) {

    /** The values of its row. */
    public @Nullable Object[] row() {
      Notification n = notification;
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
        closedThrough
      };
    }
  }

  private final Generation generation;

  Histories(Generation generation) {
    this.generation = generation;
  }

  /**
   * The person's accepted notifications; empty if there are none. The record key is not filled in.
   */
  public Optional<History> of(String person) {
    List<Arrival> arrivals =
        generation
            .database()
            .list(
                "FROM (" + generation.rows(Part.HISTORIES) + ") WHERE key = ? ORDER BY position",
                List.of(person),
                Histories::read);
    ReleaseCalendar calendar = generation.control().settings().calendar();
    Map<String, KnownNotification> byId = new LinkedHashMap<>();
    accepted(arrivals.stream(), generation.rejectedRows(RejectionReason.HISTORY_FULL))
        .forEach(
            each ->
                byId.putIfAbsent(
                    each.notification.id(),
                    calendar.receive(each.notification, each.closedThrough)));
    return byId.isEmpty()
        ? Optional.empty()
        : Optional.of(new History(0, List.copyOf(byId.values())));
  }

  /**
   * Gives the action each person's arrivals in their order, with repeats but without rejected rows.
   */
  public void forEachPerson(Consumer<List<Arrival>> action) {
    RejectedRows rejected =
        generation.rejectedRows(RejectionReason.ID_REUSED, RejectionReason.HISTORY_FULL);
    List<Arrival> person = new ArrayList<>();
    Runnable finish =
        () -> {
          action.accept(accepted(person.stream(), rejected).toList());
          person.clear();
        };
    generation
        .database()
        .query(
            "FROM (" + generation.rows(Part.HISTORIES) + ") ORDER BY key, position",
            row -> {
              if (!person.isEmpty()
                  && !person.get(0).notification.person().equals(row.getString(1))) {
                finish.run();
              }
              person.add(read(row));
            });
    finish.run();
  }

  private static Stream<Arrival> accepted(Stream<Arrival> arrivals, RejectedRows rejected) {
    return arrivals.filter(each -> !rejected.contains(each.notification, each.origin));
  }

  /**
   * Each first notification of an event dated in the month, once, by type and days of delay. The
   * annual registers would not do: they come only with the final release, and lack the slowest
   * notifications of all.
   *
   * @param knownBy the last day whose notifications count, or null for all
   */
  public Counts delays(YearMonth month, @Nullable LocalDate knownBy) {
    List<Column> columns = List.of(Column.TYPE, Column.DELAY);
    RecordKeys keys = new RecordKeys(generation.secret());
    String flows =
        Stream.of(NotificationType.values())
            .filter(NotificationType::isFlow)
            .map(type -> DuckDb.literal(type.code()))
            .collect(Collectors.joining(", "));
    return new ListedCounts(
        generation
            .database()
            .list(
                "SELECT key, arg_min(type, position), arg_min(notified - date, position) FROM ("
                    + generation.rows(Part.HISTORIES)
                    + ") WHERE date BETWEEN '"
                    + month.atDay(1)
                    + "' AND '"
                    + month.atEndOfMonth()
                    + "' AND corrects IS NULL AND type IN ("
                    + flows
                    + ")"
                    + (knownBy == null
                        ? ""
                        : " AND greatest(notified, closed_through + 1) <= '" + knownBy + "'")
                    + " GROUP BY key, id",
                List.of(),
                row ->
                    new Counted(
                        columns,
                        List.of(row.getString(2), row.getString(3)),
                        new Tally(1, keys.of(row.getString(1))))));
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
        row.getObject(29, LocalDate.class));
  }

  private static <E extends Enum<E>> @Nullable E constant(Class<E> type, @Nullable String code) {
    return code == null ? null : DuckDb.constant(type, code);
  }
}
