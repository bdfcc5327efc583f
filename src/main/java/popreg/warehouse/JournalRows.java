package popreg.warehouse;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import popreg.register.Address;
import popreg.register.AddressType;
import popreg.register.Arrival;
import popreg.register.CivilStatus;
import popreg.register.Grounds;
import popreg.register.Marker;
import popreg.register.Notification;
import popreg.register.NotificationType;
import popreg.register.Origin;
import popreg.register.PersonalDetails;
import popreg.register.Sex;
import popreg.register.Withdrawal;

/**
 * The layout of the rows that hold the journal's notifications. A row's key is the person, and its
 * position the order of arrival.
 */
public final class JournalRows {
  static final String COLUMNS =
      """
      id VARCHAR, type VARCHAR, date DATE, notified DATE, corrects VARCHAR,
      birth_date DATE, sex VARCHAR, birth_country VARCHAR, citizenship VARCHAR, civil_status VARCHAR,
      mother VARCHAR, father VARCHAR, partner VARCHAR, grounds VARCHAR, protected BOOLEAN, immigration_date DATE,
      municipality VARCHAR, deso VARCHAR, property VARCHAR, dwelling VARCHAR, address_type VARCHAR,
      country VARCHAR, previous VARCHAR, delivery BIGINT, file VARCHAR, line BIGINT, closed_through DATE,
      marker BIGINT
      """;

  private JournalRows() {}

  /** The values of an arrival's row. */
  public static @Nullable Object[] of(Arrival arrival) {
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

  /**
   * Gives the action each person's arrivals, and the last column of their last row.
   *
   * @param query gives the rows by key and position, with one more column of numbers
   */
  public static void forEachPerson(
      DuckDb database,
      String query,
      List<String> parameters,
      ObjIntConsumer<List<Arrival>> action) {
    List<Arrival> arrivals = new ArrayList<>();
    AtomicInteger last = new AtomicInteger();
    Runnable finish =
        () -> {
          if (!arrivals.isEmpty()) {
            action.accept(List.copyOf(arrivals), last.get());
            arrivals.clear();
          }
        };
    database.query(
        query,
        parameters,
        row -> {
          Arrival arrival = read(row);
          if (!arrivals.isEmpty()
              && !arrivals.get(0).notification().person().equals(arrival.notification().person())) {
            finish.run();
          }
          arrivals.add(arrival);
          last.set(row.getInt(31));
        });
    finish.run();
  }

  /** The SQL condition for rows of these withdrawn deliveries. */
  public static String isOf(List<Withdrawal> withdrawals) {
    return withdrawals.stream()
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
