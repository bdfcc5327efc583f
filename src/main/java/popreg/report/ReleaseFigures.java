package popreg.report;

import static java.util.Objects.requireNonNull;

import java.time.YearMonth;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import popreg.demography.measure.Indicator;
import popreg.demography.region.Region;
import popreg.demography.region.Regions;
import popreg.register.ReleaseCalendar;
import popreg.register.figures.Measure;
import popreg.tables.Catalogue;
import popreg.tables.Cube;
import popreg.tables.Query;
import popreg.tables.Table;
import popreg.tables.Tables;
import popreg.tables.Variables;

/**
 * One region's figures as they stood when a release was issued: its own year as it gave it, and the
 * earlier years as final. No later release changes them.
 */
record ReleaseFigures(Tables tables, YearMonth release, Region region) {
  /** Months of one year. Both ends are included. */
  record Period(YearMonth first, YearMonth last) {
    static Period of(YearMonth month) {
      return new Period(month, month);
    }

    Period lastYear() {
      return new Period(first.minusYears(1), last.minusYears(1));
    }

    List<YearMonth> months() {
      return Stream.iterate(first, month -> !month.isAfter(last), month -> month.plusMonths(1))
          .toList();
    }
  }

  ReleaseCalendar calendar() {
    return tables.generation().control().settings().calendar();
  }

  /** From January, or from the register's start. */
  Period yearSoFar() {
    return new Period(Collections.max(List.of(release.withMonth(1), calendar().start())), release);
  }

  /**
   * Whether the register has all of the period's events. Its start month may have only its base
   * file.
   */
  boolean covers(Period period) {
    return period.first.isAfter(calendar().start());
  }

  boolean hasPopulation(YearMonth month) {
    return !month.isBefore(calendar().start());
  }

  /** Whether people can move to or from it within the country. */
  boolean hasMoves() {
    return !region.equals(Region.COUNTRY) || !tables.generation().regions().publishesWholeCountry();
  }

  private Query monthly(Period period) {
    int year = period.first.getYear();
    Query query = Query.of(Catalogue.MONTHLY, List.of(year)).where("month", period.months());
    return year == release.getYear() ? query.only("release", release) : query;
  }

  /** Each flow's sum, and the population at the end. */
  Map<Measure, Long> in(Period period) {
    Map<List<String>, Long> sums =
        tables.counts(monthly(period).only("region", region.code()).by(Variables.CONTENTS));
    Map<Measure, Long> figures = new EnumMap<>(Measure.class);
    Stream.of(Measure.values())
        .forEach(measure -> figures.put(measure, sums.getOrDefault(List.of(measure.code()), 0L)));
    figures.put(Measure.POPULATION, population(period.last));
    return figures;
  }

  long population(YearMonth month) {
    return byMonth(Period.of(month), Measure.POPULATION).getOrDefault(month, 0L);
  }

  NavigableMap<YearMonth, Long> byMonth(Period period, Measure measure) {
    Map<List<String>, Long> counts =
        tables.counts(
            monthly(period)
                .only("region", region.code())
                .only(Variables.CONTENTS, measure)
                .by("month"));
    NavigableMap<YearMonth, Long> months = new TreeMap<>();
    period
        .months()
        .forEach(month -> months.put(month, counts.getOrDefault(List.of(month.toString()), 0L)));
    return months;
  }

  /**
   * The population of each month in this year and as many before it, as far as the register goes.
   */
  NavigableMap<YearMonth, Long> populations(int earlierYears) {
    NavigableMap<YearMonth, Long> months = byMonth(yearSoFar(), Measure.POPULATION);
    for (int back = 1; back <= earlierYears; back++) {
      YearMonth december = release.minusYears(back).withMonth(12);
      if (hasPopulation(december)) {
        months.putAll(byMonth(new Period(december.withMonth(1), december), Measure.POPULATION));
      }
    }
    return months.tailMap(calendar().start(), true);
  }

  /** A measure for every region of the register, by its code. A population needs a single month. */
  Map<String, Long> byRegion(Period period, Measure measure) {
    return tables
        .counts(monthly(period).only(Variables.CONTENTS, measure).by("region"))
        .entrySet()
        .stream()
        .collect(Collectors.toMap(count -> count.getKey().get(0), Map.Entry::getValue));
  }

  /**
   * The regions to show it with: its parts, or for a municipality the county and the country. A
   * county that the register has only a part of is passed over.
   */
  List<Region> neighbours() {
    Regions regions = tables.generation().regions();

    UnaryOperator<Region> above =
        part ->
            regions.isWhole(regions.above(part)) || regions.above(part).equals(region)
                ? regions.above(part)
                : Region.COUNTRY;
    Stream<Region> all =
        region.level() == Region.Level.MUNICIPALITY
            ? Stream.of(region, above.apply(region), Region.COUNTRY)
            : Stream.concat(
                tables.source(Catalogue.MONTHLY).regions().stream()
                    .filter(
                        part ->
                            !part.equals(region)
                                && regions.isWhole(part)
                                && above.apply(part).equals(region)),
                Stream.of(region));
    // An area of one region is that region under another code.
    return all.distinct()
        .filter(each -> regions.onlyRegion().isEmpty() || !each.equals(Region.COUNTRY))
        .toList();
  }

  /** The population by the codes of sex and five-year age group. */
  Map<List<String>, Long> ages() {
    return tables.counts(
        Query.of(Catalogue.named("monthly_population"), List.of(release))
            .only("region", region.code())
            .by("sex", "age_group"));
  }

  /** What the release changed in the earlier months, by the codes of measure and cause. */
  Map<List<String>, Long> revisions() {
    return tables.counts(
        Query.ofRelease(Catalogue.named("revision_totals"), release)
            .only("region", region.code())
            .by(Variables.CONTENTS, "cause"));
  }

  /** The last two years that were final then and have measures, the latest first. */
  List<Integer> finalYears() {
    int last = release.plusMonths(1).getYear() - 1;
    return Stream.of(last, last - 1).takeWhile(tables.registers().years()::contains).toList();
  }

  /** A cube of one cell, whose figure may not exist. */
  Cube measure(int year, Indicator indicator, String sex) {
    Table measures = Catalogue.named("measures");
    return tables.cube(
        Query.of(measures, List.of(year))
            .only("region", region.code())
            .only("sex", sex)
            .only(Variables.CONTENTS, indicator)
            .by(new Query.Grouping(Variables.YEAR, List.of(), null))
            .by(
                new Query.Grouping(
                    requireNonNull(measures.contents()), List.of(), List.of(indicator.code()))),
        tables.source(measures),
        List.of());
  }
}
