package popreg.demography.projection;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Numbers by a woman's age and by how many children she has had: none, one, two, and three or more.
 */
public final class Parities {
  static final int HIGHEST = 3;

  private final double[][] values = new double[Cohorts.TOP_AGE + 1][HIGHEST + 1];

  public void add(int age, int children, double amount) {
    values[Math.min(age, Cohorts.TOP_AGE)][Math.min(children, HIGHEST)] += amount;
  }

  double at(int age, int children) {
    return values[age][children];
  }

  /**
   * The parities' shares of an age. Where there is no one, they are those of the nearest younger
   * age, or else childless.
   */
  double[] shares(int age) {
    for (int nearest = age; nearest >= 0; nearest--) {
      double all = DoubleStream.of(values[nearest]).sum();
      if (all > 0) {
        return DoubleStream.of(values[nearest]).map(women -> women / all).toArray();
      }
    }
    return new double[] {1, 0, 0, 0};
  }

  double total() {
    return Stream.of(values).flatMapToDouble(DoubleStream::of).sum();
  }
}
