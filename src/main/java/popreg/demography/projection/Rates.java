package popreg.demography.projection;

/**
 * One year's assumptions.
 *
 * @param deathRisk the share of a cohort that dies in the year; at age 0, of the births
 * @param fertility births per woman of the cohort's mean size
 * @param immigrants a number of persons
 * @param emigrationRate the share of a cohort that emigrates in the year
 */
public record Rates(
    Cohorts deathRisk, Cohorts fertility, Cohorts immigrants, Cohorts emigrationRate) {

  /** The same rates averaged over the places of birth, by those to whom they applied in a year. */
  Rates pooled(Cohorts starting, ProjectedYear year) {
    return new Rates(
        mean(
            deathRisk,
            (group, age) ->
                starting.at(group, age)
                    + (immigrants.at(group, age) - year.emigrants().at(group, age)) / 2),
        mean(fertility, (group, age) -> starting.at(group, age) + year.population().at(group, age)),
        Cohorts.bySex(starting.topAge(), (group, age) -> immigrants.at(group.sex(), age)),
        mean(emigrationRate, starting::at));
  }

  private static Cohorts mean(Cohorts rate, Cohorts.Formula weight) {
    return Cohorts.bySex(
        rate.topAge(),
        (natives, age) -> {
          Cohorts.Group others = new Cohorts.Group(Birthplace.FOREIGN_BORN, natives.sex());
          double all = weight.at(natives, age) + weight.at(others, age);
          double share = all > 0 ? weight.at(others, age) / all : 0;
          return (1 - share) * rate.at(natives, age) + share * rate.at(others, age);
        });
  }
}
