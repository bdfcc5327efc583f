package popreg.demography.projection;

import popreg.register.Sex;

/** Sweden around 2019, from which a short or sparse history borrows. */
public final class ReferenceRates {
  /** Statistics Sweden's death risks for 2019, per mille at ages 0, 10, 20 and so on. */
  private static final double[] RISKS_OF_WOMEN = {
    1.89, 0.08, 0.23, 0.28, 0.57, 1.21, 3.63, 10.52, 33.58, 128.39, 348.2, 698.86
  };

  private static final double[] RISKS_OF_MEN = {
    2.24, 0.05, 0.74, 0.62, 1.03, 1.84, 5.95, 15.71, 47.85, 171.58, 410.44, 754.11
  };

  private static final double TOTAL_FERTILITY = 1.7;
  private static final double MEAN_AGE_OF_MOTHERS = 31;
  private static final double SPREAD_OF_MOTHERS_AGES = 5.2;

  /** The share of those who die under one who do so in the year of their birth. */
  private static final double INFANT_DEATHS_IN_FIRST_YEAR = 0.87;

  private static final int LAST_AGE_OF_FULL_FALL = 80;
  private static final int FIRST_AGE_OF_LEAST_FALL = 100;

  private ReferenceRates() {}

  /** The risk of dying between this birthday and the next. */
  public static double deathRisk(Sex sex, int age) {
    return between(
            sex == Sex.F ? RISKS_OF_WOMEN : RISKS_OF_MEN, age == 0 ? 0 : Math.max(1, age / 10.0))
        / 1000;
  }

  /** The risk of dying in a calendar year, at whose end one would have this age. */
  static double cohortRisk(Sex sex, int age) {
    double infants = deathRisk(sex, 0);
    return switch (age) {
      case 0 -> infants * INFANT_DEATHS_IN_FIRST_YEAR;
      case 1 -> infants * (1 - INFANT_DEATHS_IN_FIRST_YEAR) + deathRisk(sex, 1) / 2;
      default -> (deathRisk(sex, age - 1) + deathRisk(sex, age)) / 2;
    };
  }

  /** Geometric interpolation; beyond the last value, that value. */
  public static double between(double[] values, double position) {
    int below = (int) position;
    return below >= values.length - 1
        ? values[values.length - 1]
        : values[below] * StrictMath.pow(values[below + 1] / values[below], position - below);
  }

  /** Births a year to a woman of this age, on a bell curve. */
  public static double fertility(int age) {
    double deviation = (age - MEAN_AGE_OF_MOTHERS) / SPREAD_OF_MOTHERS_AGES;
    return TOTAL_FERTILITY
        * StrictMath.exp(-deviation * deviation / 2)
        / (SPREAD_OF_MOTHERS_AGES * Math.sqrt(2 * Math.PI));
  }

  /** The yearly fall in a death risk, in round figures. */
  static double fall(int age) {
    return byAge(age, 0.02, 0);
  }

  /**
   * Mortality falls least at the highest ages: one rate holds up to 80, another from 100, and a
   * straight line between.
   */
  static double byAge(int age, double upTo80, double from100) {
    double share =
        (age - LAST_AGE_OF_FULL_FALL) / (double) (FIRST_AGE_OF_LEAST_FALL - LAST_AGE_OF_FULL_FALL);
    return upTo80 + (from100 - upTo80) * Math.max(0, Math.min(1, share));
  }
}
