package popreg.demography.overcoverage;

import java.util.List;
import java.util.function.IntToLongFunction;
import org.apache.commons.math3.distribution.TDistribution;

/** A forecast of a provisional year's settled estimate, with its 95% interval, in persons. */
public record Nowcast(long persons, long low, long high) {

  private static final double UPPER_QUANTILE = 0.975;

  /** A model's forecast, and its variance if persons were independent. */
  record Forecast(double expected, double variance) {}

  /** Forecasts a year with a model that has learned from these others. */
  interface Model {
    Forecast forecast(int year, List<Integer> trainingYears);
  }

  /**
   * The model's nowcast of a year. Families leave together and years differ, so errors are larger
   * than independent persons would give. The interval is widened by how much larger they are when
   * each training year is forecast from the others.
   *
   * @param settled gives a training year's estimate
   */
  static Nowcast of(Model model, int year, List<Integer> trainingYears, IntToLongFunction settled) {
    double squares = 0;
    for (int left : trainingYears) {
      Forecast trial =
          model.forecast(left, trainingYears.stream().filter(other -> other != left).toList());
      double error = settled.applyAsLong(left) - trial.expected;
      squares += error * error / Math.max(1, trial.variance);
    }
    Forecast forecast = model.forecast(year, trainingYears);
    double margin =
        new TDistribution(trainingYears.size()).inverseCumulativeProbability(UPPER_QUANTILE)
            * Math.sqrt(Math.max(1, squares / trainingYears.size()) * forecast.variance);
    return new Nowcast(
        Math.round(forecast.expected),
        Math.max(0, (long) Math.floor(forecast.expected - margin)),
        (long) Math.ceil(forecast.expected + margin));
  }

  /** The estimate is a part of the suspected. */
  Nowcast within(long suspected) {
    return new Nowcast(
        Math.min(persons, suspected), Math.min(low, suspected), Math.min(high, suspected));
  }
}
