package popreg.demography.projection;

import popreg.register.Sex;

/**
 * Takes a population through one year. With S a cohort's size a year earlier, or at age 0 the
 * births:
 *
 * <pre>
 * N = immigrants - emigration rate * S
 * P = S (1 - death risk) + N (1 - death risk / 2)
 * </pre>
 */
public final class CohortComponent {
  static final double BOYS_PER_GIRL = 1.055;

  private final Rates rates;
  private final Cohorts population;
  private final Cohorts deaths;
  private final Cohorts emigrants;
  private boolean emigrationCut;

  private CohortComponent(Rates rates, int topAge) {
    this.rates = rates;
    population = new Cohorts(topAge);
    deaths = new Cohorts(topAge);
    emigrants = new Cohorts(topAge);
  }

  public static double shareOfBirths(Sex sex) {
    return (sex == Sex.M ? BOYS_PER_GIRL : 1) / (1 + BOYS_PER_GIRL);
  }

  public static ProjectedYear advance(Cohorts before, Rates rates, int year) {
    int topAge = before.topAge();
    CohortComponent step = new CohortComponent(rates, topAge);
    Cohorts starting = before.aged();
    double born = 0;
    for (Cohorts.Group group : Cohorts.Group.ALL) {
      for (int age = 1; age <= topAge; age++) {
        double size = starting.at(group, age);
        step.live(group, age, size);
        if (group.sex() == Sex.F) {
          born += rates.fertility().at(group, age) * (size + step.population.at(group, age)) / 2;
        }
      }
    }
    Cohorts births = new Cohorts(topAge);
    for (Cohorts.Group group : Cohorts.Group.ALL) {
      if (group.born() == Birthplace.NATIVE_BORN) {
        births.add(group, 0, born * shareOfBirths(group.sex()));
      }
      step.live(group, 0, births.at(group, 0));
    }
    return new ProjectedYear(
        year,
        step.population,
        births,
        step.deaths,
        rates.immigrants(),
        step.emigrants,
        step.emigrationCut);
  }

  /**
   * Migrants are exposed to death for half the year. No more can emigrate than leaves the cohort
   * empty.
   */
  private void live(Cohorts.Group group, int age, double size) {
    double risk = rates.deathRisk().at(group, age);
    double arriving = rates.immigrants().at(group, age);
    double leaving = rates.emigrationRate().at(group, age) * size;
    double mostLeaving = arriving + size * (1 - risk) / (1 - risk / 2);
    if (leaving > mostLeaving) {
      leaving = mostLeaving;
      emigrationCut = true;
    }
    double net = arriving - leaving;
    population.add(group, age, Math.max(0, size * (1 - risk) + net * (1 - risk / 2)));
    deaths.add(group, age, risk * (size + net / 2));
    emigrants.add(group, age, leaving);
  }
}
