package popreg.demography.projection;

import java.util.List;

/**
 * The errors that four projections in five stayed within in Sweden from 1972 to 2005. They stand
 * where a population has no past errors of its own, and carry those to horizons that it has not
 * seen. Each is a {@linkplain Forecast#error relative error}, and {@code src/bench/projection}
 * measures them.
 */
public final class UsualErrors {
  /** The last year whose outcome went into them. */
  public static final int LAST_YEAR = 2005;

  private static final double PERSONS_IN_SWEDEN = 8.5e6;
  private static final List<Integer> HORIZONS = List.of(1, 5, 10, 20);

  /** A municipality's error against its country in the first year, and the size that it is for. */
  private static final double LOCAL_ERROR = 0.009;

  private static final double USUAL_SIZE = 20_000;
  private static final double POWER_OF_HORIZON = 0.9;
  private static final double POWER_OF_SIZE = -0.17;

  /** The yearly share of an age group that chance can change: its births, deaths and moves. */
  private static final double TURNOVER = 0.1;

  /** Four in five normal errors lie within this many standard deviations. */
  static final double DEVIATIONS = 1.28;

  /** Further off than this, no error has been measured, and it grows as a random walk does. */
  private static final int FURTHEST = 20;

  private UsualErrors() {}

  /** The error of a whole population, which may be a small part of its nation. */
  static double whole(PlanningGroup group, int horizon, double size, double persons) {
    return StrictMath.hypot(
        national(group, horizon), local(group, horizon, size, PERSONS_IN_SWEDEN, persons));
  }

  /**
   * The error of a place's share of its country.
   *
   * @param size the place's population in the base year
   * @param persons the projected number in the group
   */
  public static double local(
      PlanningGroup group, int horizon, double size, double countrySize, double persons) {
    double drift =
        LOCAL_ERROR
            * localFactor(group)
            * StrictMath.pow(Math.min(FURTHEST, horizon), POWER_OF_HORIZON)
            * beyondFurthest(horizon)
            * StrictMath.pow((size + 1) / USUAL_SIZE, POWER_OF_SIZE);
    // The drift was measured on whole populations, so it already holds their chance.
    double chance =
        group == PlanningGroup.ALL || group == PlanningGroup.WORKING
            ? 0
            : DEVIATIONS * Math.sqrt(Math.min(1, TURNOVER * horizon) / (persons + 1));
    return StrictMath.hypot(drift, chance)
        * Math.sqrt(Math.max(0, 1 - (size + 1) / (countrySize + 1)));
  }

  private static double beyondFurthest(int horizon) {
    return Math.sqrt(Math.max(1, horizon / (double) FURTHEST));
  }

  /** A county's error in the group, over that in its total. */
  private static double localFactor(PlanningGroup group) {
    return switch (group) {
      case ALL, UPPER_SECONDARY -> 1;
      case PRESCHOOL -> 2.5;
      case SCHOOL -> 1.2;
      case WORKING -> 1.1;
      case RETIRED -> 0.4;
      case OLDEST -> 0.7;
    };
  }

  /** Sweden's own errors, in per cent at each of the horizons. */
  private static double[] measured(PlanningGroup group) {
    return switch (group) {
      case ALL -> new double[] {0.21, 1.7, 3.6, 6.5};
      // The waves of births happened to cancel after twenty years, which no one can count on.
      case PRESCHOOL -> new double[] {0.36, 10, 25, 25};
      case SCHOOL -> new double[] {0.25, 1.6, 7.9, 19};
      case UPPER_SECONDARY -> new double[] {0.22, 1.1, 2.7, 15};
      case WORKING -> new double[] {0.23, 1.2, 1.9, 5.3};
      case RETIRED -> new double[] {0.09, 0.5, 1.4, 3.4};
      case OLDEST -> new double[] {0.4, 1.2, 2.6, 7};
    };
  }

  /** Between two measured horizons, the error grows as a power of the horizon. */
  private static double national(PlanningGroup group, int horizon) {
    int below = (int) HORIZONS.stream().skip(1).filter(each -> each <= horizon).count();
    double further =
        horizon >= FURTHEST
            ? 0
            : StrictMath.log(horizon / (double) HORIZONS.get(below))
                / StrictMath.log(HORIZONS.get(below + 1) / (double) HORIZONS.get(below));
    return ReferenceRates.between(measured(group), below + further) / 100 * beyondFurthest(horizon);
  }
}
