package popreg.tables;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import popreg.register.ReleaseCalendar;
import popreg.register.figures.Cause;
import popreg.register.figures.Measure;
import popreg.warehouse.SummedFigures;

/**
 * A month's figures release by release, its notification delays, and its year's planning
 * populations.
 *
 * @param region the code of the country, a county or a municipality
 * @param planning the days that have been published, in order
 * @param delays the whole country's, by type and group of days
 */
public record Revisions(
    YearMonth month,
    String region,
    ReleaseCalendar calendar,
    List<InRelease> releases,
    Collection<Planning> planning,
    Cube delays) {

  /**
   * What one release gave for the month.
   *
   * @param changes from the release before, by cause; empty for the first
   */
  public record InRelease(
      YearMonth release, Map<Measure, Long> figures, Map<Cause, Map<Measure, Long>> changes) {}

  /** The population of one of the days that municipalities plan by. */
  public record Planning(LocalDate day, long firstPublished, long lastPublished) {}

  /** Refuses a month without a release, and a region that the register does not know. */
  public static Revisions of(Tables tables, YearMonth month, String region) {
    ReleaseCalendar calendar = tables.generation().control().settings().calendar();
    NavigableSet<YearMonth> issued = tables.generation().figures().releases();
    tables.checkIssued(month);
    tables.region(region);
    List<Integer> year = List.of(month.getYear());
    Query months = Query.of(Catalogue.MONTHLY, year).only("region", region);
    Map<List<String>, Long> figures =
        tables.counts(months.only("month", month).by("release", Variables.CONTENTS));
    Map<List<String>, Long> changes =
        tables.counts(
            Query.of(Catalogue.REVISIONS, year)
                .only("region", region)
                .only("month", month)
                .by("release", "cause", Variables.CONTENTS));
    List<InRelease> releases = new ArrayList<>();
    for (YearMonth release : issued.subSet(month, true, month.withMonth(12), true)) {
      Map<Cause, Map<Measure, Long>> byCause = new EnumMap<>(Cause.class);
      if (release.isAfter(month)) {
        Variables.CAUSES.forEach(
            cause -> byCause.put(cause, measures(changes, release.toString(), cause.code())));
      }
      releases.add(new InRelease(release, measures(figures, release.toString()), byCause));
    }
    Map<List<String>, Long> populations =
        tables.counts(months.only(Variables.CONTENTS, Measure.POPULATION).by("month", "release"));
    YearMonth latest = releases.get(releases.size() - 1).release();
    List<Planning> planning = new ArrayList<>();
    for (YearMonth each : issued.subSet(month.withMonth(1), true, latest, true)) {
      ToLongFunction<YearMonth> population =
          release -> populations.getOrDefault(List.of(each.toString(), release.toString()), 0L);
      SummedFigures.planningDay(each)
          .ifPresent(
              day ->
                  planning.add(
                      new Planning(
                          day, population.applyAsLong(each), population.applyAsLong(latest))));
    }
    return new Revisions(
        month,
        region,
        calendar,
        releases,
        planning,
        delays(tables, month, calendar.cutOff(issued.last())));
  }

  private static Map<Measure, Long> measures(Map<List<String>, Long> counts, String... first) {
    Map<Measure, Long> figures = new EnumMap<>(Measure.class);
    for (Measure measure : Measure.values()) {
      figures.put(
          measure,
          counts.getOrDefault(
              Stream.concat(Stream.of(first), Stream.of(measure.code())).toList(), 0L));
    }
    return figures;
  }

  /** Protected delays change only with a release: day by day, they would show each late event. */
  private static Cube delays(Tables tables, YearMonth month, LocalDate lastCutOff) {
    LocalDate knownBy = tables.disclosure().isExact() ? null : lastCutOff;
    Source journal =
        new Source(tables) {
          @Override
          public List<String> periods() {
            return List.of(Integer.toString(month.getYear()));
          }

          @Override
          void read(String period, Tabulation into) {
            generation.histories().delays(month, knownBy).count(into.columns(), into::add);
          }
        };
    Query query =
        Query.parse(Catalogue.FLOWS, List.of("type", "delay_group"), List.of(), List.of(), true);
    return tables.cube(query.in(journal.periods()), journal, journal.description());
  }
}
