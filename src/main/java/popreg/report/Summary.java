package popreg.report;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.projection.Projection;
import popreg.register.ReleaseCalendar;
import popreg.register.Sex;
import popreg.register.figures.Measure;
import popreg.tables.Catalogue;
import popreg.tables.Query;
import popreg.tables.RegisterProjections;
import popreg.tables.Tables;
import popreg.tables.Variables;
import popreg.warehouse.Manifest;

/** The country's figures that the report and the headlines show, as they may be printed. */
public final class Summary {
  /** The pyramid's last bar holds everyone of this age or older. */
  static final int OPEN_AGE = 105;

  /** The population at the end of a month, by sex and by age at the end of that year. */
  record Ages(YearMonth month, Map<Sex, long[]> population) {}

  private final Tables tables;
  private final AnnualSummary annual;
  private final OvercoverageSummary overcoverage;
  private final @Nullable Projection projection;
  private final NavigableSet<YearMonth> months;
  private final List<Integer> years;
  private final Map<List<String>, Long> populations;
  private final Map<List<String>, Long> yearlyFlows;

  Summary(Tables tables) {
    this.tables = tables;

    annual = new AnnualSummary(tables);
    overcoverage = new OvercoverageSummary(tables);
    projection = tables.registers().years().isEmpty() ? null : tables.projections().country();
    months = tables.generation().figures().releases();
    years = months.stream().map(YearMonth::getYear).distinct().toList();
    populations = tables.counts(monthly().only(Variables.CONTENTS, Measure.POPULATION).by("month"));
    yearlyFlows =
        tables.counts(
            monthly()
                .by(new Query.Grouping(Variables.YEAR, List.of(), null))
                .by(Variables.CONTENTS));
  }

  private Query monthly() {
    return Query.of(Catalogue.MONTHLY, years);
  }

  public Manifest manifest() {
    return tables.generation().manifest();
  }

  ReleaseCalendar calendar() {
    return manifest().control().settings().calendar();
  }

  public AnnualSummary annual() {
    return annual;
  }

  public OvercoverageSummary overcoverage() {
    return overcoverage;
  }

  /** The projections by region and their intervals. There must be a final year. */
  RegisterProjections projections() {
    return tables.projections();
  }

  /** Empty before the first final year. */
  public Optional<Projection> projection() {
    return Optional.ofNullable(projection);
  }

  public Disclosure disclosure() {
    return tables.disclosure();
  }

  /** The months that have been published. */
  NavigableSet<YearMonth> months() {
    return months;
  }

  public NavigableSet<YearMonth> months(int year) {
    return months.subSet(YearMonth.of(year, 1), true, YearMonth.of(year, 12), true);
  }

  /** As the last release that has the month gave it. */
  long population(YearMonth month) {
    return populations.getOrDefault(List.of(month.toString()), 0L);
  }

  /** How each month's population has changed since its own release gave it. */
  NavigableMap<YearMonth, Long> populationRevisions() {
    Map<List<String>, Long> first =
        tables.counts(firstPublished().only(Variables.CONTENTS, Measure.POPULATION).by("month"));
    NavigableMap<YearMonth, Long> changes = new TreeMap<>();
    months.forEach(
        month ->
            changes.put(
                month, population(month) - first.getOrDefault(List.of(month.toString()), 0L)));
    return changes;
  }

  private Query firstPublished() {
    return monthly().only(Variables.FIRST_PUBLISHED, "yes");
  }

  /**
   * A flow's sum over all months: as first published, then what each cause has added, and as last
   * published.
   */
  List<Long> revisions(Measure flow) {
    List<Query> sums = new ArrayList<>(List.of(firstPublished()));
    Variables.CAUSES.forEach(
        cause -> sums.add(Query.of(Catalogue.REVISIONS, years).only("cause", cause)));
    sums.add(monthly());
    return sums.stream()
        .map(sum -> tables.counts(sum.only(Variables.CONTENTS, flow)).getOrDefault(List.of(), 0L))
        .toList();
  }

  /** Of the last final year that has people, or failing that of the last such month. */
  Optional<Ages> ages() {
    Map<List<String>, Long> own = tables.counts(Query.of(Catalogue.COHORTS, years).by("release"));
    return months.stream()
        .filter(month -> own.containsKey(List.of(month.toString())))
        .max(
            Comparator.comparing(ReleaseCalendar::isFinal).thenComparing(Comparator.naturalOrder()))
        .map(this::ages);
  }

  private Ages ages(YearMonth month) {
    Query.Grouping age =
        new Query.Grouping(
            Catalogue.COHORTS.variable("age"),
            IntStream.rangeClosed(0, OPEN_AGE).boxed().toList(),
            null);
    Map<List<String>, Long> counts =
        tables.counts(
            Query.of(Catalogue.COHORTS, List.of(month.getYear()))
                .only("release", month)
                .by("sex")
                .by(age));
    Map<Sex, long[]> bars = new EnumMap<>(Sex.class);
    for (Sex sex : Sex.values()) {
      bars.put(
          sex,
          IntStream.rangeClosed(0, OPEN_AGE)
              .mapToLong(
                  each ->
                      counts.getOrDefault(
                          List.of(sex.code(), each + (each == OPEN_AGE ? "+" : "")), 0L))
              .toArray());
    }
    return new Ages(month, bars);
  }

  /** The last final year; failing that, the only year; empty before the first release. */
  public Optional<Integer> headlineYear() {
    return months.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Math.max(months.last().plusMonths(1).getYear() - 1, months.first().getYear()));
  }

  /** The year's sum of a flow, or its population at the end of its last published month. */
  public long total(int year, Measure measure) {
    return measure == Measure.POPULATION
        ? population(months(year).last())
        : yearlyFlows.getOrDefault(List.of(Integer.toString(year), measure.code()), 0L);
  }
}
