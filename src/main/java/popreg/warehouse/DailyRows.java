package popreg.warehouse;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import popreg.register.Address;
import popreg.register.Area;
import popreg.register.LearnedStep;
import popreg.register.Notification;
import popreg.register.NotificationType;
import popreg.register.PersonState;
import popreg.register.PersonalDetails;
import popreg.register.Step;

/**
 * The layout of the rows from which the tables of any day are summed. Each has a weight of 1 or -1
 * and the day from which it counts, so that a correction adds rows and rewrites none.
 */
public final class DailyRows {
  /** The dates of birth and immigration are numbers such as 20190131, which give ages quickly. */
  static final String RESIDENT_COLUMNS =
      """
      date DATE, known DATE, weight INTEGER, record_key INTEGER, municipality VARCHAR, deso VARCHAR, property VARCHAR,
      address_type VARCHAR, sex VARCHAR, birth_date INTEGER, birth_country VARCHAR, citizenship VARCHAR,
      civil_status VARCHAR, grounds VARCHAR, immigration_date INTEGER, protected BOOLEAN, flow BOOLEAN
      """;

  /** Only marriages and divorces name persons, who are needed to find the couples. */
  static final String EVENT_COLUMNS =
      RESIDENT_COLUMNS
          + """
          , type VARCHAR, delay INTEGER, country VARCHAR, before_municipality VARCHAR, before_deso VARCHAR,
          before_property VARCHAR, before_civil_status VARCHAR, before_citizenship VARCHAR, person VARCHAR, spouse VARCHAR
          """;

  private DailyRows() {}

  /** Gives the rows that take the person out of the state before a step, and into that after it. */
  public static void ofResident(
      LearnedStep learned, int recordKey, Area area, Consumer<@Nullable Object[]> rows) {
    Step step = learned.step();
    if (step.before().equals(step.after())) {
      return;
    }
    if (area.holds(step.before())) {
      rows.accept(row(learned, -learned.weight(), recordKey, step.before()));
    }
    if (area.holds(step.after())) {
      rows.accept(row(learned, learned.weight(), recordKey, step.after()));
    }
  }

  /**
   * A query for the same rows of persons who have one row in the journal, which is of the base
   * file.
   *
   * @param recordKey the SQL function that gives a person's record key
   */
  public static String ofBaseFile(String journalRows, String recordKey) {
    return """
        SELECT '', 0, date, date, 1, %s(key), municipality, deso, property, address_type, sex,
               year(birth_date) * 10000 + month(birth_date) * 100 + day(birth_date), birth_country, citizenship, civil_status, grounds,
               year(immigration_date) * 10000 + month(immigration_date) * 100 + day(immigration_date), protected, false
        FROM (%s)
        """
        .formatted(recordKey, journalRows);
  }

  /** Gives the step's row, if it is a flow. */
  public static void ofEvent(
      LearnedStep learned, int recordKey, Area area, Consumer<@Nullable Object[]> rows) {
    Step step = learned.step();
    if (!step.flow() || !area.sees(step)) {
      return;
    }
    Notification notification = step.notification();
    PersonState before = step.before();
    boolean marriage = notification.type() == NotificationType.MARRIAGE;
    boolean union = marriage || notification.type() == NotificationType.DIVORCE;
    @Nullable Object[] common = row(learned, learned.weight(), recordKey, step.after());
    @Nullable Object[] own = {
      notification.type(),
      (int) notification.date().until(notification.notified(), ChronoUnit.DAYS),
      notification.country(),
      before.address().municipality(),
      before.address().deso(),
      before.address().property(),
      before.personal().civilStatus(),
      before.personal().citizenship(),
      union ? notification.person() : null,
      union ? (marriage ? step.after() : before).personal().partner() : null
    };
    @Nullable Object[] all = Arrays.copyOf(common, common.length + own.length);
    System.arraycopy(own, 0, all, common.length, own.length);
    rows.accept(all);
  }

  private static @Nullable Object[] row(
      LearnedStep learned, int weight, int recordKey, PersonState state) {
    PersonalDetails personal = state.personal();
    Address address = state.address();
    LocalDate immigrated = personal.immigrationDate();
    return new @Nullable Object[] {
      learned.step().day(),
      learned.known(),
      weight,
      recordKey,
      address.municipality(),
      address.deso(),
      address.property(),
      address.type(),
      personal.sex(),
      number(state.birthDate()),
      personal.birthCountry(),
      personal.citizenship(),
      personal.civilStatus(),
      personal.grounds(),
      immigrated == null ? null : number(immigrated),
      personal.isProtected(),
      learned.step().flow()
    };
  }

  static int number(LocalDate day) {
    return day.getYear() * 10_000 + day.getMonthValue() * 100 + day.getDayOfMonth();
  }
}
