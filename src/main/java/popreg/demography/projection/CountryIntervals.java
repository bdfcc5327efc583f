package popreg.demography.projection;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import popreg.language.Notes;

/** The 80% intervals of a whole population, from the errors of its own earlier projections. */
public final class CountryIntervals {
  /** A country gives one error a year, and they come in runs, so its own weigh little. */
  private static final double PRIOR_YEARS = 30;

  private final BasePopulation base;
  private final double noiseSpread;
  private final List<PopulationHistory> earlier;
  private final Map<PlanningGroup, PastErrors.Factors> factors = new EnumMap<>(PlanningGroup.class);

  /** Projects from each earlier year-end of the history, and measures the errors up to its base. */
  public CountryIntervals(PopulationHistory history) {
    base = history.base();
    noiseSpread = history.noiseSpread();
    earlier = history.earlier();
    PastErrors errors = new PastErrors();
    for (PopulationHistory then : earlier) {
      for (ProjectedYear projected : MainAssumptions.of(then, base.year()).run(Alternative.MAIN)) {
        history
            .year(projected.year())
            .ifPresent(actual -> add(then.base(), projected, actual, errors));
      }
    }
    Stream.of(PlanningGroup.values())
        .forEach(group -> factors.put(group, errors.factors(group, PRIOR_YEARS)));
  }

  private static void add(
      BasePopulation from, ProjectedYear projected, ObservedYear actual, PastErrors errors) {
    int horizon = projected.year() - from.year();
    for (PlanningGroup group : PlanningGroup.values()) {
      double persons = group.sum(projected.population());
      errors.add(
          group,
          horizon,
          Forecast.error(persons, group.sum(actual.closing())),
          UsualErrors.whole(group, horizon, from.residents().total(), persons));
    }
  }

  /** The relative error that four outcomes in five stay within. */
  public double width(PlanningGroup group, int year, double persons) {
    int horizon = year - base.year();
    return StrictMath.hypot(
        requireNonNull(factors.get(group)).at(horizon)
            * UsualErrors.whole(group, horizon, base.residents().total(), persons),
        noise(group, base.byBirthplace() ? 2 : 1, persons));
  }

  /**
   * The relative error that disclosure control gave the starting counts. A total has the noise of
   * one count, and an age group that of each sex and age in which there is someone.
   *
   * @param parts how many parts of the people were counted, each by itself
   */
  public double noise(PlanningGroup group, int parts, double persons) {
    int cells = group == PlanningGroup.ALL ? 1 : 2 * (group.lastAge() - group.firstAge() + 1);
    return UsualErrors.DEVIATIONS
        * noiseSpread
        * Math.sqrt(Math.min(parts * cells, persons + 1))
        / (persons + 1);
  }

  public Forecast forecast(PlanningGroup group, ProjectedYear year) {
    double persons = group.sum(year.population());
    return Forecast.around(persons, width(group, year.year(), persons));
  }

  /** Says what the intervals were calibrated on. */
  public String note() {
    String usual = Notes.phrase("swedish_errors", UsualErrors.LAST_YEAR);
    if (earlier.isEmpty()) {
      return Notes.of("projection.usual_errors", usual);
    }
    int first = earlier.get(0).base().year();
    return Notes.join(
        Notes.of("projection.own_errors", first, base.year(), usual),
        Notes.of("projection.horizon", base.year() - first));
  }
}
