package popreg.demography.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import popreg.register.Sex;

class CohortComponentTest {
  private static final Cohorts.Group NATIVE_WOMEN =
      new Cohorts.Group(Birthplace.NATIVE_BORN, Sex.F);
  private static final Cohorts.Group FOREIGN_WOMEN =
      new Cohorts.Group(Birthplace.FOREIGN_BORN, Sex.F);

  private static Projection constant(Cohorts base, Rates rates, int years) {
    return new Projection(
        new BasePopulation(2020, base, true), Collections.nCopies(years, rates), List.of());
  }

  /** A fifth of the draws are at each end of the range. */
  private static Cohorts extremes(Random random, int topAge, double most) {
    return Cohorts.of(
        topAge, (group, age) -> most * Math.max(0, Math.min(1, (5 * random.nextDouble() - 1) / 3)));
  }

  @Test
  void aYearByHand() {
    Cohorts base = Cohorts.of(2, (group, age) -> group.equals(FOREIGN_WOMEN) ? 100 * (age + 1) : 0);
    Rates rates =
        new Rates(
            Cohorts.of(2, (group, age) -> 0.1),
            Cohorts.of(2, (group, age) -> age == 1 ? 0.5 : 0),
            Cohorts.of(2, (group, age) -> group.equals(FOREIGN_WOMEN) ? 30 : 0),
            Cohorts.of(2, (group, age) -> 0.2));

    ProjectedYear year = constant(base, rates, 1).run(Alternative.MAIN).get(0);

    assertThat(year.population().at(FOREIGN_WOMEN, 1))
        .isCloseTo(100 * 0.9 + (30 - 20) * 0.95, within(1e-9));
    assertThat(year.population().at(FOREIGN_WOMEN, 2))
        .as("the two oldest groups")
        .isCloseTo(500 * 0.9 + (30 - 100) * 0.95, within(1e-9));
    assertThat(year.population().at(FOREIGN_WOMEN, 0))
        .as("immigrants alone")
        .isCloseTo(30 * 0.95, within(1e-9));
    double girls = 0.5 * (100 + 99.5) / 2 / 2.055;
    assertThat(year.births().at(NATIVE_WOMEN, 0)).isCloseTo(girls, within(1e-9));
    assertThat(year.births().at(Sex.M, 0)).isCloseTo(1.055 * girls, within(1e-9));
    assertThat(year.population().at(NATIVE_WOMEN, 0))
        .isCloseTo(girls * (0.9 - 0.2 * 0.95), within(1e-9));
  }

  @ParameterizedTest(name = "seed {0}")
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
  void everyCohortBalancesAndNothingGoesNegativeWhateverTheRates(long seed) {
    Random random = new Random(seed);
    int topAge = 1 + random.nextInt(Cohorts.TOP_AGE);
    Projection projection =
        new Projection(
            new BasePopulation(2020, extremes(random, topAge, 1000), true),
            Stream.generate(
                    () ->
                        new Rates(
                            extremes(random, topAge, 1),
                            extremes(random, topAge, 0.3),
                            extremes(random, topAge, 20),
                            extremes(random, topAge, 1)))
                .limit(10)
                .toList(),
            List.of());

    for (Alternative alternative : Alternative.ALL) {
      Cohorts before = projection.base().residents();
      for (ProjectedYear year : projection.run(alternative)) {
        assertThat(worstImbalance(before, year)).isLessThan(1e-8);
        before = year.population();
      }
    }
    assertThat(projection.run(Alternative.MAIN))
        .as("the hard case occurs")
        .anyMatch(ProjectedYear::emigrationCut);
  }

  /** Infinite if any figure is negative. */
  private static double worstImbalance(Cohorts before, ProjectedYear year) {
    double worst = 0;
    int top = before.topAge();
    for (Cohorts.Group group : Cohorts.Group.ALL) {
      for (int age = 0; age <= top; age++) {
        double size =
            (age == 0 ? 0 : before.at(group, age - 1)) + (age == top ? before.at(group, top) : 0);
        worst =
            Math.max(
                worst,
                Math.abs(
                    size
                        + year.births().at(group, age)
                        - year.deaths().at(group, age)
                        + year.immigrants().at(group, age)
                        - year.emigrants().at(group, age)
                        - year.population().at(group, age)));
        for (ProjectedYear.Component component : ProjectedYear.Component.values()) {
          worst = year.of(component).at(group, age) < 0 ? Double.POSITIVE_INFINITY : worst;
        }
      }
    }
    return worst;
  }

  @ParameterizedTest(name = "seed {0}")
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
  void constantRatesWithoutMigrationConvergeToLotkasGrowthRate(long seed) {
    Random random = new Random(seed);
    double mortality = 0.5 + random.nextDouble();
    double fertility = 0.5 + 2 * random.nextDouble();
    IntToDoubleFunction risk =
        age -> Math.min(1, mortality * ReferenceRates.LATEST.cohortRisk(Sex.F, age));
    IntToDoubleFunction births =
        age -> age >= 15 && age <= 49 ? fertility * ReferenceRates.LATEST.fertility(age) : 0;
    Cohorts none = new Cohorts(Cohorts.TOP_AGE);
    Rates rates =
        new Rates(
            Cohorts.of(Cohorts.TOP_AGE, (group, age) -> risk.applyAsDouble(age)),
            Cohorts.of(Cohorts.TOP_AGE, (group, age) -> births.applyAsDouble(age)),
            none,
            none);

    List<ProjectedYear> years =
        constant(extremes(random, Cohorts.TOP_AGE, 1000), rates, 900).run(Alternative.MAIN);

    // A girl born x years ago is exposed for the mean of her survival to the last two year-ends.
    double growth =
        new BrentSolver(1e-12)
            .solve(
                200,
                factor -> {
                  double daughters = 0;
                  double alive = 1 - risk.applyAsDouble(0);
                  for (int age = 1; age <= 49; age++) {
                    daughters +=
                        births.applyAsDouble(age)
                            / 2.055
                            * alive
                            * (1 - risk.applyAsDouble(age) / 2)
                            / Math.pow(factor, age);
                    alive *= 1 - risk.applyAsDouble(age);
                  }
                  return daughters - 1;
                },
                0.9,
                1.1);
    assertThat(years.get(899).population().total() / years.get(898).population().total())
        .isCloseTo(growth, within(1e-7));
  }

  @Test
  void eachFactorMovesThePopulationItsOwnWay() {
    Cohorts base = Cohorts.of(Cohorts.TOP_AGE, (group, age) -> 100);

    List<Rates> assumptions = new ArrayList<>();
    for (Rates rates :
        MainAssumptions.of(
                new PopulationHistory(
                    new BasePopulation(2020, base, true),
                    List.of(),
                    year -> new Parities(),
                    year -> new Parities()),
                2070)
            .assumptions()) {
      assumptions.add(
          new Rates(
              rates.deathRisk(),
              rates.fertility(),
              Cohorts.of(Cohorts.TOP_AGE, (group, age) -> 1),
              rates.emigrationRate()));
    }
    Projection projection =
        new Projection(new BasePopulation(2020, base, true), assumptions, List.of());
    Function<Function<Alternative.Level, Alternative>, List<Double>> lowToHigh =
        factor ->
            Stream.of(Alternative.Level.values())
                .map(level -> projection.run(factor.apply(level)).get(49).population().total())
                .toList();
    Alternative.Level main = Alternative.Level.MAIN;

    assertThat(Alternative.ALL)
        .hasSize(27)
        .map(each -> projection.run(each).get(49).population().total())
        .doesNotHaveDuplicates();
    assertThat(lowToHigh.apply(level -> new Alternative(level, main, main)))
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(lowToHigh.apply(level -> new Alternative(main, level, main))).isSorted();
    assertThat(lowToHigh.apply(level -> new Alternative(main, main, level))).isSorted();
    assertThat(projection.assumptions(new Alternative(Alternative.Level.HIGH, main, main)))
        .map(rates -> rates.deathRisk().at(NATIVE_WOMEN, 70))
        .containsOnly(assumptions.get(0).deathRisk().at(NATIVE_WOMEN, 70));
  }
}
