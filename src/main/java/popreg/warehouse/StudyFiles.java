package popreg.warehouse;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.overcoverage.Mark;
import popreg.demography.overcoverage.MarkedResident;
import popreg.demography.overcoverage.Nowcast;
import popreg.demography.overcoverage.OvercoverageRule;
import popreg.demography.overcoverage.Study;
import popreg.demography.overcoverage.StudyYear;
import popreg.demography.overcoverage.Verdict;

/**
 * The overcoverage model's results as two Parquet files: one of marked persons, and one of years.
 */
public final class StudyFiles {
  private static final String MARKS =
      """
      identity VARCHAR, year INTEGER, person VARCHAR, original BOOLEAN, adjusted BOOLEAN,
      suspected BOOLEAN, estimated BOOLEAN, rules VARCHAR, weight_staying DOUBLE, weight_left DOUBLE,
      inactive_from INTEGER, inactive_to INTEGER
      """;

  private static final String YEARS =
      """
      year INTEGER, status VARCHAR, last_study_year INTEGER, nowcast BIGINT, low BIGINT, high BIGINT, note VARCHAR,
      lacking_facts VARCHAR, foreign_amount BOOLEAN
      """;

  /** In the place of a status. */
  private static final String NO_FACTS = "no_facts";

  private static final String NO_AMOUNT = "no_amount";

  private final DuckDb database;
  private final AnnualFiles files;

  public StudyFiles(DuckDb database, AnnualFiles files) {
    this.database = database;
    this.files = files;
  }

  public TableAppender newMarks() {
    return database.table("marks", MARKS);
  }

  public static void add(String identity, MarkedResident marking, TableAppender marks) {
    Verdict verdict = marking.verdict();
    List<@Nullable Object> row =
        new ArrayList<>(
            List.of(
                identity,
                marking.year(),
                marking.number(),
                marking.original(),
                marking.adjusted(),
                marking.has(Mark.SUSPECTED),
                marking.has(Mark.ESTIMATED)));
    row.addAll(
        verdict == null
            ? Collections.nCopies(5, null)
            : List.of(
                OvercoverageRule.numbers(verdict.fired()),
                verdict.staying(),
                verdict.left(),
                verdict.firstInactive(),
                verdict.lastInactive()));
    marks.add(row.toArray());
  }

  /** Writes the marks, which must have been closed, and the years. */
  public void write(Study study) throws IOException {
    database.write("FROM marks ORDER BY year, person", files.marks());
    try (TableAppender rows = database.table("study", YEARS)) {
      for (StudyYear year : study.years()) {
        Nowcast nowcast = year.nowcast();
        Study.Inputs inputs = study.inputs().get(study.years().indexOf(year));
        rows.add(
            year.year(),
            year.status(),
            year.lastStudyYear(),
            nowcast == null ? null : nowcast.persons(),
            nowcast == null ? null : nowcast.low(),
            nowcast == null ? null : nowcast.high(),
            year.note(),
            String.join(" ", inputs.lackingFacts()),
            inputs.foreignAmount());
      }
      study
          .missing()
          .facts()
          .forEach(year -> rows.add(year, NO_FACTS, null, null, null, null, null, null, null));
      study
          .missing()
          .priceBaseAmount()
          .forEach(year -> rows.add(year, NO_AMOUNT, null, null, null, null, null, null, null));
    }
    database.write("FROM study ORDER BY year, status", files.study());
  }

  public Study study() {
    Study study =
        new Study(
            new ArrayList<>(),
            new ArrayList<>(),
            new Study.Missing(new ArrayList<>(), new ArrayList<>()));
    database.query(
        "FROM " + DuckDb.parquet(files.study()),
        row -> {
          int year = row.getInt("year");
          String status = row.getString("status");
          switch (status) {
            case NO_FACTS -> study.missing().facts().add(year);
            case NO_AMOUNT -> study.missing().priceBaseAmount().add(year);
            default -> {
              study.years().add(studyYear(row));
              study
                  .inputs()
                  .add(
                      new Study.Inputs(
                          year,
                          Stream.of(row.getString("lacking_facts").split(" "))
                              .filter(code -> !code.isEmpty())
                              .toList(),
                          row.getBoolean("foreign_amount")));
            }
          }
        });
    return study;
  }

  private static StudyYear studyYear(ResultSet row) throws SQLException {
    return new StudyYear(
        row.getInt("year"),
        DuckDb.constant(StudyYear.Status.class, row.getString("status")),
        row.getInt("last_study_year"),
        row.getObject("nowcast") == null
            ? null
            : new Nowcast(row.getLong("nowcast"), row.getLong("low"), row.getLong("high")),
        row.getString("note"));
  }

  /** A query for a year's marked persons. */
  public String marks(int year) {
    return "SELECT * EXCLUDE (identity, year) FROM "
        + DuckDb.parquet(files.marks())
        + " WHERE year = "
        + year;
  }

  /** A query for a year's residents, with the columns {@code rules} and {@code marks}. */
  public String marked(int year) {
    return "SELECT resident.*, rules, concat_ws(' ', 'population', if(original, 'original', NULL), if(adjusted, 'adjusted', NULL),"
        + " if(suspected, 'suspected', NULL), if(estimated, 'estimated', NULL)) AS marks FROM "
        + DuckDb.parquet(files.population(year))
        + " AS resident LEFT JOIN ("
        + marks(year)
        + ") USING (person)";
  }

  /** The years in which someone is marked, under this number or another of theirs. */
  public List<MarkedResident> markings(String person) {
    List<MarkedResident> markings = new ArrayList<>();
    String marks = "FROM " + DuckDb.parquet(files.marks());
    database.query(
        marks
            + " WHERE identity IN (SELECT identity "
            + marks
            + " WHERE ? IN (person, identity)) ORDER BY year, person",
        List.of(person),
        row ->
            markings.add(
                new MarkedResident(
                    row.getInt("year"),
                    row.getString("person"),
                    row.getBoolean("original"),
                    row.getBoolean("adjusted"),
                    row.getBoolean("suspected")
                        ? new Verdict(
                            row.getInt("inactive_from"),
                            row.getInt("inactive_to"),
                            OvercoverageRule.ofNumbers(row.getString("rules")),
                            row.getDouble("weight_staying"),
                            row.getDouble("weight_left"))
                        : null)));
    return markings;
  }
}
