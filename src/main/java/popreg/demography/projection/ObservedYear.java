package popreg.demography.projection;

import popreg.register.Sex;

/**
 * A whole year of a population's history.
 *
 * @param starting each cohort's size a year earlier; at age 0, the births
 * @param mothers the births whose mother is known, by her place of birth and age
 */
public record ObservedYear(
    int year,
    Cohorts starting,
    Cohorts closing,
    Cohorts deaths,
    Cohorts immigrants,
    Cohorts emigrants,
    Cohorts mothers) {

  /** The starting cohorts: last year-end's aged by a year, with the year's births at age 0. */
  public static Cohorts starting(Cohorts before, Cohorts births) {
    Cohorts aged = before.aged();
    return Cohorts.of(before.topAge(), (group, age) -> aged.at(group, age) + births.at(group, age));
  }

  double births() {
    return starting.sum(0, 0);
  }

  /** Those to whom a death risk applies: the cohort, and half its net migration. */
  public double exposed(Sex sex, int age) {
    return Math.max(
        0, starting.at(sex, age) + (immigrants.at(sex, age) - emigrants.at(sex, age)) / 2);
  }

  public double meanSize(Cohorts.Group group, int age) {
    return (starting.at(group, age) + closing.at(group, age)) / 2;
  }

  /** The change in the population that no flow explains. */
  double adjustment() {
    return closing.total()
        - starting.total()
        + deaths.total()
        - immigrants.total()
        + emigrants.total();
  }
}
