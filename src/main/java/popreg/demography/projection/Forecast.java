package popreg.demography.projection;

/** A projected number of persons, and the interval that holds the outcome four times in five. */
public record Forecast(double population, double low, double high) {
  public static final double COVERAGE = 0.8;

  /** The interval that holds the outcomes whose {@linkplain #error error} is within this width. */
  public static Forecast around(double population, double width) {
    double factor = StrictMath.exp(width);
    return new Forecast(
        population,
        Math.max(0, Math.min(population, (population + 1) / factor - 1)),
        Math.max(population, (population + 1) * factor - 1));
  }

  /** A relative error, as a logarithm. One person is added, so that an empty group has one too. */
  public static double error(double projected, double actual) {
    return StrictMath.log((actual + 1) / (projected + 1));
  }

  public boolean holds(double actual) {
    return low <= actual && actual <= high;
  }
}
