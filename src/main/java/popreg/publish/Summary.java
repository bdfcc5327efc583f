package popreg.publish;

import static java.util.Objects.requireNonNull;

import java.time.YearMonth;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import popreg.demography.counts.ByAge;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.projection.Projection;
import popreg.register.Control;
import popreg.register.ReleaseCalendar;
import popreg.register.Rule;
import popreg.register.Sex;
import popreg.register.figures.Cause;
import popreg.register.figures.Figures;
import popreg.register.figures.Measure;
import popreg.register.figures.MunicipalRelease;

/**
 * The country's figures, gathered while the files are written. Its size follows the months alone.
 */
public final class Summary {
  private final Control control;
  private final AnnualSummary annual;
  private final OvercoverageSummary overcoverage;
  private final @Nullable Projection projection;
  private final Disclosure disclosure;
  private final NavigableMap<YearMonth, Figures> firstPublished = new TreeMap<>();
  private final NavigableMap<YearMonth, Figures> lastPublished = new TreeMap<>();
  private final Map<Cause, Figures> revisions = new EnumMap<>(Cause.class);
  private final Map<Rule, Long> findings = new EnumMap<>(Rule.class);
  private @Nullable Ages ages;
  private long rejections;

  /** The population at the end of a month, by sex and by age at the end of that year. */
  record Ages(YearMonth month, Map<Sex, ByAge> population) {}

  Summary(
      Control control,
      AnnualSummary annual,
      OvercoverageSummary overcoverage,
      @Nullable Projection projection,
      Disclosure disclosure) {
    this.control = control;
    this.annual = annual;
    this.overcoverage = overcoverage;
    this.projection = projection;
    this.disclosure = disclosure;
  }

  /** Takes the next release. */
  void add(YearMonth release, List<MunicipalRelease> parts) {
    for (YearMonth month = calendar().firstMonth(release);
        !month.isAfter(release);
        month = month.plusMonths(1)) {
      lastPublished.put(month, Figures.ZERO);
    }
    Map<Sex, ByAge> byAge = Map.of(Sex.F, new ByAge(), Sex.M, new ByAge());
    for (MunicipalRelease part : parts) {
      part.months().forEach(row -> lastPublished.merge(row.month(), row.figures(), Figures::plus));
      part.revisions()
          .forEach(
              revision ->
                  revisions.merge(revision.cause(), revision.change().figures(), Figures::plus));
      for (MunicipalRelease.Cohort cohort : part.cohorts()) {
        requireNonNull(byAge.get(cohort.sex()))
            .add(release.getYear() - cohort.birthYear(), cohort.population());
      }
    }
    Figures newest = requireNonNull(lastPublished.get(release));
    firstPublished.put(release, newest);
    boolean better =
        ReleaseCalendar.isFinal(release) || ages == null || !ReleaseCalendar.isFinal(ages.month());
    if (better && count(newest, Measure.POPULATION) > 0) {
      ages = new Ages(release, byAge);
    }
  }

  void add(Rule finding) {
    findings.merge(finding, 1L, Long::sum);
  }

  void addRejection() {
    rejections++;
  }

  public Control control() {
    return control;
  }

  ReleaseCalendar calendar() {
    return control.settings().calendar();
  }

  public AnnualSummary annual() {
    return annual;
  }

  public OvercoverageSummary overcoverage() {
    return overcoverage;
  }

  /** Empty before the first final year. */
  public Optional<Projection> projection() {
    return Optional.ofNullable(projection);
  }

  Disclosure disclosure() {
    return disclosure;
  }

  /** The figure as it may be printed. */
  long count(Figures figures, Measure measure) {
    return disclosure.count(figures.tally(measure));
  }

  /** Each month as its own release gave it. */
  NavigableMap<YearMonth, Figures> firstPublished() {
    return firstPublished;
  }

  /** Each month as the last release that has it gave it. */
  public NavigableMap<YearMonth, Figures> lastPublished() {
    return lastPublished;
  }

  /** What each cause has added to months that were already published. */
  Map<Cause, Figures> revisions() {
    return revisions;
  }

  /** Of the last final year that has people, or failing that of the last such month. */
  Optional<Ages> ages() {
    return Optional.ofNullable(ages);
  }

  public Map<Rule, Long> findings() {
    return findings;
  }

  public long rejections() {
    return rejections;
  }

  /** The last final year; failing that, the only year; empty before the first release. */
  public Optional<Integer> headlineYear() {
    if (lastPublished.isEmpty()) {
      return Optional.empty();
    }
    int lastFinal = lastPublished.lastKey().plusMonths(1).getYear() - 1;
    return Optional.of(Math.max(lastFinal, lastPublished.firstKey().getYear()));
  }

  /** The months of the year that have been published. */
  public NavigableMap<YearMonth, Figures> months(int year) {
    return lastPublished.subMap(YearMonth.of(year, 1), true, YearMonth.of(year, 12), true);
  }

  /** The year's sum of a flow, or its population at the end of its last published month. */
  public long total(int year, Measure measure) {
    return count(
        measure == Measure.POPULATION
            ? months(year).lastEntry().getValue()
            : months(year).values().stream().reduce(Figures.ZERO, Figures::plus),
        measure);
  }
}
