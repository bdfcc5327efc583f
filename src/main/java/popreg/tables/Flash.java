package popreg.tables;

import static java.util.Objects.requireNonNull;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.flash.FlashEstimate;
import popreg.demography.flash.FlashRow;
import popreg.demography.flash.FlashSpan;
import popreg.demography.flash.Vintages;
import popreg.demography.region.Region;
import popreg.register.PeriodLength;
import popreg.register.RefusedException;
import popreg.register.figures.Measure;
import popreg.warehouse.Generation;
import popreg.warehouse.KnownCounts;
import popreg.warehouse.Part;

/**
 * A register's flash estimates as known on one day. Protected ones are for the country and the
 * counties alone, as known on the last closed Sunday: day by day, or for a small place, a change in
 * the noise would show each single event.
 */
public final class Flash {
  public static final List<Measure> MEASURES =
      List.of(
          Measure.BIRTHS,
          Measure.DEATHS,
          Measure.IMMIGRATIONS,
          Measure.EMIGRATIONS,
          Measure.POPULATION);

  /** The delays are learned from earlier periods, so the first must be this many days old. */
  private static final int FEWEST_DAYS_SEEN = 28;

  private final Tables tables;
  private final Generation generation;
  private final YearMonth start;
  private final @Nullable LocalDate known;

  /**
   * Refuses a day that protected estimates may not be given for.
   *
   * @param wanted null for the latest day that is possible
   */
  public Flash(Tables tables, @Nullable LocalDate wanted) {
    this.tables = tables;
    generation = tables.generation();
    start = generation.control().settings().calendar().start();
    Optional<LocalDate> closed = generation.manifest().closedInJournal();
    if (tables.disclosure().isExact()) {
      known =
          wanted != null
              ? wanted
              : Stream.concat(closed.stream(), generation.dailyRegisters().lastKnownDay().stream())
                  .max(Comparator.naturalOrder())
                  .orElse(null);
      return;
    }
    known =
        closed
            .filter(unused -> holdsWholeCounties())
            .map(day -> day.with(TemporalAdjusters.previousOrSame(DayOfWeek.SUNDAY)))
            .orElse(null);
    if (wanted != null && !wanted.equals(known)) {
      throw new RefusedException(
          "Protected estimates are given only as known on the last closed Sunday, since their changes from day to day would reveal single events. Leave out --known.");
    }
  }

  /** Otherwise the register's total would be that of a few municipalities. */
  private boolean holdsWholeCounties() {
    return generation.control().settings().area().codes().stream()
        .allMatch(code -> code.length() == 2);
  }

  /** Empty if there is no day for which estimates may be given. */
  public Optional<LocalDate> known() {
    return Optional.ofNullable(known);
  }

  /** The periods that have estimates, in order. */
  public List<String> periods(FlashSpan span) {
    return vintages(span)
        .map(
            vintages ->
                span == FlashSpan.YEAR
                    ? List.of(Integer.toString(vintages.known().getYear()))
                    : vintages.incomplete().stream()
                        .map(period -> span.length().label(vintages.start(period)))
                        .toList())
        .orElse(List.of());
  }

  /** Why there are no periods. */
  public String whyNone() {
    return known == null && !tables.disclosure().isExact()
        ? "Protected estimates need a closed Sunday, and a register of the country or of whole counties."
        : "Estimates need a whole week or month after the start month, "
            + start
            + ", and "
            + FEWEST_DAYS_SEEN
            + " days of notifications after that.";
  }

  /** The start month is left out, since the base file may be of any day in it. */
  private Optional<Vintages> vintages(FlashSpan span) {
    PeriodLength length = span.length();
    LocalDate first = length.endOf(start.atEndOfMonth()).plusDays(1);
    if (known == null || length.endOf(first).plusDays(FEWEST_DAYS_SEEN).isAfter(known)) {
      return Optional.empty();
    }
    LocalDate last =
        length == PeriodLength.MONTH
            ? known.with(TemporalAdjusters.lastDayOfYear())
            : length.startOf(known.plusDays(1)).minusDays(1);
    return Optional.of(
        new Vintages(
            length, first, last, known, generation.control().settings().country().equals("SE")));
  }

  /** The country, its counties, and unless the estimates are protected its municipalities. */
  public List<Region> regions() {
    List<String> municipalities =
        tables.disclosure().isExact()
            ? generation.knownCounts().municipalities()
            : ReleaseSource.publishedMunicipalities(tables);
    return Stream.concat(
            Stream.of(Region.COUNTRY),
            municipalities.stream().flatMap(code -> tables.regions().containing(code).stream()))
        .filter(
            region -> tables.disclosure().isExact() || region.level() != Region.Level.MUNICIPALITY)
        .distinct()
        .sorted()
        .toList();
  }

  /** Finds one of {@link #regions} by its code or name, and refuses any other. */
  public Region region(String typed) {
    return regions().stream()
        .filter(
            region ->
                region.code().equals(typed)
                    || tables.regions().name(region, tables.language()).equalsIgnoreCase(typed))
        .findFirst()
        .orElseThrow(
            () ->
                new RefusedException(
                    "There are no estimates for the region '"
                        + typed
                        + "'. Give 00 for the country, or the code of a county"
                        + (tables.disclosure().isExact()
                            ? " or a municipality that has residents."
                            : ". Protected estimates are not given for municipalities.")));
  }

  /** By region, period and measure. The regions must be among {@link #regions}. */
  public List<FlashRow> rows(FlashSpan span, List<Region> regions) {
    return vintages(span).stream()
        .flatMap(
            vintages ->
                generation
                    .cached(
                        Part.RESIDENTS,
                        List.of(
                            vintages.known(),
                            span.length(),
                            regions,
                            tables.disclosure().isExact(),
                            generation.manifest().files(Part.EVENTS)),
                        () -> estimate(vintages, regions))
                    .stream())
        .filter(row -> row.span() == span)
        .toList();
  }

  /** The months and the year come from one model, so both are made at once. */
  private List<FlashRow> estimate(Vintages vintages, List<Region> regions) {
    Set<Region> needed = new HashSet<>(regions);
    needed.add(Region.COUNTRY);
    Map<String, List<KnownCounts.Change>> changes = new HashMap<>();
    LocalDate first = Collections.max(List.of(start.atDay(1), vintages.start(0).minusMonths(1)));
    generation
        .knownCounts()
        .forEach(
            needed,
            vintages.length(),
            first,
            vintages.days(),
            change ->
                changes.computeIfAbsent(change.region(), unused -> new ArrayList<>()).add(change));
    RegionFlash country =
        new RegionFlash(
            vintages,
            tables.disclosure(),
            changes.getOrDefault(Region.COUNTRY.code(), List.of()),
            null);
    FlashSpan span = vintages.length() == PeriodLength.WEEK ? FlashSpan.WEEK : FlashSpan.MONTH;
    List<FlashRow> rows = new ArrayList<>();
    for (Region region : regions) {
      tables.checkTime();
      RegionFlash own =
          region.equals(Region.COUNTRY)
              ? country
              : new RegionFlash(
                  vintages,
                  tables.disclosure(),
                  changes.getOrDefault(region.code(), List.of()),
                  country);
      for (int period : vintages.incomplete()) {
        String label = vintages.length().label(vintages.start(period));
        MEASURES.forEach(
            measure ->
                rows.add(
                    new FlashRow(region.code(), span, label, measure, own.of(measure, period))));
      }
      if (span == FlashSpan.MONTH) {
        String year = Integer.toString(vintages.known().getYear());
        MEASURES.forEach(
            measure ->
                rows.add(
                    new FlashRow(
                        region.code(), FlashSpan.YEAR, year, measure, own.ofYear(measure))));
      }
    }
    return rows;
  }

  /** What a reader of the estimates should know. */
  public String notice() {
    return FlashEstimate.notice(requireNonNull(known));
  }
}
