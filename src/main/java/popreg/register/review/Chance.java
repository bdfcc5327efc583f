package popreg.register.review;

import java.util.Locale;
import java.util.stream.DoubleStream;

/** Tells a count that is far from its expectation from one that chance explains. */
final class Chance {
  /**
   * In standard deviations. A release has thousands of figures, and an expectation is itself noisy.
   */
  private static final double FAR = 5;

  private Chance() {}

  /**
   * Whether the first count is far above the second. On the scale of square roots a Poisson count's
   * standard deviation is one half, however small the count is.
   *
   * @param dispersion the variance over the mean: above 1 for events that befall whole households
   */
  static boolean isFarAbove(double count, double other, double dispersion) {
    return Math.sqrt(Math.max(0, count)) - Math.sqrt(Math.max(0, other))
        > FAR * Math.sqrt(dispersion) / 2;
  }

  /** Zero of no values. */
  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0
        ? 0
        : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  static String count(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }
}
