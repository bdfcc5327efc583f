package popreg.demography.flash;

import java.util.ArrayList;
import java.util.List;

/**
 * The errors of earlier estimates like the one at hand, which set the width of its 90% interval.
 */
final class PastErrors {
  static final int MOST_PERIODS_AGO = 26;

  private static final double HALF_LIFE_PERIODS = 12;

  /** The model's own variance counts as this many past errors. */
  private static final double ASSUMED_ERRORS = 3;

  /** Counts are whole numbers, so no variance is taken to be less than this. */
  private static final double LEAST_VARIANCE = 0.25;

  private static final double NORMAL_95 = 1.645;

  /**
   * Of normal errors. The errors are not squared, so that one wild week does not widen all that
   * follow.
   */
  private static final double DEVIATION_PER_MEAN_ERROR = Math.sqrt(Math.PI / 2);

  private final List<Past> errors = new ArrayList<>();

  private record Past(double weight, double error, double variance, double settled) {}

  /**
   * Takes an earlier estimate, and today's estimate of the same figure, which may not be settled
   * either.
   */
  void add(int periodsAgo, Forecast then, Forecast now) {
    double variance = then.variance() + LEAST_VARIANCE;
    if (!Double.isNaN(then.mean() + now.mean())) {
      errors.add(
          new Past(
              Math.pow(0.5, periodsAgo / HALF_LIFE_PERIODS),
              now.mean() - then.mean(),
              variance,
              Math.max(0, 1 - now.variance() / variance)));
    }
  }

  /**
   * The median error of those that are mostly settled, as far as it stands out from their spread.
   * Neighbouring periods share most of their errors, so even many of them prove little.
   */
  double bias() {
    List<Double> settled =
        errors.stream().filter(each -> each.settled > 0.5).map(Past::error).toList();
    if (settled.size() < ASSUMED_ERRORS) {
      return 0;
    }
    double median = median(settled);
    double spread = median(settled.stream().map(error -> Math.abs(error - median)).toList());
    return Math.signum(median) * Math.max(0, Math.abs(median) - spread);
  }

  /**
   * Half the interval of an estimate that the model gives this variance, and that has been moved by
   * the bias.
   */
  double margin(double variance, double bias) {
    double sizes = ASSUMED_ERRORS;
    double freedom = ASSUMED_ERRORS;
    for (Past each : errors) {
      sizes +=
          each.weight
              * DEVIATION_PER_MEAN_ERROR
              * Math.abs(each.error - bias)
              / Math.sqrt(each.variance);
      freedom += each.weight * Math.sqrt(each.settled);
    }
    // Student's t, by the first terms of its expansion in the degrees of freedom.
    double quantile = NORMAL_95 + 1.524 / freedom + 1.42 / (freedom * freedom);
    return quantile * Math.sqrt(variance + LEAST_VARIANCE) * sizes / freedom;
  }

  static double median(List<Double> numbers) {
    List<Double> sorted = numbers.stream().sorted().toList();
    return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
  }
}
