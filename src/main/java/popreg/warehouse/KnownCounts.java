package popreg.warehouse;

import java.time.LocalDate;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import popreg.demography.region.Region;
import popreg.register.PeriodLength;
import popreg.register.figures.Measure;
import popreg.register.figures.Tally;

/**
 * Each region's flows and population changes by period, with the days on which they became known.
 */
public final class KnownCounts {
  /** A move counts only where it crosses the region's border. */
  private static final String QUERY =
      """
      WITH places AS (SELECT unnest(string_split(?, chr(9))) AS municipality, unnest(string_split(?, chr(9))) AS region),
           events AS (FROM (%1$s) WHERE date >= %3$s),
           moves AS (FROM events WHERE type = 'move' AND municipality <> before_municipality),
           changes AS (
             SELECT region, type || 's' AS measure, date, known, weight, record_key::BIGINT * weight AS record_key
             FROM events JOIN places USING (municipality) WHERE type IN ('birth', 'death', 'immigration', 'emigration')
             UNION ALL
             SELECT place.region, 'moves_in', date, known, weight, record_key::BIGINT * weight FROM moves JOIN places AS place USING (municipality)
             ANTI JOIN places AS other ON other.municipality = before_municipality AND other.region = place.region
             UNION ALL
             SELECT place.region, 'moves_out', date, known, weight, record_key::BIGINT * weight
             FROM moves JOIN places AS place ON place.municipality = before_municipality
             ANTI JOIN places AS other ON other.municipality = moves.municipality AND other.region = place.region
             UNION ALL
             SELECT region, 'population', date, known, weight, record_key
             FROM (SELECT municipality, greatest(date, %3$s) AS date, greatest(known, %4$s) AS known, sum(weight) AS weight,
                          sum(record_key::BIGINT * weight) AS record_key
                   FROM (%2$s) GROUP BY ALL)
             JOIN places USING (municipality)),
           by_day AS (
             SELECT region, measure, date_trunc('%5$s', date)::DATE AS period, known, sum(weight) AS weight, sum(record_key) AS record_key
             FROM changes GROUP BY ALL)
      SELECT region, measure, period, vintage, sum(weight)::BIGINT, (sum(record_key) & 4294967295)::BIGINT
      FROM by_day ASOF JOIN (SELECT unnest(string_split(?, ','))::DATE AS vintage) ON known <= vintage GROUP BY ALL
      """;

  private final Generation generation;

  /** What became known of one period on the days up to a vintage, and after the vintage before. */
  public record Change(
      String region, Measure measure, LocalDate period, LocalDate vintage, Tally tally) {}

  KnownCounts(Generation generation) {
    this.generation = generation;
  }

  /** Every municipality that someone has lived in. */
  public List<String> municipalities() {
    return generation.cached(
        Part.RESIDENTS,
        "municipalities",
        () ->
            generation
                .database()
                .list(
                    "SELECT DISTINCT municipality FROM ("
                        + generation.rows(Part.RESIDENTS)
                        + ") ORDER BY 1",
                    List.of(),
                    row -> row.getString(1)));
  }

  /**
   * Gives the changes of these regions, in no particular order.
   *
   * @param first the first day of the flows; the population before it is a change of that day
   * @param vintages nothing that became known after the last of them is given
   */
  public void forEach(
      Set<Region> regions,
      PeriodLength length,
      LocalDate first,
      NavigableSet<LocalDate> vintages,
      Consumer<Change> action) {
    StringJoiner members = new StringJoiner("\t");
    StringJoiner codes = new StringJoiner("\t");
    for (String municipality : municipalities()) {
      for (Region region : generation.regions().containing(municipality)) {
        if (regions.contains(region)) {
          members.add(municipality);
          codes.add(region.code());
        }
      }
    }
    generation
        .database()
        .query(
            QUERY.formatted(
                generation.rows(Part.EVENTS),
                generation.rows(Part.RESIDENTS),
                DuckDb.literal(first),
                DuckDb.literal(vintages.first()),
                length.code()),
            List.of(
                members.toString(),
                codes.toString(),
                vintages.stream().map(LocalDate::toString).collect(Collectors.joining(","))),
            row ->
                action.accept(
                    new Change(
                        row.getString(1),
                        DuckDb.constant(Measure.class, row.getString(2)),
                        row.getObject(3, LocalDate.class),
                        row.getObject(4, LocalDate.class),
                        new Tally(row.getLong(5), (int) row.getLong(6)))));
  }
}
