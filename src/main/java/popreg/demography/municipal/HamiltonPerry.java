package popreg.demography.municipal;

import java.util.List;
import popreg.demography.projection.Cohorts;
import popreg.register.Sex;

/**
 * Hamilton and Perry's projection of one area, as a yardstick. Each cohort changes by its own ratio
 * of the last five years, and there are as many infants for each woman aged 15-49 as there were.
 */
final class HamiltonPerry {
  private static final int YEARS = 5;
  private static final int YOUNGEST_MOTHER = 15;
  private static final int OLDEST_MOTHER = 49;

  /** At age 0 the ratio is to the women of childbearing age. */
  private final Cohorts ratios;

  private Cohorts population;

  HamiltonPerry(MunicipalHistory history, ProjectedArea area) {
    List<Integer> years =
        history.recentYears().stream().filter(year -> year > history.baseYear() - YEARS).toList();
    List<Cohorts> before =
        years.stream().map(year -> history.population(year - 1).of(area).aged()).toList();
    List<Cohorts> after = years.stream().map(year -> history.population(year).of(area)).toList();
    ratios =
        Cohorts.bySex(
            Cohorts.TOP_AGE,
            (group, age) -> {
              double exposed =
                  age == 0
                      ? after.stream().mapToDouble(HamiltonPerry::women).sum()
                      : before.stream().mapToDouble(year -> year.at(group, age)).sum();
              return exposed > 0
                  ? after.stream().mapToDouble(year -> year.at(group, age)).sum() / exposed
                  : age == 0 ? 0 : 1;
            });
    population = history.population(history.baseYear()).of(area);
  }

  private static double women(Cohorts persons) {
    return persons.sum(Sex.F, YOUNGEST_MOTHER, OLDEST_MOTHER);
  }

  /** Projects one more year. */
  Cohorts next() {
    Cohorts aged = population.aged();
    Cohorts older =
        Cohorts.bySex(Cohorts.TOP_AGE, (group, age) -> aged.at(group, age) * ratios.at(group, age));
    double women = women(older);
    population =
        Cohorts.bySex(
            Cohorts.TOP_AGE,
            (group, age) -> age == 0 ? women * ratios.at(group, 0) : older.at(group, age));
    return population;
  }
}
