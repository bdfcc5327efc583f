package popreg.annual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import popreg.avro.DepartureRecord;
import popreg.avro.EducationCode;
import popreg.files.Directories;
import popreg.register.Finding;
import popreg.register.Parentage;
import popreg.register.Rule;
import popreg.warehouse.AnnualFiles;
import popreg.warehouse.DuckDb;

/**
 * Makes the annual registers from the snapshots' files and the view {@code facts}. A year is made
 * again whenever its facts, or those of the year before, have changed.
 */
final class YearRegisters {
  private final DuckDb database;
  private final AnnualFiles files;
  private final List<Integer> years;
  private final List<Integer> strangeFacts = new ArrayList<>();

  /** For all of a register's final years. The table {@code departures} must have been filled. */
  YearRegisters(DuckDb database, AnnualFiles files, List<Integer> years, String country)
      throws IOException {
    this.database = database;
    this.files = files;
    this.years = years;
    database.set("country", DuckDb.literal(country));
    database.execute(
        "CREATE OR REPLACE TABLE number_changes AS SELECT min(year) AS year, person AS later, previous AS earlier FROM (SELECT year, person, previous FROM departures UNION ALL "
            + ofEveryYear("person, previous", files::residents)
            + " UNION ALL "
            + ofEveryYear("person, previous", files::flows)
            + ") WHERE previous <> person GROUP BY ALL");
    database.view(
        "birth_notifications",
        "FROM (" + ofEveryYear("person, id, type", files::flows) + ") WHERE type = 'birth'");
    database.execute(
        "CREATE TYPE IF NOT EXISTS education AS "
            + DuckDb.enumOf(EducationCode.getClassSchema().getEnumSymbols().stream()));
    database.run("definitions.sql");
    database.execute(
        "CREATE OR REPLACE TABLE whole_lineage AS FROM lineage_through(" + last() + ")");
  }

  /** The table {@code departures}, empty. */
  static StagedTable departures(DuckDb database) {
    return new StagedTable(database, "departures", DepartureRecord.getClassSchema());
  }

  private String ofEveryYear(String columns, IntFunction<Path> file) {
    return years.stream()
        .map(
            year ->
                "SELECT "
                    + year
                    + " AS year, "
                    + columns
                    + " FROM "
                    + DuckDb.parquet(file.apply(year)))
        .collect(Collectors.joining(" UNION ALL "));
  }

  private int last() {
    return years.get(years.size() - 1);
  }

  /**
   * Makes what is missing or stale, leaves the last year's people open, and returns each year's
   * stamp.
   */
  List<String> refresh(IntConsumer yearDone) throws IOException {
    List<String> stamps = new ArrayList<>();
    String factsBefore = "";
    for (int year : years) {
      database.set("year", year);
      database.view(
          "snapshot",
          "SELECT * RENAME (file_row_number AS place) FROM "
              + DuckDb.numbered(files.residents(year)));
      database.run("facts-of-year.sql");
      String facts = database.text("FROM facts_stamp");
      String stamp = factsBefore + ";" + facts;
      if (!files.hasRegisters(year) || !Files.readString(files.stamp(year)).equals(stamp)) {
        Files.deleteIfExists(files.stamp(year));
        make(year);
        Directories.replace(files.stamp(year), stamp);
      }
      stamps.add(stamp);
      factsBefore = facts;
      yearDone.accept(year);
    }
    openPeople(last());
    return stamps;
  }

  /** Of the years that the refresh made, those whose facts are mostly about no resident. */
  List<Integer> yearsWithStrangeFacts() {
    return strangeFacts;
  }

  private void make(int year) throws IOException {
    boolean first = year == years.get(0);
    openPeople(year);
    database.view(
        "population_before",
        first ? "FROM no_population" : "FROM " + DuckDb.parquet(files.population(year - 1)));
    database.view("first_snapshot", "FROM " + DuckDb.parquet(files.residents(years.get(0))));
    database.view("first_flows", "FROM " + DuckDb.parquet(files.flows(years.get(0))));
    database.sideBySide(
        List.of(
            own -> Placements.form(own, year, 0),
            own -> own.run("facts.sql"),
            own -> Placements.form(own, year, 1),
            own -> own.run("backgrounds.sql")));
    database.run("placements.sql");
    if (Boolean.parseBoolean(database.text("FROM facts_are_mostly_of_strangers"))) {
      strangeFacts.add(year);
    }
    database.sideBySide(
        List.of(
            own -> {
              own.run("population.sql");
              own.write("FROM population", files.population(year));
              own.execute(
                  "DROP TABLE placements; DROP TABLE backgrounds; DROP TABLE residents_facts");
            },
            own -> {
              own.run("events.sql");
              own.write("FROM events", files.events(year));
            }));
  }

  /** Makes the views of everyone whom the register has seen up to the year's end. */
  private void openPeople(int year) throws IOException {
    database.view(
        "flows",
        "SELECT * RENAME (file_row_number AS place) FROM " + DuckDb.numbered(files.flows(year)));
    if (!Files.exists(files.departed(year))) {
      boolean first = year == years.get(0);
      database.view(
          "snapshot_before",
          first ? "FROM snapshot LIMIT 0" : "FROM " + DuckDb.parquet(files.residents(year - 1)));
      database.view(
          "departed_before",
          first ? "FROM snapshot LIMIT 0" : "FROM " + DuckDb.parquet(files.departed(year - 1)));
      database.run("departed.sql");
      database.write("FROM now_departed", files.departed(year));
    }
    database.view("departed", "FROM " + DuckDb.parquet(files.departed(year)));
    database.run("people.sql");
  }

  /**
   * The findings that compare a child with a parent, as the last year knows them. Call it after a
   * refresh.
   */
  void forEachWarning(Consumer<Finding> action) throws IOException {
    database.run("parent-ages.sql");
    database.query(
        "FROM parent_ages",
        row -> {
          for (Rule rule :
              Parentage.faults(
                  row.getObject("child_born", LocalDate.class),
                  row.getObject("mother_born", LocalDate.class),
                  row.getObject("father_born", LocalDate.class))) {
            action.accept(
                new Finding(
                    row.getString("person"),
                    row.getString("id"),
                    rule,
                    "The person's record " + rule.predicate()));
          }
        });
  }
}
