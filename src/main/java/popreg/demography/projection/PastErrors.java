package popreg.demography.projection;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** How the errors of earlier projections compare with the {@linkplain UsualErrors usual ones}. */
public final class PastErrors {
  private final Map<PlanningGroup, NavigableMap<Integer, List<Double>>> ratios =
      new EnumMap<>(PlanningGroup.class);

  /** Adds an error, with the usual one of its size of place and horizon. */
  public void add(PlanningGroup group, int horizon, double error, double usual) {
    if (usual > 0) {
      ratios
          .computeIfAbsent(group, unused -> new TreeMap<>())
          .computeIfAbsent(horizon, unused -> new ArrayList<>())
          .add(Math.abs(error) / usual);
    }
  }

  /**
   * What the usual error is multiplied by, for each horizon from 1 through the furthest measured.
   * Errors from half to twice a horizon count for it.
   *
   * @param priorYears how many years of own errors weigh as much as the usual ones
   */
  public Factors factors(PlanningGroup group, double priorYears) {
    NavigableMap<Integer, List<Double>> byHorizon = ratios.getOrDefault(group, new TreeMap<>());
    int years = byHorizon.isEmpty() ? 0 : byHorizon.lastKey();
    List<Double> factors = new ArrayList<>(List.of(1.0));
    for (int horizon = 1; horizon <= years; horizon++) {
      double[] near =
          byHorizon.subMap((horizon + 1) / 2, true, 2 * horizon, true).values().stream()
              .flatMap(List::stream)
              .mapToDouble(ratio -> ratio)
              .toArray();
      double own = near.length == 0 ? 1 : quantile(near, Forecast.COVERAGE);
      factors.add((years * own + priorYears) / (years + priorYears));
    }
    return new Factors(factors);
  }

  /** A factor for each horizon from 0. The last holds for all further ones. */
  public record Factors(List<Double> byHorizon) {
    public double at(int horizon) {
      return byHorizon.get(Math.min(horizon, byHorizon.size() - 1));
    }
  }

  /** The value below which this share lies, by linear interpolation. There must be a value. */
  public static double quantile(double[] values, double share) {
    return new Percentile()
        .withEstimationType(Percentile.EstimationType.R_7)
        .evaluate(values, 100 * share);
  }
}
