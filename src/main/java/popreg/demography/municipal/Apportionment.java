package popreg.demography.municipal;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Shares a total among the municipalities, so that the parts sum to it and none is negative. */
final class Apportionment {
  /** A remainder below this share of the total is rounding. */
  private static final double ROUNDING = 1e-13;

  private final double[] sizes;

  /** The municipalities' sizes share out whatever the weights cannot. */
  Apportionment(double[] sizes) {
    this.sizes = sizes;
  }

  /**
   * Gives some places their fixed parts, and shares the rest among the others. The sum differs from
   * the total only if the fixed parts or the limits leave no other way.
   *
   * @param limits the most that each place can take, or null for no limits
   */
  double[] share(
      double total, double[] weights, double @Nullable [] limits, Map<Integer, Double> fixed) {
    double[] parts = new double[weights.length];
    double[] room = new double[weights.length];
    for (int place = 0; place < room.length; place++) {
      room[place] = limits == null ? Double.MAX_VALUE : Math.max(0, limits[place]);
    }
    fixed.forEach(
        (place, part) -> {
          parts[place] = Math.min(part, room[place]);
          room[place] = 0;
        });
    double left = fill(parts, room, weights, total - LocalCohorts.sum(parts), total * ROUNDING);
    fill(parts, room, sizes, left, total * ROUNDING);
    return parts;
  }

  /** Returns what found no room. Each round fills a place to its limit, or else is the last. */
  private static double fill(
      double[] parts, double[] room, double[] weights, double amount, double negligible) {
    double left = amount;
    for (int round = 0; round < parts.length && left > negligible; round++) {
      double all = 0;
      for (int place = 0; place < parts.length; place++) {
        all += room[place] > 0 ? weights[place] : 0;
      }
      if (all <= 0) {
        break;
      }
      double shared = left;
      left = 0;
      for (int place = 0; place < parts.length; place++) {
        double due = room[place] > 0 ? shared * (weights[place] / all) : 0;
        double taken = Math.min(due, room[place]);
        parts[place] += taken;
        room[place] -= taken;
        left += due - taken;
      }
    }
    return left;
  }
}
