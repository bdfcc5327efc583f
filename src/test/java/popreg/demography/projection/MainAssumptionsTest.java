package popreg.demography.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import popreg.register.Sex;

/**
 * Histories are made by the engine itself from known rates, which the assumptions must find again.
 */
class MainAssumptionsTest {
  private static final int TOP = Cohorts.TOP_AGE;
  private static final Cohorts.Group WOMEN = new Cohorts.Group(Birthplace.NATIVE_BORN, Sex.F);
  private static final Cohorts.Group FOREIGN_WOMEN =
      new Cohorts.Group(Birthplace.FOREIGN_BORN, Sex.F);
  private static final int BASE_YEAR = 2020;

  private static double fertility(Cohorts.Group group, int age) {
    return group.sex() == Sex.F && age >= 15 && age <= 49
        ? (group.born() == Birthplace.FOREIGN_BORN ? 1.2 : 0.8)
            * ReferenceRates.LATEST.fertility(age - 2)
        : 0;
  }

  /** Death risks fall by 1% a year to 0.9 of the standard's in the base year. */
  private static PopulationHistory history(
      int count, double cohortSize, IntFunction<Parities> women, IntFunction<Parities> births) {
    Cohorts population = Cohorts.of(TOP, (group, age) -> cohortSize);
    List<ObservedYear> years = new ArrayList<>();
    for (int year = BASE_YEAR - count + 1; year <= BASE_YEAR; year++) {
      double level = 0.9 * Math.exp(0.01 * (BASE_YEAR - year));
      ProjectedYear next =
          CohortComponent.advance(
              population,
              new Rates(
                  Cohorts.of(
                      TOP,
                      (group, age) -> level * ReferenceRates.LATEST.cohortRisk(group.sex(), age)),
                  Cohorts.of(TOP, MainAssumptionsTest::fertility),
                  Cohorts.of(
                      TOP,
                      (group, age) ->
                          group.born() == Birthplace.FOREIGN_BORN && age == 25
                              ? cohortSize / 10
                              : 0),
                  Cohorts.of(
                      TOP,
                      (group, age) ->
                          group.born() == Birthplace.FOREIGN_BORN && age < 40 ? 0.03 : 0.001)),
              year);
      Cohorts starting = ObservedYear.starting(population, next.births());
      years.add(
          new ObservedYear(
              year,
              starting,
              next.population(),
              next.deaths(),
              next.immigrants(),
              next.emigrants(),
              Cohorts.of(
                  TOP,
                  (group, age) ->
                      fertility(group, age)
                          * (starting.at(group, age) + next.population().at(group, age))
                          / 2)));
      population = next.population();
    }
    return new PopulationHistory(
        new BasePopulation(BASE_YEAR, population, true), years, women, births);
  }

  private static Projection projectionFrom(int years, double cohortSize) {
    return MainAssumptions.of(
        history(years, cohortSize, year -> new Parities(), year -> new Parities()), BASE_YEAR + 30);
  }

  private static double yearlyFall(Projection projection, int age) {
    return Math.log(
        projection.assumptions().get(0).deathRisk().at(WOMEN, age)
            / projection.assumptions().get(1).deathRisk().at(WOMEN, age));
  }

  @Test
  void aLongAndLargeHistoryGivesItsOwnRatesAndTrend() {
    Projection projection = projectionFrom(25, 50_000);
    Rates first = projection.assumptions().get(0);

    assertThat(yearlyFall(projection, 75)).isCloseTo(0.01, within(0.0002));
    assertThat(first.deathRisk().at(WOMEN, 75))
        .isCloseTo(
            0.9 * Math.exp(-0.01) * ReferenceRates.LATEST.cohortRisk(Sex.F, 75),
            withinPercentage(0.5));
    assertThat(first.fertility().at(FOREIGN_WOMEN, 33))
        .isCloseTo(fertility(FOREIGN_WOMEN, 33), withinPercentage(3));
    assertThat(first.fertility().at(WOMEN, 33))
        .isCloseTo(fertility(WOMEN, 33), withinPercentage(3));
    assertThat(first.immigrants().at(FOREIGN_WOMEN, 25)).isEqualTo(5000);
    assertThat(first.emigrationRate().at(FOREIGN_WOMEN, 30)).isCloseTo(0.03, withinPercentage(1));
    assertThat(first.emigrationRate().at(FOREIGN_WOMEN, 60)).isCloseTo(0.001, withinPercentage(3));
    assertThat(String.join(" ", projection.notes()))
        .contains("trend of 2001-2020", "period rates of 2020,")
        .doesNotContain("borrow", "smooth", "no flow");
  }

  @Test
  void aShortAndSparseHistoryBorrowsAndSmoothsAndSaysSo() {
    Projection projection = projectionFrom(9, 10);

    assertThat(yearlyFall(projection, 75)).isCloseTo(0.02, within(1e-6));
    assertThat(projection.assumptions().get(0).immigrants().sum(23, 27))
        .as("none is lost in smoothing")
        .isCloseTo(2, within(1e-6));
    assertThat(String.join(" ", projection.notes()))
        .contains(
            "borrows a standard fall", "deaths are few", "Births are few", "migrants are few");
    assertThat(projectionFrom(0, 10).notes()).anyMatch(note -> note.contains("no whole year"));
    assertThat(projectionFrom(3, 0).run(Alternative.MAIN).get(29).population().total())
        .as("of no one")
        .isZero();
  }

  /**
   * Only the childless give birth, and half of the women are; but the cohort that is 29 in the base
   * year has no childless left.
   */
  @Test
  void aCohortThatHasHadItsChildrenHasNoMore() {
    PopulationHistory plain = history(3, 50_000, year -> new Parities(), year -> new Parities());
    Projection projection =
        MainAssumptions.of(
            history(
                3,
                50_000,
                year -> {
                  Parities women = new Parities();
                  IntStream.range(14, 50)
                      .forEach(
                          age -> {
                            women.add(age, year == BASE_YEAR && age == 29 ? 1 : 0, 1);
                            women.add(age, 1, 1);
                          });
                  return women;
                },
                year -> {
                  Parities births = new Parities();
                  IntStream.range(15, 50)
                      .forEach(
                          age ->
                              births.add(
                                  age, 0, plain.years().get(year - 2018).mothers().at(Sex.F, age)));
                  return births;
                }),
            BASE_YEAR + 2);

    assertThat(projection.notes()).anyMatch(note -> note.contains("each cohort by parity"));
    assertThat(projection.assumptions().get(0).fertility().at(WOMEN, 31))
        .isCloseTo(fertility(WOMEN, 31), withinPercentage(3));
    assertThat(projection.assumptions().get(0).fertility().at(WOMEN, 30)).isLessThan(0.001);
    assertThat(projection.assumptions().get(1).fertility().at(WOMEN, 31)).isLessThan(0.001);
  }

  @Test
  void aRegisterOfChildrenDoesNotLendItsRatesToTheAgesThatItLacks() {
    Cohorts children =
        Cohorts.of(
            TOP, (group, age) -> age <= 15 && group.born() == Birthplace.NATIVE_BORN ? 100 : 0);
    Cohorts none = new Cohorts(TOP);
    ObservedYear year =
        new ObservedYear(
            BASE_YEAR,
            children,
            children,
            Cohorts.of(TOP, (group, age) -> children.at(group, age) / 50),
            none,
            none,
            none);
    Projection projection =
        MainAssumptions.of(
            new PopulationHistory(
                new BasePopulation(BASE_YEAR, children, false),
                List.of(year),
                unused -> new Parities(),
                unused -> new Parities()),
            BASE_YEAR + 1);

    assertThat(projection.assumptions().get(0).fertility().at(WOMEN, 30))
        .isCloseTo(ReferenceRates.LATEST.fertility(30), within(1e-6));
    assertThat(projection.assumptions().get(0).deathRisk().at(WOMEN, 80))
        .isLessThan(2.1 * ReferenceRates.LATEST.cohortRisk(Sex.F, 80));
    assertThat(String.join(" ", projection.notes()))
        .contains("too few women", "their death risks are a guess");
  }

  @Test
  void aProjectionBorrowsFromNoYearAfterItsBase() {
    assertThat(
            IntStream.of(1969, 2008, 2014, 2018, 2019, 2030)
                .map(year -> ReferenceRates.asOf(year).year()))
        .containsExactly(1969, 1989, 2009, 2009, 2019, 2019);
    assertThat(
            MainAssumptions.of(
                    new PopulationHistory(
                        new BasePopulation(2014, Cohorts.bySex(TOP, (group, age) -> 100), false),
                        List.of()),
                    2015)
                .notes())
        .anyMatch(note -> note.startsWith("Mortality is borrowed from Sweden in 2009"));
  }
}
