package popreg.annual;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import popreg.demography.overcoverage.ModelSettings;
import popreg.demography.overcoverage.PersonYear;
import popreg.register.Address;
import popreg.register.AddressType;
import popreg.register.Grounds;
import popreg.register.NotificationType;
import popreg.register.Sex;
import popreg.register.figures.BalanceException;
import popreg.warehouse.AnnualFiles;
import popreg.warehouse.DuckDb;

/**
 * Gathers the traces of everyone who may be marked in some study year, and hands them over person
 * by person.
 */
final class ActivityReader {
  /** In the order in which {@link #read} takes them. */
  private static final String COLUMNS =
      """
      identity, year, coalesce(income, 0), coalesce(capital_income, 0), busy, coalesce(credits, 0), commuter,
      event, passive_event, death, migrations, person,
      age, sex, foreign_citizen, born_abroad, age_at_immigration, grounds, protected,
      municipality, property, address_type,
      family_size, oldest, family_income, gross, most_of_another, another_seen, kin_resident
      """;

  private final BiConsumer<String, Map<Integer, PersonYear>> action;
  private final Map<Integer, PersonYear> years = new HashMap<>();
  private String identity = "";

  private ActivityReader(BiConsumer<String, Map<Integer, PersonYear>> action) {
    this.action = action;
  }

  /** Gives the action each person's last identity number and years, which it must not keep. */
  static void forEachPerson(
      DuckDb database,
      AnnualFiles files,
      List<Integer> studyYears,
      ModelSettings settings,
      BiConsumer<String, Map<Integer, PersonYear>> action)
      throws IOException {
    if (studyYears.isEmpty()) {
      return;
    }
    database.run("overcoverage-definitions.sql");
    for (int year : studyYears) {
      open(database, files, year);
      database.set("livelihood", settings.incomeThreshold(year) + "::DOUBLE");
      database.run("overcoverage-sieve.sql");
    }
    database.execute(
        "CREATE OR REPLACE TABLE candidates AS SELECT DISTINCT identity FROM candidates");
    for (int year : studyYears) {
      open(database, files, year);
      database.run("overcoverage-traces.sql");
      database.execute(
          (year == studyYears.get(0) ? "CREATE OR REPLACE TABLE traces AS" : "INSERT INTO traces")
              + " FROM year_traces");
    }
    ActivityReader traces = new ActivityReader(action);
    database.query("SELECT " + COLUMNS + " FROM traces ORDER BY identity", traces::read);
    traces.finishPerson();
    database.execute("DROP TABLE traces");
  }

  private static void open(DuckDb database, AnnualFiles files, int year) {
    database.set("year", year);
    database.view("population", "FROM " + DuckDb.parquet(files.population(year)));
    database.view("year_events", "FROM " + DuckDb.parquet(files.events(year)));
  }

  /**
   * The driver reads a null flag as false, which is what no trace means. A null amount would be
   * NaN.
   */
  private void read(ResultSet row) throws SQLException {
    if (!identity.equals(row.getString(1))) {
      finishPerson();
      identity = row.getString(1);
    }
    String migrations = row.getString(11);
    PersonYear year =
        new PersonYear(
            new PersonYear.Facts(
                row.getDouble(3),
                row.getDouble(4),
                row.getBoolean(5),
                row.getDouble(6),
                row.getBoolean(7)),
            new PersonYear.Flows(
                row.getBoolean(8),
                row.getBoolean(9),
                row.getBoolean(10),
                migrations == null
                    ? List.of()
                    : Stream.of(migrations.split(" "))
                        .map(type -> DuckDb.constant(NotificationType.class, type))
                        .toList()),
            row.getString(12) == null ? null : residence(row));
    if (years.put(row.getInt(2), year) != null) {
      throw new BalanceException(
          "The overcoverage model found one person twice in " + row.getInt(2));
    }
  }

  private static PersonYear.Residence residence(ResultSet row) throws SQLException {
    String grounds = row.getString(18);
    return new PersonYear.Residence(
        row.getString(12),
        new PersonYear.Profile(
            row.getInt(13),
            Sex.valueOf(row.getString(14)),
            row.getBoolean(15),
            row.getBoolean(16),
            (Integer) row.getObject(17),
            grounds == null ? null : DuckDb.constant(Grounds.class, grounds),
            row.getBoolean(19)),
        new Address(
            row.getString(20),
            null,
            row.getString(21),
            null,
            DuckDb.constant(AddressType.class, row.getString(22))),
        new PersonYear.Relatives(
            row.getInt(23),
            row.getBoolean(24),
            row.getDouble(25),
            row.getDouble(26),
            row.getDouble(27),
            row.getBoolean(28),
            row.getBoolean(29)));
  }

  private void finishPerson() {
    if (!years.isEmpty()) {
      action.accept(identity, years);
      years.clear();
    }
  }
}
