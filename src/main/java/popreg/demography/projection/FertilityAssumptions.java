package popreg.demography.projection;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import popreg.language.Notes;
import popreg.register.Sex;

/**
 * Fertility at the recent level. Where birth order is known, each cohort goes on from the children
 * that it has, with the recent chances of a first, second, third or later child at each age.
 * Otherwise each age keeps its recent rate.
 */
final class FertilityAssumptions {
  static final int YOUNGEST = 15;
  static final int OLDEST = 49;

  /** Fertility moves in long waves, so the last year foretells it better than a mean of several. */
  private static final int FEWEST_YEARS = 1;

  /** Chance moves this many by 3%, which is about what fertility changes by in a year. */
  private static final int BIRTHS_FOR_A_LEVEL = 1000;

  private static final double SHARE_WITH_ORDER = 0.9;
  private static final int FEWEST_BIRTHS_BY_ORDER = 500;
  private static final int BIRTHS_FOR_OWN_RATES = 10_000;

  /** How strongly a place of birth is drawn towards the level of all women, measured in births. */
  private static final double PRIOR_BIRTHS = 20;

  /** Times the standard: more than ten children per woman. */
  private static final double HIGHEST_LEVEL = 6;

  private final PopulationHistory history;
  private final ReferenceRates standard;
  private final List<ObservedYear> recent;
  private final double births;
  private final double withMother;
  private final double[] period;
  private final Map<Birthplace, Double> factors = new EnumMap<>(Birthplace.class);

  /** The chances of a birth by children so far, then by age; empty without birth order. */
  private final List<double[]> chances = new ArrayList<>();

  FertilityAssumptions(PopulationHistory history) {
    this.history = history;
    standard = history.standard();
    recent = history.recent(FEWEST_YEARS, BIRTHS_FOR_A_LEVEL, ObservedYear::births);
    births = PopulationHistory.sum(recent, ObservedYear::births);
    withMother = PopulationHistory.sum(recent, year -> year.mothers().total());
    double standardBirths = ages().mapToDouble(age -> women(age) * standard.fertility(age)).sum();
    period =
        isBorrowed()
            ? IntStream.rangeClosed(0, OLDEST)
                .mapToDouble(age -> age < YOUNGEST ? 0 : standard.fertility(age))
                .toArray()
            : new RateSmoother(
                    YOUNGEST,
                    OLDEST,
                    age ->
                        knowsMothers()
                            ? PopulationHistory.sum(recent, year -> year.mothers().at(Sex.F, age))
                                * births
                                / withMother
                            : births * women(age) * standard.fertility(age) / standardBirths,
                    this::women,
                    standard::fertility)
                .rates();
    Stream.of(Birthplace.values())
        .forEach(born -> factors.put(born, factor(new Cohorts.Group(born, Sex.F))));
    if (knowsMothers()) {
      fitChances();
    }
  }

  private static IntStream ages() {
    return IntStream.rangeClosed(YOUNGEST, OLDEST);
  }

  private boolean knowsMothers() {
    return 2 * withMother > births && !isBorrowed();
  }

  /** Births set against a few young girls would give every older woman an absurd rate. */
  private boolean isBorrowed() {
    double standardBirths = ages().mapToDouble(age -> women(age) * standard.fertility(age)).sum();
    return 2 * ages().filter(age -> women(age) > 0).mapToDouble(standard::fertility).sum()
            < ages().mapToDouble(standard::fertility).sum()
        || births > HIGHEST_LEVEL * standardBirths + PRIOR_BIRTHS;
  }

  private double women(int age) {
    return PopulationHistory.sum(recent, year -> women(year, age));
  }

  private static double women(ObservedYear year, int age) {
    return (year.starting().at(Sex.F, age) + year.closing().at(Sex.F, age)) / 2;
  }

  /** How these women's fertility compares with that of all women of their ages. */
  private double factor(Cohorts.Group women) {
    if (!knowsMothers()) {
      return 1;
    }
    double own =
        PopulationHistory.sum(
                recent, year -> ages().mapToDouble(age -> year.mothers().at(women, age)).sum())
            * births
            / withMother;
    double expected =
        PopulationHistory.sum(
            recent,
            year -> ages().mapToDouble(age -> year.meanSize(women, age) * period[age]).sum());
    return (own + PRIOR_BIRTHS) / (expected + PRIOR_BIRTHS);
  }

  private void fitChances() {
    List<Parities> byOrder =
        recent.stream().map(year -> history.births().apply(year.year())).toList();
    double withOrder = byOrder.stream().mapToDouble(Parities::total).sum();
    if (withOrder < Math.max(FEWEST_BIRTHS_BY_ORDER, SHARE_WITH_ORDER * births)) {
      return;
    }
    Parities exposed = new Parities();
    for (ObservedYear year : recent) {
      Parities before = history.women().apply(year.year() - 1);
      ages()
          .forEach(
              age -> {
                double[] shares = before.shares(age - 1);
                IntStream.range(0, shares.length)
                    .forEach(
                        children ->
                            exposed.add(age, children, shares[children] * women(year, age)));
              });
    }
    IntStream.rangeClosed(0, Parities.HIGHEST)
        .forEach(
            children ->
                chances.add(
                    new RateSmoother(
                            YOUNGEST,
                            OLDEST,
                            age ->
                                byOrder.stream().mapToDouble(year -> year.at(age, children)).sum()
                                    * births
                                    / withOrder,
                            age -> exposed.at(age, children),
                            age -> period[age])
                        .rates()));
  }

  /** The fertility rates for each of this many years after the base year. */
  List<Cohorts> rates(int years) {
    return (chances.isEmpty() ? Collections.nCopies(years, period) : byCohort(years))
        .stream()
            .map(
                ofAll ->
                    Cohorts.of(
                        Cohorts.TOP_AGE,
                        (group, age) ->
                            group.sex() == Sex.F && age <= OLDEST
                                ? Math.min(
                                    1, ofAll[age] * requireNonNull(factors.get(group.born())))
                                : 0))
            .toList();
  }

  /** Migrants are taken to have as many children as the cohort that they join or leave. */
  private List<double[]> byCohort(int years) {
    List<double[]> rates = new ArrayList<>();
    Parities women = history.women().apply(history.base().year());
    while (rates.size() < years) {
      double[] byAge = new double[OLDEST + 1];
      Parities next = new Parities();
      for (int age = YOUNGEST; age <= OLDEST; age++) {
        double[] shares = women.shares(age - 1);
        for (int children = 0; children < shares.length; children++) {
          double giving = shares[children] * Math.min(1, chances.get(children)[age]);
          byAge[age] += giving;
          next.add(age, children, shares[children] - giving);
          next.add(age, children + 1, giving);
        }
      }
      rates.add(byAge);
      women = next;
    }
    return rates;
  }

  String note() {
    if (isBorrowed()) {
      return Notes.of("projection.fertility_borrowed", standard.year());
    }
    String years = PopulationHistory.period(recent);
    if (births == 0) {
      return Notes.of("projection.fertility_none", years);
    }
    if (!knowsMothers()) {
      return Notes.of("projection.fertility_level", years);
    }
    return Notes.join(
        Notes.of(
            chances.isEmpty() ? "projection.fertility_period" : "projection.fertility_parity",
            years),
        births < BIRTHS_FOR_OWN_RATES ? Notes.of("projection.few_births") : "");
  }
}
