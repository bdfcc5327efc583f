package popreg.demography.projection;

import java.util.List;
import popreg.register.Sex;

/**
 * Sweden's rates in one year, from which a short or sparse history borrows. A projection borrows
 * from no year after its base, so that a back-test knows nothing of what it is to foresee.
 */
public final class ReferenceRates {
  public static final ReferenceRates LATEST =
      new ReferenceRates(
          2019,
          List.of(1.89, 0.08, 0.23, 0.28, 0.57, 1.21, 3.63, 10.52, 33.58, 128.39, 348.2, 698.86),
          List.of(2.24, 0.05, 0.74, 0.62, 1.03, 1.84, 5.95, 15.71, 47.85, 171.58, 410.44, 754.11),
          new BellCurve(1.7, 31, 5.2));

  /** From Statistics Sweden's life tables and births, newest first. */
  private static final List<ReferenceRates> ALL =
      List.of(
          LATEST,
          new ReferenceRates(
              2009,
              List.of(
                  2.4, 0.07, 0.25, 0.27, 0.76, 1.53, 4.77, 12.66, 38.95, 138.12, 367.68, 703.92),
              List.of(
                  2.57, 0.12, 0.53, 0.71, 0.94, 3.07, 6.74, 18.46, 62.53, 184.41, 440.76, 780.89),
              new BellCurve(1.94, 30.7, 5.2)),
          new ReferenceRates(
              1989,
              List.of(
                  4.93, 0.11, 0.27, 0.47, 1.23, 2.56, 5.73, 15.28, 51.33, 166.4, 360.12, 615.19),
              List.of(6.57, 0.1, 0.89, 1.18, 1.92, 4.3, 12.0, 30.3, 82.78, 205.88, 410.39, 677.01),
              new BellCurve(2.02, 28.6, 5.1)),
          new ReferenceRates(
              1969,
              List.of(9.44, 0.16, 0.47, 0.76, 1.63, 3.2, 8.42, 25.14, 79.49, 241.9, 640.8),
              List.of(13.9, 0.22, 1.19, 1.38, 2.49, 4.76, 13.51, 40.65, 106.18, 243.2, 598.3),
              new BellCurve(1.93, 27.1, 5.5)));

  /** The share of those who die under one who do so in the year of their birth. */
  static final double INFANT_DEATHS_IN_FIRST_YEAR = 0.87;

  private static final int LAST_AGE_OF_FULL_FALL = 80;
  private static final int FIRST_AGE_OF_LEAST_FALL = 100;

  /** Fertility by age: children per woman, and the mean and the spread of the mothers' ages. */
  private record BellCurve(double total, double mean, double spread) {}

  private final int year;
  private final double[] risksOfWomen;
  private final double[] risksOfMen;
  private final BellCurve births;

  /** The death risks are per mille, at ages 0, 10, 20 and so on. */
  private ReferenceRates(int year, List<Double> women, List<Double> men, BellCurve births) {
    this.year = year;
    risksOfWomen = women.stream().mapToDouble(risk -> risk).toArray();
    risksOfMen = men.stream().mapToDouble(risk -> risk).toArray();
    this.births = births;
  }

  /** The latest rates that were known at the end of this year, or else the oldest. */
  public static ReferenceRates asOf(int year) {
    return ALL.stream()
        .filter(rates -> rates.year <= year)
        .findFirst()
        .orElse(ALL.get(ALL.size() - 1));
  }

  public int year() {
    return year;
  }

  /** The risk of dying between this birthday and the next. */
  public double deathRisk(Sex sex, int age) {
    return between(sex == Sex.F ? risksOfWomen : risksOfMen, age == 0 ? 0 : Math.max(1, age / 10.0))
        / 1000;
  }

  /** The risk of dying in a calendar year, at whose end one would have this age. */
  public double cohortRisk(Sex sex, int age) {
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
  public double fertility(int age) {
    double deviation = (age - births.mean) / births.spread;
    return births.total
        * StrictMath.exp(-deviation * deviation / 2)
        / (births.spread * Math.sqrt(2 * Math.PI));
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
