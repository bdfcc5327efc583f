package popreg.warehouse;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counted;
import popreg.demography.counts.Counts;
import popreg.register.figures.Tally;

/**
 * Counts the rows of a query, each of which stands for {@code weight} records with the summed key
 * {@code record_key}. Where a file of summaries has the columns that are asked for, it reads that.
 */
record SqlCounts(Supplier<DuckDb> database, String rows, AreaKeys areas, @Nullable Path summaries)
    implements Counts {

  /**
   * The columns of each summary, smallest first. They are those that most tables, the measures and
   * the life tables ask for. The last has every column. It may be nearly as long as the records,
   * but a query about one municipality can skip the others in it. A summary is known by its
   * position, so a change here needs a new version in {@link AnnualFiles}.
   */
  private static final List<Set<Column>> SUMMARIES =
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

  /** The sum of the keys modulo 2^32. */
  private static final String SUMS =
      "sum(weight)::BIGINT AS persons, (sum(record_key) & 4294967295)::BIGINT AS cell_key";

  /** Counts rows that are one record each. */
  static SqlCounts ofRecords(
      Supplier<DuckDb> database, String records, AreaKeys areas, @Nullable Path summaries) {
    return new SqlCounts(
        database, "SELECT *, 1 AS weight FROM (" + records + ")", areas, summaries);
  }

  @Override
  public void count(List<Column> by, Map<Column, Set<String>> where, Consumer<Counted> action) {
    try {
      query(by, where, action);
    } catch (DuckDb.QueryFailedException e) {
      // A table that is declared with the wrong variable must not pass for a damaged file.
      List<String> present = columns();
      for (Column column : Stream.concat(by.stream(), where.keySet().stream()).toList()) {
        if (areas.isStored(column) && !present.contains(column.code())) {
          throw new IllegalArgumentException(
              "The table's records have no column " + column.code() + ", only " + present + ".");
        }
      }
      throw e;
    }
  }

  private List<String> columns() {
    return database.get().list("DESCRIBE " + rows, List.of(), row -> row.getString(1));
  }

  private void query(List<Column> by, Map<Column, Set<String>> where, Consumer<Counted> action) {
    StringJoiner conditions = new StringJoiner(" AND ", " WHERE ", "").setEmptyValue("");
    List<String> parameters = new ArrayList<>();
    where.forEach(
        (column, values) -> {
          // DuckDB skips parts of a file only for a condition on the column as it is stored.
          String value = values.contains("") ? text(column) : textOrNull(column);
          conditions.add(
              values.isEmpty()
                  ? "false"
                  : value + " IN (?" + ", ?".repeat(values.size() - 1) + ")");
          parameters.addAll(values);
        });
    String values = by.stream().map(column -> ", " + text(column)).collect(Collectors.joining());
    database
        .get()
        .query(
            "SELECT "
                + SUMS
                + values
                + " FROM ("
                + smallestWith(by, where.keySet())
                + ")"
                + conditions
                + " GROUP BY ("
                + names(by.stream())
                + ") HAVING count(*) > 0",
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

  private String smallestWith(List<Column> by, Set<Column> where) {
    Set<Column> used = new LinkedHashSet<>(by);
    used.addAll(where);
    if (!used.stream().allMatch(areas::isStored)) {
      return areas.lookUp(rows, used);
    }
    for (int i = 0; summaries != null && i < SUMMARIES.size(); i++) {
      if (SUMMARIES.get(i).containsAll(used) && Files.exists(summaries)) {
        return "SELECT * RENAME (persons AS weight, cell_key AS record_key) FROM "
            + DuckDb.parquet(summaries)
            + " WHERE summary = "
            + i;
      }
    }
    return rows;
  }

  /** Writes the summaries, each by those of its columns that the rows have. */
  void summarise() throws IOException {
    List<String> present = columns();
    StringJoiner all = new StringJoiner(" UNION ALL BY NAME ");
    for (int i = 0; i < SUMMARIES.size(); i++) {
      String columns =
          names(
              Column.declared().stream()
                  .filter(SUMMARIES.get(i)::contains)
                  .filter(column -> present.contains(column.code())));
      all.add(
          "SELECT "
              + i
              + " AS summary, "
              + SUMS
              + ", "
              + columns
              + " FROM ("
              + rows
              + ") GROUP BY ("
              + columns
              + ")");
    }
    String order =
        present.contains(Column.MUNICIPALITY.code()) ? "summary, municipality" : "summary";
    database.get().write("FROM (" + all + ") ORDER BY " + order, requireNonNull(summaries));
  }

  private static String names(Stream<Column> columns) {
    return columns.map(column -> '"' + column.code() + '"').collect(Collectors.joining(", "));
  }

  private static String text(Column column) {
    return "coalesce(" + textOrNull(column) + ", '')";
  }

  private static String textOrNull(Column column) {
    return '"' + column.code() + "\"::VARCHAR";
  }
}
