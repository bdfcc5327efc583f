package popreg.publish;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import popreg.demography.disclosure.Disclosure;
import popreg.publish.table.PlanningPopulations;
import popreg.register.ReleaseCalendar;
import popreg.register.figures.Cause;
import popreg.register.figures.Figures;
import popreg.register.figures.Measure;
import popreg.register.figures.MunicipalRelease;

/** A month's figures release by release, and its year's planning populations. */
public final class Revisions {

  /**
   * What one release gave for the month.
   *
   * @param changes from the release before, by cause; empty for the first
   */
  public record Edition(
      YearMonth release, Map<Measure, Long> figures, Map<Cause, Map<Measure, Long>> changes) {}

  /** The population of one of the days that municipalities plan by. */
  public record Planning(LocalDate day, long firstPublished, long lastPublished) {}

  /** In the order in which they are shown. */
  private static final List<Cause> CAUSES = List.of(Cause.LATE, Cause.CORRECTION, Cause.ANNULMENT);

  private final YearMonth month;
  private final Disclosure disclosure;
  private final List<Edition> editions = new ArrayList<>();
  private final Map<LocalDate, Planning> planning = new TreeMap<>();
  private boolean anyPart;

  /** Of the municipalities that are wanted, together. */
  public Revisions(
      Results results, YearMonth month, Predicate<String> municipalities, Disclosure disclosure) {
    this.month = month;
    this.disclosure = disclosure;
    ReleaseCalendar calendar = results.control().settings().calendar();
    results.forEachRelease(
        release -> release.getYear() == month.getYear(),
        (release, all) -> {
          List<MunicipalRelease> parts =
              all.stream().filter(part -> municipalities.test(part.municipality())).toList();
          anyPart |= !parts.isEmpty();
          if (!release.isBefore(month)) {
            editions.add(
                new Edition(
                    release,
                    disclosed(sum(parts, month)),
                    release.equals(month) ? Map.of() : changes(parts)));
          }
          for (YearMonth each = calendar.firstMonth(release);
              !each.isAfter(release);
              each = each.plusMonths(1)) {
            addPlanning(parts, each);
          }
        });
  }

  private void addPlanning(List<MunicipalRelease> parts, YearMonth ending) {
    PlanningPopulations.day(ending)
        .ifPresent(
            day -> {
              long population = disclosure.count(sum(parts, ending).tally(Measure.POPULATION));
              Planning earlier = planning.get(day);
              planning.put(
                  day,
                  new Planning(
                      day, earlier == null ? population : earlier.firstPublished(), population));
            });
  }

  private static Figures sum(List<MunicipalRelease> parts, YearMonth month) {
    return parts.stream()
        .flatMap(part -> part.months().stream())
        .filter(row -> row.month().equals(month))
        .map(MunicipalRelease.MonthRow::figures)
        .reduce(Figures.ZERO, Figures::plus);
  }

  /**
   * A timely notification can free a held one of an earlier month. For that month, it came late.
   */
  private Map<Cause, Map<Measure, Long>> changes(List<MunicipalRelease> parts) {
    Map<Cause, Figures> sums = new EnumMap<>(Cause.class);
    parts.stream()
        .flatMap(part -> part.revisions().stream())
        .filter(revision -> revision.change().month().equals(month))
        .forEach(
            revision ->
                sums.merge(
                    revision.cause() == Cause.NEW ? Cause.LATE : revision.cause(),
                    revision.change().figures(),
                    Figures::plus));
    Map<Cause, Map<Measure, Long>> changes = new EnumMap<>(Cause.class);
    CAUSES.forEach(cause -> changes.put(cause, disclosed(sums.getOrDefault(cause, Figures.ZERO))));
    return changes;
  }

  private Map<Measure, Long> disclosed(Figures figures) {
    Map<Measure, Long> counts = new EnumMap<>(Measure.class);
    Stream.of(Measure.values())
        .forEach(measure -> counts.put(measure, disclosure.count(figures.tally(measure))));
    return counts;
  }

  public List<Edition> editions() {
    return editions;
  }

  /** Those that have been published, in order. */
  public Collection<Planning> planning() {
    return planning.values();
  }

  /** Whether a release of the year has anything for those municipalities. */
  public boolean hasAnyPart() {
    return anyPart;
  }
}
