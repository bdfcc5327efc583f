package popreg.warehouse;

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
record SqlCounts(
    Supplier<DuckDb> database, String rows, AreaKeys areas, @Nullable Summaries summaries)
    implements Counts {

  /** The sum of the keys modulo 2^32. */
  static final String SUMS =
      "sum(weight)::BIGINT AS persons, (sum(record_key) & 4294967295)::BIGINT AS cell_key";

  /** Counts rows that are one record each. */
  static SqlCounts ofRecords(
      Supplier<DuckDb> database, String records, AreaKeys areas, @Nullable Path summaries) {
    String rows = "SELECT *, 1 AS weight FROM (" + records + ")";
    return new SqlCounts(
        database, rows, areas, summaries == null ? null : new Summaries(summaries, rows, null));
  }

  @Override
  public void count(List<Column> by, Map<Column, Set<String>> where, Consumer<Counted> action) {
    try {
      query(by, where, action);
    } catch (DuckDb.QueryFailedException e) {
      // A table that is declared with the wrong variable must not pass for a damaged file.
      List<String> present = columns(database.get(), rows);
      for (Column column : Stream.concat(by.stream(), where.keySet().stream()).toList()) {
        if (areas.isStored(column) && !present.contains(column.code())) {
          throw new IllegalArgumentException(
              "The table's records have no column " + column.code() + ", only " + present + ".");
        }
      }
      throw e;
    }
  }

  static List<String> columns(DuckDb database, String rows) {
    return database.list("DESCRIBE " + rows, List.of(), row -> row.getString(1));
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
                // In a summary, the marks may have taken everyone out of a cell.
                + (summaries == null ? ") HAVING count(*) > 0" : ") HAVING sum(weight) > 0"),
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
    return summaries == null ? rows : summaries.smallestWith(used).orElse(rows);
  }

  static String names(Stream<Column> columns) {
    return columns.map(column -> '"' + column.code() + '"').collect(Collectors.joining(", "));
  }

  private static String text(Column column) {
    return "coalesce(" + textOrNull(column) + ", '')";
  }

  private static String textOrNull(Column column) {
    return '"' + column.code() + "\"::VARCHAR";
  }
}
