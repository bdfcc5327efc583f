package popreg.warehouse.build;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import popreg.demography.overcoverage.Estimate;
import popreg.register.Rule;
import popreg.register.Sex;
import popreg.register.figures.BalanceException;
import popreg.warehouse.Documents;
import popreg.warehouse.DuckDb;
import popreg.warehouse.FigureRows;
import popreg.warehouse.Manifest;
import popreg.warehouse.Part;

/** Sums up a generation's files for its manifest, so that {@code status} needs no database. */
public record StatusQueries(
    Supplier<DuckDb> database, Path directory, Map<Part, Manifest.PartFiles> parts) {

  private <T> List<T> query(String columns, Part part, String rest, DuckDb.RowMapper<T> mapper) {
    List<Manifest.Segment> segments = parts.getOrDefault(part, Manifest.PartFiles.EMPTY).segments();
    return segments.isEmpty()
        ? List.of()
        : database
            .get()
            .list(
                "SELECT " + columns + " FROM (" + part.rowsIn(directory, segments) + ") " + rest,
                List.of(),
                mapper);
  }

  long population(Sex sex) {
    return query(
            "sum(weight)::BIGINT",
            Part.RUNNING_COUNTS,
            "WHERE measure = 'population' AND sex = '" + sex.code() + "'",
            row -> row.getLong(1))
        .stream()
        .findAny()
        .orElse(0L);
  }

  /** The country's population in each sealed release. It fails if one lacks a part. */
  public NavigableMap<YearMonth, Long> releases() {
    NavigableMap<YearMonth, Long> sealed = new TreeMap<>();
    String seal = FigureRows.Kind.SEAL.condition();
    String part = FigureRows.Kind.PART.condition();
    query(
            "release, sum(weight) FILTER ("
                + seal
                + ")::BIGINT AS population, sum(weight) FILTER ("
                + part
                + ")::BIGINT",
            Part.RELEASES,
            "WHERE " + seal + " OR " + part + " GROUP BY release HAVING population IS NOT NULL",
            row -> {
              if (row.getLong(3) != 0) {
                throw new BalanceException(
                    "Release "
                        + row.getString(1)
                        + " was sealed with other parts than its topic holds");
              }
              return Map.entry(YearMonth.parse(row.getString(1)), row.getLong(2));
            })
        .forEach(release -> sealed.put(release.getKey(), release.getValue()));
    return sealed;
  }

  public Map<Rule, Long> findings() {
    Map<Rule, Long> counts = new EnumMap<>(Rule.class);
    query(
            "tag, count(*)",
            Part.FINDINGS,
            "GROUP BY tag",
            row -> Map.entry(Rule.valueOf(row.getString(1)), row.getLong(2)))
        .forEach(rule -> counts.put(rule.getKey(), rule.getValue()));
    return counts;
  }

  public long rejected() {
    return parts.getOrDefault(Part.REJECTIONS, Manifest.PartFiles.EMPTY).segments().stream()
        .mapToLong(Manifest.Segment::rows)
        .sum();
  }

  /** The latest version of each year's estimate, unless that takes it back. */
  List<Estimate> overcoverage() {
    return query(
            "arg_max(body, position)",
            Part.OVERCOVERAGE_VERSIONS,
            "GROUP BY key ORDER BY key",
            row -> Documents.read(row.getString(1), Documents.OvercoverageVersion.class).estimate())
        .stream()
        .filter(estimate -> !estimate.isWithdrawn())
        .toList();
  }
}
