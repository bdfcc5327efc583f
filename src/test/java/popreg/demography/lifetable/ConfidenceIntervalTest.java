package popreg.demography.lifetable;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import popreg.register.Sex;

class ConfidenceIntervalTest {
  private static final LifeTable.Scope SCOPE = new LifeTable.Scope("2019", "00", "all");
  private static final int TRIALS = 600;
  private static final int OLDEST = 104;

  private static double risk(int age) {
    return age == 0 ? 0.003 : new PerksCurve(0.35, 0.3).risk(age) + 0.0003;
  }

  /**
   * A stationary population with this many births, whose deaths follow from those exposed at each
   * age.
   */
  private static Map<Sex, MortalityCounts> counts(
      int births, ToDoubleBiFunction<Integer, Double> deaths) {
    Map<Integer, AgeCounts> ages = new TreeMap<>();
    double alive = births;
    for (int age = 0; age <= OLDEST; age++) {
      int exposed = (int) Math.round(alive);
      double died = exposed == 0 ? 0 : deaths.applyAsDouble(exposed, risk(age));
      ages.put(age, new AgeCounts(exposed - died / 2, died, died / 2));
      alive *= 1 - risk(age);
    }
    return Map.of(Sex.M, new MortalityCounts(ages, (double) births, 0.13));
  }

  private static LifeTable table(Map<Sex, MortalityCounts> counts, boolean byEducation) {
    return (byEducation
            ? LifeTables.byEducation(SCOPE, counts, OldAgeRisks.of(Smoothing.NATIONAL, counts))
            : LifeTables.of(SCOPE, counts))
        .get(0);
  }

  @ParameterizedTest(name = "{0} births, at {1}, by education {2}")
  @CsvSource({"2000, 0, false", "2000, 65, false", "2000, 30, true", "300, 30, true"})
  void aboutNineteenIntervalsInTwentyHoldTheTruth(int births, int age, boolean byEducation) {
    double truth =
        table(counts(10_000_000, (exposed, risk) -> exposed * risk), false)
            .rows()
            .get(age)
            .expectancy();
    RandomGenerator random = new Well19937c(births + age);
    int covered = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      ConfidenceInterval interval =
          ConfidenceInterval.byAge(
                  table(
                      counts(
                          births,
                          (exposed, risk) ->
                              new BinomialDistribution(random, exposed, risk).sample()),
                      byEducation))
              .get(age);
      covered += interval.low() <= truth && truth <= interval.high() ? 1 : 0;
    }

    assertThat(100.0 * covered / TRIALS).isBetween(92.5, 97.5);
  }

  @ParameterizedTest(name = "seed {0}")
  @ValueSource(longs = {1, 2, 3})
  void gapsAndSurplusDeathsGiveNoNaNAndNoRiskAboveOne(long seed) {
    Random random = new Random(seed);
    List<LifeTable> tables = new ArrayList<>();
    for (int trial = 0; trial < 100; trial++) {
      Map<Sex, MortalityCounts> counts = Map.of(Sex.F, untidy(random), Sex.M, untidy(random));
      OldAgeRisks oldAge = OldAgeRisks.of(Smoothing.values()[trial % 2], counts);
      tables.addAll(
          LifeTables.of(SCOPE, counts, oldAge, random.nextBoolean() ? 0 : random.nextInt(101)));
      tables.addAll(LifeTables.byEducation(SCOPE, counts, oldAge));
    }

    assertThat(tables)
        .anyMatch(LifeTable::isMade)
        .anyMatch(LifeTable::isWithheld)
        .anyMatch(table -> table.note().startsWith("No life table"));
    for (LifeTable table : tables) {
      assertThat(table.rows())
          .allMatch(row -> row.risk() == null || (row.risk() >= 0 && row.risk() <= 1));
      assertThat(table.toString() + ConfidenceInterval.byAge(table))
          .doesNotContain("NaN", "Infinity");
      assertThat(table.isMade() || !table.note().isEmpty()).isTrue();
    }
  }

  /** Some ages have no one, some no deaths, and some more deaths than people. */
  private static MortalityCounts untidy(Random random) {
    Map<Integer, AgeCounts> ages = new TreeMap<>();
    int mostDeaths = random.nextInt(8);
    for (int age = 0; age <= OLDEST; age++) {
      int deaths = random.nextInt(mostDeaths + 1);
      if (random.nextInt(150) > 0) {
        ages.put(
            age,
            new AgeCounts(
                random.nextInt(40) == 0 ? random.nextInt(2) / 2.0 : 50,
                deaths,
                random.nextInt(deaths + 1)));
      }
    }
    return new MortalityCounts(ages, (double) random.nextInt(50), 0.13);
  }
}
