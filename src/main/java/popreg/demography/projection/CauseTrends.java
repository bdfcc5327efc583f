package popreg.demography.projection;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import popreg.register.RefusedException;
import popreg.register.Sex;

/**
 * Mortality as the sum of its causes. Each cause has its own trend by sex and age. One that falls
 * goes on falling, and one that rises does so by less each year.
 */
public final class CauseTrends {
  private static final int FEWEST_YEARS = 5;
  private static final int YEARS_FOR_A_LEVEL = 3;

  /** A cause's share of the deaths takes in the ages this near. */
  private static final int REACH = 2;

  /**
   * How far a cause's yearly fall is believed to lie from the standard one before any deaths are
   * seen.
   */
  private static final double FALL_SPREAD = 0.02;

  /** A cause that changes faster than this a year is an epidemic or a change of coding. */
  private static final double FASTEST_CHANGE = 0.06;

  /** The share of a yearly rise that remains after a year. */
  private static final double PERSISTENCE = 0.9;

  /** So many deaths of the standard fall are added at each age, since some ages may have none. */
  private static final double PRIOR_DEATHS = 0.5;

  /** One cause at one sex and age: its deaths in the last year, and its yearly fall. */
  private record Trend(double deaths, double fall) {
    double deathsAfter(int years) {
      double steps =
          fall >= 0
              ? years
              : PERSISTENCE * (1 - StrictMath.pow(PERSISTENCE, years)) / (1 - PERSISTENCE);
      return deaths * StrictMath.exp(-fall * steps);
    }
  }

  private final CauseDeaths series;
  private final List<Integer> years;
  private final int lastYear;

  /** Each cause on its own, but together those that some years lack: they may be one, renamed. */
  private final List<List<String>> groups;

  /** By sex, and then by age. */
  private final Map<Sex, List<List<Trend>>> trends = new EnumMap<>(Sex.class);

  /** Fits the trends on the last twenty years up to the base year. */
  public CauseTrends(CauseDeaths series, int baseYear) {
    this.series = series;
    List<Integer> known = series.years(baseYear);
    if (known.size() < FEWEST_YEARS) {
      throw new RefusedException(
          "Trends by cause take "
              + FEWEST_YEARS
              + " years with both deaths and a population, up to the base year "
              + baseYear
              + ", and there are "
              + known.size()
              + ". Give more years, with mean_population where the population's own history lacks them.");
    }
    years = known.subList(Math.max(0, known.size() - PopulationHistory.MAX_YEARS), known.size());
    lastYear = years.get(years.size() - 1);
    groups =
        List.copyOf(
            years.stream()
                .flatMap(year -> series.causes(year).stream())
                .distinct()
                .collect(
                    Collectors.groupingBy(
                        cause ->
                            years.stream().allMatch(year -> series.causes(year).contains(cause))
                                ? cause
                                : "",
                        TreeMap::new,
                        Collectors.toList()))
                .values());
    for (Sex sex : Sex.values()) {
      List<List<Trend>> byAge =
          IntStream.rangeClosed(0, Cohorts.TOP_AGE)
              .<List<Trend>>mapToObj(
                  age ->
                      new ArrayList<>(List.of(new Trend(PRIOR_DEATHS, ReferenceRates.fall(age)))))
              .toList();
      groups.forEach(causes -> fit(causes, sex, byAge));
      trends.put(sex, byAge);
    }
  }

  private void fit(List<String> causes, Sex sex, List<List<Trend>> byAge) {
    Map<Integer, Cohorts> died =
        years.stream().collect(Collectors.toMap(year -> year, year -> series.deaths(year, causes)));
    MortalityTrend regression = new MortalityTrend();
    for (int year : years) {
      Cohorts deaths = requireNonNull(died.get(year));
      regression.add(
          lastYear - year, age -> deaths.at(sex, age), age -> series.exposed(year).at(sex, age));
    }
    for (int age = 0; age <= Cohorts.TOP_AGE; age++) {
      double fall =
          regression.fall(
              age,
              new MortalityTrend.Prior(
                  ReferenceRates.fall(age), FALL_SPREAD, -FASTEST_CHANGE, FASTEST_CHANGE));
      double deaths = 0;
      for (int year : years.subList(years.size() - YEARS_FOR_A_LEVEL, years.size())) {
        deaths +=
            around(requireNonNull(died.get(year)), sex, age)
                * StrictMath.exp(-fall * (lastYear - year));
      }
      byAge.get(age).add(new Trend(deaths, fall));
    }
  }

  /** Infants die of other things than children do, so they are no neighbours of theirs. */
  private static double around(Cohorts deaths, Sex sex, int age) {
    return age == 0 ? deaths.at(sex, 0) : deaths.sum(sex, Math.max(1, age - REACH), age + REACH);
  }

  private double deaths(Sex sex, int age, int year) {
    double sum = 0;
    for (Trend trend : requireNonNull(trends.get(sex)).get(age)) {
      sum += trend.deathsAfter(year - lastYear);
    }
    return sum;
  }

  /**
   * The projection with these trends in the place of its own. It keeps its first year's risks, so
   * the causes may be a whole country's and the projection a municipality's.
   */
  public Projection applyTo(Projection projection) {
    int firstYear = projection.base().year() + 1;
    Cohorts first = projection.assumptions().get(0).deathRisk();
    List<Rates> assumptions = new ArrayList<>();
    for (Rates own : projection.assumptions()) {
      int year = firstYear + assumptions.size();
      Cohorts risks =
          Cohorts.of(
              first.topAge(),
              (group, age) ->
                  MainAssumptions.rounded(
                      Math.min(
                          1,
                          first.at(group, age)
                              * deaths(group.sex(), age, year)
                              / deaths(group.sex(), age, firstYear))));
      assumptions.add(new Rates(risks, own.fertility(), own.immigrants(), own.emigrationRate()));
    }
    String note =
        "After "
            + firstYear
            + ", mortality instead follows the trends of "
            + groups.size()
            + (groups.size() == 1 ? " cause" : " causes")
            + " of death in "
            + years.get(0)
            + "-"
            + lastYear
            + ". Those that rise are damped."
            + (groups.stream().anyMatch(causes -> causes.size() > 1)
                ? " Causes that some years lack count as one."
                : "");
    return new Projection(
        projection.base(),
        assumptions,
        Stream.concat(projection.notes().stream(), Stream.of(note)).toList());
  }
}
