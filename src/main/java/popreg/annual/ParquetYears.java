package popreg.annual;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import popreg.demography.counts.AnnualRegister;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counted;
import popreg.demography.counts.Counts;
import popreg.demography.overcoverage.MarkedResident;
import popreg.demography.overcoverage.Study;
import popreg.demography.projection.RegisterYears;
import popreg.demography.region.Regions;
import popreg.register.figures.Tally;

/** The annual registers, read from their Parquet files. */
public final class ParquetYears implements RegisterYears, AutoCloseable {
  private static final String ADDRESS = "municipality, deso, property";

  /** Of an event: what all kinds have. */
  private static final String EVENT =
      """
      person, record_key, id, date, month, notified, known, delay, age, age_at_year_end, birth_date, birth_year, sex,
      birth_country, born, citizenship, civil_status, background, background_detail, grounds, immigration_date,
      years_since_immigration, protected, municipality, deso, property, dwelling, address_type, education, household_type
      """;

  private final Duck duck;
  private final AnnualFiles files;
  private final List<Integer> years;
  private final Regions regions;
  private final StudyFiles studyFiles;

  /** The registers of these years, for which the annual work must have been done. */
  public ParquetYears(AnnualFiles files, List<Integer> years, Regions regions) {
    duck = new Duck(files.scratch());
    this.files = files;
    this.years = years;
    this.regions = regions;
    studyFiles = new StudyFiles(duck, files);
  }

  @Override
  public List<Integer> years() {
    return years;
  }

  @Override
  public Regions regions() {
    return regions;
  }

  @Override
  public Counts counts(AnnualRegister register, int year) {
    String records =
        register == AnnualRegister.FLOWS
            ? "FROM " + Duck.parquet(files.events(year))
            : records(register, year);
    return (by, where, action) -> count(records, by, where, action);
  }

  @Override
  public Study study() {
    return years.isEmpty() ? Study.NONE : studyFiles.study();
  }

  @Override
  public Counts marked(int year) {
    return (by, where, action) -> count(studyFiles.marked(year), by, where, action);
  }

  @Override
  public Counts women(int year) {
    String residents = Duck.parquet(files.population(year));
    String records =
        "SELECT record_key, age, coalesce(children, 0) AS children FROM "
            + residents
            + " LEFT JOIN (SELECT mother AS person, count(*) AS children FROM (SELECT mother FROM "
            + residents
            + " UNION ALL SELECT mother FROM "
            + Duck.parquet(files.departed(year))
            + ") GROUP BY mother) USING (person) WHERE sex = 'F' AND age < 50";
    return (by, where, action) -> count(records, by, where, action);
  }

  /** The study years in which someone is marked, under this number or another of theirs. */
  public List<MarkedResident> markings(String person) {
    return years.isEmpty() ? List.of() : studyFiles.markings(person);
  }

  private void count(
      String records, List<Column> by, Map<Column, Set<String>> where, Consumer<Counted> action) {
    StringJoiner conditions = new StringJoiner(" AND ", " WHERE ", "").setEmptyValue("");
    List<String> parameters = new ArrayList<>();
    where.forEach(
        (column, values) -> {
          conditions.add(
              values.isEmpty()
                  ? "false"
                  : text(column) + " IN (?" + ", ?".repeat(values.size() - 1) + ")");
          parameters.addAll(values);
        });
    String values = by.stream().map(column -> ", " + text(column)).collect(Collectors.joining());
    String groups =
        by.stream().map(ParquetYears::name).collect(Collectors.joining(", ", " GROUP BY (", ")"));
    duck.query(
        "SELECT count(*), (sum(record_key) & 4294967295)::BIGINT"
            + values
            + " FROM ("
            + records
            + ")"
            + conditions
            + groups
            + " HAVING count(*) > 0",
        parameters,
        row -> {
          String[] found = new String[by.size()];
          for (int i = 0; i < found.length; i++) {
            found[i] = row.getString(i + 3);
          }
          action.accept(
              new Counted(by, List.of(found), new Tally(row.getLong(1), (int) row.getLong(2))));
        });
  }

  private static String name(Column column) {
    return '"' + column.code() + '"';
  }

  private static String text(Column column) {
    return "coalesce(" + name(column) + "::VARCHAR, '')";
  }

  /** A query for the register's rows, with their record keys. */
  private String records(AnnualRegister register, int year) {
    String population = " FROM " + Duck.parquet(files.population(year));
    return switch (register) {
      case POPULATION ->
          "SELECT * EXCLUDE (family_key, household_key, family_children, household_imputed)"
              + population;
      case FAMILIES ->
          "SELECT family, family_key AS record_key, "
              + ADDRESS
              + ", family_size AS size, family_children AS children, family_type AS type"
              + population
              + " WHERE family = person";
      case HOUSEHOLDS ->
          "SELECT household, household_key AS record_key, "
              + ADDRESS
              + ", dwelling, household_size AS size, household_type AS type, household_imputed AS imputed, tenure"
              + population
              + " WHERE household = person";
      case FLOWS -> "FROM " + Duck.parquet(files.flows(year));
      case BIRTHS ->
          events(
              register,
              year,
              "mother, father, birth_order, mother_age, mother_age_at_year_end, mother_civil_status, mother_birth_country, father_age, father_civil_status, father_birth_country");
      case DEATHS -> events(register, year, "days_lived");
      case IMMIGRATIONS, EMIGRATIONS -> events(register, year, "country");
      case MOVES ->
          events(
              register,
              year,
              "border, before_municipality, before_deso, before_property, before_dwelling");
      case MARRIAGES -> events(register, year, "before_civil_status, partner");
      case DIVORCES, WIDOWHOODS -> events(register, year, "before_civil_status, before_partner");
      case CITIZENSHIP_CHANGES -> events(register, year, "before_citizenship");
      case STILLBIRTHS -> events(register, year, "partner");
    };
  }

  private String events(AnnualRegister register, int year, String ownColumns) {
    return "SELECT "
        + EVENT
        + ", "
        + ownColumns
        + " FROM "
        + Duck.parquet(files.events(year))
        + " WHERE type = "
        + Duck.literal(register.event().orElseThrow().code());
  }

  /**
   * Writes a register without its record keys: whoever had those could undo the disclosure control.
   */
  void export(AnnualRegister register, int year, Path file) throws IOException {
    String internal =
        register == AnnualRegister.POPULATION ? "record_key, latest_education" : "record_key";
    duck.write("SELECT * EXCLUDE (" + internal + ") FROM (" + records(register, year) + ")", file);
  }

  void exportMarks(int year, Path file) throws IOException {
    duck.write(studyFiles.marks(year), file);
  }

  @Override
  public void close() {
    duck.close();
  }
}
