package popreg.demography.projection;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import popreg.register.Sex;

/**
 * Death risks on their trend: the recent level at each age, falling by a constant share a year.
 * They are the same wherever one was born.
 */
final class MortalityAssumptions {
  private static final int FEWEST_YEARS_FOR_A_TREND = 10;

  /** A trend takes in the ages this near, with a weight that falls to nothing just beyond. */
  private static final int TREND_REACH = 7;

  /** How far a yearly fall is believed to lie from the standard one before any deaths are seen. */
  private static final double FALL_SPREAD = 0.005;

  /** Keeps the trend slower than low mortality. */
  private static final double MARGIN_TO_FAST_FALL = 0.005;

  private static final int NEWTON_STEPS = 8;
  private static final int DEATHS_FOR_OWN_RISKS = 10_000;

  /** A whole population has people of every age below this. */
  private static final int USUAL_AGES = 85;

  private final PopulationHistory history;
  private final List<ObservedYear> recent;
  private final List<ObservedYear> trendYears;
  private final Map<Sex, double[]> falls = new EnumMap<>(Sex.class);
  private final Map<Sex, double[]> levels = new EnumMap<>(Sex.class);

  MortalityAssumptions(PopulationHistory history) {
    this.history = history;
    recent = history.recent(year -> year.deaths().total());
    trendYears =
        history.years().size() < FEWEST_YEARS_FOR_A_TREND
            ? List.of()
            : history.last(PopulationHistory.MAX_YEARS);
    for (Sex sex : Sex.values()) {
      double[] fall =
          IntStream.rangeClosed(0, Cohorts.TOP_AGE).mapToDouble(age -> fall(sex, age)).toArray();
      falls.put(sex, fall);
      // Infants die of other things than children do, so they are no neighbours of theirs.
      double[] level = level(sex, fall, 1, Cohorts.TOP_AGE);
      level[0] = level(sex, fall, 0, 0)[0];
      levels.put(sex, level);
    }
  }

  private int yearsBack(ObservedYear year) {
    return history.base().year() - year.year();
  }

  /** The risks of the base year, to which the earlier years are brought forward along the trend. */
  private double[] level(Sex sex, double[] fall, int firstAge, int lastAge) {
    return new RateSmoother(
            firstAge,
            lastAge,
            age -> PopulationHistory.sum(recent, year -> year.deaths().at(sex, age)),
            age ->
                PopulationHistory.sum(
                    recent,
                    year -> year.exposed(sex, age) * StrictMath.exp(fall[age] * yearsBack(year))),
            age -> ReferenceRates.cohortRisk(sex, age))
        .rates();
  }

  /**
   * A Poisson regression of the deaths on time, with a level for each nearby age and one slope for
   * them all.
   */
  private double fall(Sex sex, int age) {
    double fall = ReferenceRates.fall(age);
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double information = 1 / (FALL_SPREAD * FALL_SPREAD);
      double score = (ReferenceRates.fall(age) - fall) * information;
      for (int near = Math.max(0, age - TREND_REACH);
          near <= Math.min(Cohorts.TOP_AGE, age + TREND_REACH);
          near++) {
        double weight = 1 - Math.abs(near - age) / (TREND_REACH + 1.0);
        Evidence evidence = evidence(sex, near, fall);
        score += weight * evidence.score();
        information += weight * evidence.information();
      }
      fall =
          Math.max(
              0,
              Math.min(
                  Alternative.fastFall(age) - MARGIN_TO_FAST_FALL, fall + score / information));
    }
    return fall;
  }

  /** The slope and the curvature of one age's log likelihood, at a fall. */
  private record Evidence(double score, double information) {}

  /** Compares how long ago the deaths were with how long ago this fall would put them. */
  private Evidence evidence(Sex sex, int age, double fall) {
    double deaths = 0;
    double yearsOfDeaths = 0;
    double weights = 0;
    double mean = 0;
    double meanSquare = 0;
    for (ObservedYear year : trendYears) {
      int back = yearsBack(year);
      double weight = year.exposed(sex, age) * StrictMath.exp(fall * back);
      deaths += year.deaths().at(sex, age);
      yearsOfDeaths += year.deaths().at(sex, age) * back;
      weights += weight;
      mean += weight * back;
      meanSquare += weight * back * back;
    }
    if (weights == 0) {
      return new Evidence(0, 0);
    }
    mean /= weights;
    return new Evidence(
        yearsOfDeaths - deaths * mean, deaths * (meanSquare / weights - mean * mean));
  }

  /** This many years after the base year. */
  double risk(Sex sex, int age, int years) {
    return Math.min(
        1,
        requireNonNull(levels.get(sex))[age]
            * StrictMath.exp(-requireNonNull(falls.get(sex))[age] * years));
  }

  String note() {
    if (recent.isEmpty()) {
      return "Mortality is borrowed from Sweden in 2019, with a standard fall.";
    }
    boolean unseen =
        IntStream.range(0, USUAL_AGES)
            .anyMatch(
                age ->
                    PopulationHistory.sum(
                            recent, year -> year.exposed(Sex.F, age) + year.exposed(Sex.M, age))
                        == 0);
    return (PopulationHistory.sum(recent, year -> year.deaths().total())
                < RateSmoother.ENOUGH_EVENTS
            ? "Under "
                + RateSmoother.ENOUGH_EVENTS
                + " deaths are seen, so mortality is very uncertain. "
            : "")
        + (unseen ? "Some ages have had no one, and their death risks are a guess. " : "")
        + "Mortality starts from the level of "
        + PopulationHistory.period(recent)
        + (PopulationHistory.sum(recent, year -> year.deaths().total()) < DEATHS_FOR_OWN_RISKS
            ? ", smoothed along Sweden's pattern by age since deaths are few"
            : "")
        + (trendYears.isEmpty()
            ? ". It borrows a standard fall, since a trend of its own takes "
                + FEWEST_YEARS_FOR_A_TREND
                + " whole years."
            : ". It follows the trend of "
                + PopulationHistory.period(trendYears)
                + ", drawn towards a standard fall where deaths are few.");
  }
}
