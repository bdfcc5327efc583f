package popreg.demography.lifetable;

import java.util.OptionalDouble;

/**
 * Deaths at one age in a period, and the people exposed to them.
 *
 * @param meanPopulation M, the unrounded mean of the two year-end populations of this age
 * @param deaths D
 * @param deathsAfterBirthday d, those of D who had had that year's birthday
 */
public record AgeCounts(double meanPopulation, double deaths, double deathsAfterBirthday) {
  public static final AgeCounts NO_ONE = new AgeCounts(0, 0, 0);

  public AgeCounts plus(AgeCounts other) {
    return new AgeCounts(
        meanPopulation + other.meanPopulation,
        deaths + other.deaths,
        deathsAfterBirthday + other.deathsAfterBirthday);
  }

  /** M + d: those who died after their birthday are missing from M. */
  double exposed() {
    return meanPopulation + deathsAfterBirthday;
  }

  /** q = D / (M + d), at most 1. Empty where no one lived or died at this age. */
  OptionalDouble deathRisk() {
    double exposed = exposed();
    if (exposed == 0) {
      return deaths == 0 ? OptionalDouble.empty() : OptionalDouble.of(1);
    }
    return OptionalDouble.of(Math.min(1, deaths / exposed));
  }
}
