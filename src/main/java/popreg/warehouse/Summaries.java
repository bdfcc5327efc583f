package popreg.warehouse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import popreg.demography.counts.Column;

/**
 * A file with the sums of a large register's rows by several sets of columns.
 *
 * @param rows a query for the rows, each with a {@code weight} and a {@code record_key}
 * @param unmarked the summaries of a population, if the rows are only what overcoverage changes in
 *     it. New marks then need no new summary of everyone.
 */
record Summaries(Path file, String rows, @Nullable Path unmarked) {
  /**
   * The columns of each summary, smallest first. They are those that most tables, the measures and
   * the life tables ask for. The last has every column. It may be nearly as long as the records,
   * but a query about one municipality can skip the others in it. A summary is known by its
   * position, so a change here needs a new version in {@link AnnualFiles}.
   */
  private static final List<Set<Column>> COLUMNS =
      List.of(
          Set.of(
              Column.TYPE,
              Column.MARKS,
              Column.MUNICIPALITY,
              Column.SEX,
              Column.SIZE,
              Column.CHILDREN,
              Column.RULES,
              Column.HAS_PROPERTY),
          Set.of(
              Column.TYPE,
              Column.MARKS,
              Column.MUNICIPALITY,
              Column.SEX,
              Column.AGE,
              Column.BIRTH_YEAR,
              Column.CHILDREN),
          Set.of(
              Column.TYPE,
              Column.MARKS,
              Column.MUNICIPALITY,
              Column.SEX,
              Column.DESO,
              Column.PUBLIC_DESO),
          Set.of(Column.MARKS, Column.CITIZENSHIP, Column.YEARS_SINCE_IMMIGRATION),
          Set.of(
              Column.MARKS,
              Column.TENURE,
              Column.HOUSEHOLD_SIZE,
              Column.FAMILY_SIZE,
              Column.EDUCATION,
              Column.BORN),
          Set.of(
              Column.TYPE,
              Column.MARKS,
              Column.MUNICIPALITY,
              Column.SEX,
              Column.AGE,
              Column.CIVIL_STATUS,
              Column.BIRTH_COUNTRY,
              Column.BORN),
          Set.copyOf(Column.declared()));

  /** A query for the smallest summary that has the columns; empty if it has not been written. */
  Optional<String> smallestWith(Set<Column> used) {
    return IntStream.range(0, COLUMNS.size())
        .filter(summary -> COLUMNS.get(summary).containsAll(used))
        .boxed()
        .findFirst()
        .filter(unused -> Files.exists(file) && (unmarked == null || Files.exists(unmarked)))
        .map(
            summary ->
                "SELECT * RENAME (persons AS weight, cell_key AS record_key) FROM (FROM "
                    + DuckDb.parquet(file)
                    + (unmarked == null
                        ? ""
                        : " UNION ALL BY NAME SELECT *, 'population' AS marks FROM "
                            + DuckDb.parquet(unmarked))
                    + ") WHERE summary = "
                    + summary);
  }

  /**
   * Writes the summaries, each by those of its columns that the rows have. The rows are read once,
   * for the last summary, and the others are summed from that.
   */
  void write(DuckDb database) throws IOException {
    List<String> present = SqlCounts.columns(database, rows);
    int last = COLUMNS.size() - 1;
    database.execute("CREATE OR REPLACE TEMP TABLE finest AS " + sums(last, present, rows));
    database.execute("CREATE OR REPLACE TEMP TABLE coarser AS FROM finest LIMIT 0");
    for (int summary = 0; summary < last; summary++) {
      database.execute(
          "INSERT INTO coarser BY NAME "
              + sums(
                  summary,
                  present,
                  "SELECT * RENAME (persons AS weight, cell_key AS record_key) FROM finest"));
    }
    String order =
        present.contains(Column.MUNICIPALITY.code()) ? "summary, municipality" : "summary";
    database.write("FROM (FROM coarser UNION ALL FROM finest) ORDER BY " + order, file);
    database.execute("DROP TABLE finest; DROP TABLE coarser");
  }

  private static String sums(int summary, List<String> present, String rows) {
    String columns =
        SqlCounts.names(
            Column.declared().stream()
                .filter(COLUMNS.get(summary)::contains)
                .filter(column -> present.contains(column.code())));
    return "SELECT %s AS summary, %s, %s FROM (%s) GROUP BY (%3$s) HAVING count(*) > 0"
        .formatted(summary, SqlCounts.SUMS, columns, rows);
  }
}
