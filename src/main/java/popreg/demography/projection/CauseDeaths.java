package popreg.demography.projection;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import popreg.register.RefusedException;

/**
 * Deaths by cause, and the people among whom they happened. Ages are at death.
 *
 * @param deaths by year, and then by cause
 * @param exposed the mean population of each year for which it is known
 */
public record CauseDeaths(
    NavigableMap<Integer, Map<String, Cohorts>> deaths, NavigableMap<Integer, Cohorts> exposed) {

  /** The same deaths among the people of a history, unless they have a population of their own. */
  public CauseDeaths among(PopulationHistory history) {
    if (!exposed.isEmpty()) {
      return this;
    }
    NavigableMap<Integer, Cohorts> means = new TreeMap<>();
    for (ObservedYear year : history.years()) {
      // A year earlier, those of this age were the cohort that is now a year older.
      means.put(
          year.year(),
          Cohorts.bySex(
              Cohorts.TOP_AGE,
              (group, age) ->
                  (year.starting().at(group.sex(), age + 1) + year.closing().at(group.sex(), age))
                      / 2));
    }
    return new CauseDeaths(deaths, means);
  }

  /** The years up to this one that have both deaths and a population, in order. */
  List<Integer> years(int lastYear) {
    return deaths.headMap(lastYear, true).keySet().stream().filter(exposed::containsKey).toList();
  }

  /** The deaths of these causes together. */
  Cohorts deaths(int year, Collection<String> causes) {
    Map<String, Cohorts> ofYear = requireNonNull(deaths.get(year));
    List<Cohorts> given = causes.stream().map(ofYear::get).filter(Objects::nonNull).toList();
    return Cohorts.bySex(
        Cohorts.TOP_AGE,
        (group, age) -> given.stream().mapToDouble(cause -> cause.at(group, age)).sum());
  }

  Set<String> causes(int year) {
    return requireNonNull(deaths.get(year)).keySet();
  }

  Cohorts exposed(int year) {
    return requireNonNull(exposed.get(year));
  }

  /**
   * The history of a population that is known only by these figures. It has no migration, and its
   * births are the infants.
   */
  public PopulationHistory history() {
    List<ObservedYear> years = years(Integer.MAX_VALUE).stream().map(this::observe).toList();
    if (years.isEmpty()) {
      throw new RefusedException(
          "The deaths by cause have no year with a population. Add a column mean_population.");
    }
    ObservedYear last = years.get(years.size() - 1);
    return new PopulationHistory(new BasePopulation(last.year(), last.closing(), false), years);
  }

  private ObservedYear observe(int year) {
    Cohorts died = StandardAges.deathsByCohort(deaths(year, causes(year)));
    Cohorts people = exposed(year);
    Cohorts aged = people.aged();
    Cohorts.Formula mean =
        (group, age) ->
            age == 0 ? people.at(group, 0) : (aged.at(group, age) + people.at(group, age)) / 2;
    Cohorts none = new Cohorts(Cohorts.TOP_AGE);
    return new ObservedYear(
        year,
        Cohorts.bySex(
            Cohorts.TOP_AGE, (group, age) -> mean.at(group, age) + died.at(group, age) / 2),
        Cohorts.bySex(
            Cohorts.TOP_AGE,
            (group, age) -> Math.max(0, mean.at(group, age) - died.at(group, age) / 2)),
        died,
        none,
        none,
        none);
  }
}
