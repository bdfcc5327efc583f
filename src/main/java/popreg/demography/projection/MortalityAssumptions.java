package popreg.demography.projection;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import popreg.language.Notes;
import popreg.register.Sex;

/**
 * Death risks on their trend: the recent level at each age, falling by a constant share a year.
 * They are the same wherever one was born.
 */
final class MortalityAssumptions {
  private static final int FEWEST_YEARS_FOR_A_TREND = 10;

  private static final int FEWEST_YEARS_FOR_A_LEVEL = 3;
  private static final int DEATHS_FOR_A_LEVEL = 3000;

  /** How far a yearly fall is believed to lie from the standard one before any deaths are seen. */
  private static final double FALL_SPREAD = 0.005;

  /** Keeps the trend slower than low mortality. */
  private static final double MARGIN_TO_FAST_FALL = 0.005;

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
    recent =
        history.recent(FEWEST_YEARS_FOR_A_LEVEL, DEATHS_FOR_A_LEVEL, year -> year.deaths().total());
    trendYears =
        history.years().size() < FEWEST_YEARS_FOR_A_TREND
            ? List.of()
            : history.last(PopulationHistory.MAX_YEARS);
    for (Sex sex : Sex.values()) {
      double[] fall = falls(sex);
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
            age -> history.standard().cohortRisk(sex, age))
        .rates();
  }

  private double[] falls(Sex sex) {
    MortalityTrend trend = new MortalityTrend();
    trendYears.forEach(
        year ->
            trend.add(
                yearsBack(year), age -> year.deaths().at(sex, age), age -> year.exposed(sex, age)));
    return IntStream.rangeClosed(0, Cohorts.TOP_AGE)
        .mapToDouble(
            age ->
                trend.fall(
                    age,
                    new MortalityTrend.Prior(
                        ReferenceRates.fall(age),
                        FALL_SPREAD,
                        0,
                        Alternative.fastFall(age) - MARGIN_TO_FAST_FALL)))
        .toArray();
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
      return Notes.of("projection.mortality_borrowed", history.standard().year());
    }
    boolean unseen =
        IntStream.range(0, USUAL_AGES)
            .anyMatch(
                age ->
                    PopulationHistory.sum(
                            recent, year -> year.exposed(Sex.F, age) + year.exposed(Sex.M, age))
                        == 0);
    double deaths = PopulationHistory.sum(recent, year -> year.deaths().total());
    return Notes.join(
        deaths < RateSmoother.ENOUGH_EVENTS
            ? Notes.of("projection.few_deaths", RateSmoother.ENOUGH_EVENTS)
            : "",
        unseen ? Notes.of("projection.empty_ages") : "",
        Notes.of(
            deaths < DEATHS_FOR_OWN_RISKS
                ? "projection.mortality_smoothed"
                : "projection.mortality_level",
            PopulationHistory.period(recent)),
        trendYears.isEmpty()
            ? Notes.of("projection.standard_fall", FEWEST_YEARS_FOR_A_TREND)
            : Notes.of("projection.trend", PopulationHistory.period(trendYears)));
  }
}
