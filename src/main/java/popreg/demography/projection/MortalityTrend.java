package popreg.demography.projection;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A Poisson regression of one sex's deaths on time, with a level for each age and one slope for
 * nearby ages.
 */
final class MortalityTrend {
  /** A trend takes in the ages this near, with a weight that falls to nothing just beyond. */
  private static final int REACH = 7;

  private static final int NEWTON_STEPS = 8;

  /** A smaller step in the yearly fall changes no risk's ninth decimal. */
  private static final double SETTLED = 1e-12;

  /** What is believed of a yearly fall before any deaths are seen, and the bounds that it keeps. */
  record Prior(double mean, double spread, double least, double most) {}

  /** The slope and the curvature of one age's log likelihood, at a fall. */
  private record Evidence(double score, double information) {}

  private final List<Integer> yearsBack = new ArrayList<>();
  private final List<double[]> deaths = new ArrayList<>();
  private final List<double[]> exposed = new ArrayList<>();

  /** Adds the year that lies this far before the base year. */
  void add(int back, IntToDoubleFunction deathsByAge, IntToDoubleFunction exposedByAge) {
    yearsBack.add(back);
    deaths.add(IntStream.rangeClosed(0, Cohorts.TOP_AGE).mapToDouble(deathsByAge).toArray());
    exposed.add(IntStream.rangeClosed(0, Cohorts.TOP_AGE).mapToDouble(exposedByAge).toArray());
  }

  /** The yearly fall in the logarithm of the risk. It is negative for a rise. */
  double fall(int age, Prior prior) {
    double fall = prior.mean;
    double change = 1;
    for (int step = 0; step < NEWTON_STEPS && Math.abs(change) > SETTLED; step++) {
      double information = 1 / (prior.spread * prior.spread);
      double score = (prior.mean - fall) * information;
      double[] growth = new double[yearsBack.size()];
      for (int year = 0; year < growth.length; year++) {
        growth[year] = StrictMath.exp(fall * yearsBack.get(year));
      }
      for (int near = Math.max(0, age - REACH);
          near <= Math.min(Cohorts.TOP_AGE, age + REACH);
          near++) {
        double weight = 1 - Math.abs(near - age) / (REACH + 1.0);
        Evidence evidence = evidence(near, growth);
        score += weight * evidence.score;
        information += weight * evidence.information;
      }
      change = Math.max(prior.least, Math.min(prior.most, fall + score / information)) - fall;
      fall += change;
    }
    return fall;
  }

  /** Compares how long ago the deaths were with how long ago the trend would put them. */
  private Evidence evidence(int age, double[] growth) {
    double died = 0;
    double yearsOfDeaths = 0;
    double weights = 0;
    double mean = 0;
    double meanSquare = 0;
    for (int year = 0; year < growth.length; year++) {
      int back = yearsBack.get(year);
      double weight = exposed.get(year)[age] * growth[year];
      died += deaths.get(year)[age];
      yearsOfDeaths += deaths.get(year)[age] * back;
      weights += weight;
      mean += weight * back;
      meanSquare += weight * back * back;
    }
    if (weights == 0) {
      return new Evidence(0, 0);
    }
    mean /= weights;
    return new Evidence(yearsOfDeaths - died * mean, died * (meanSquare / weights - mean * mean));
  }
}
