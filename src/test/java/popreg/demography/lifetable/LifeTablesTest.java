package popreg.demography.lifetable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import popreg.register.Sex;

class LifeTablesTest {
  private static final LifeTable.Scope SCOPE = new LifeTable.Scope("2019", "00", "all");

  /** M, D and d of men aged 90-100 in 2019, as Statistics Sweden has published them. */
  private static final double[][] OLD_MEN = {
    {7487.5, 1405, 701},
    {5998.5, 1196, 646},
    {4707, 1103, 565},
    {3642, 969, 493},
    {2708.5, 780, 387},
    {1946, 621, 333},
    {1329.5, 464, 276},
    {908, 349, 183},
    {595.5, 276, 148},
    {320.5, 156, 102},
    {175, 85, 39}
  };

  /** No one dies before 90; from there on, the old men with their deaths scaled. */
  private static Map<Integer, AgeCounts> ages(double deathsScale) {
    Map<Integer, AgeCounts> ages = new TreeMap<>();
    IntStream.range(0, 90).forEach(age -> ages.put(age, new AgeCounts(1000, 0, 0)));
    for (int i = 0; i < OLD_MEN.length; i++) {
      ages.put(
          90 + i,
          new AgeCounts(OLD_MEN[i][0], OLD_MEN[i][1] * deathsScale, OLD_MEN[i][2] * deathsScale));
    }
    return ages;
  }

  private static MortalityCounts counts(Map<Integer, AgeCounts> ages) {
    return new MortalityCounts(ages, 2000.0, 0.1);
  }

  private static LifeTable men(Map<Integer, AgeCounts> ages) {
    return LifeTables.of(SCOPE, Map.of(Sex.M, counts(ages))).get(0);
  }

  @Test
  void theFitFindsTheCurveBehindThePublishedTable() {
    PerksCurve curve = PerksCurve.fit(Smoothing.NATIONAL, ages(1)::get).orElseThrow();

    assertThat(curve.b()).isCloseTo(0.35143, within(0.00001));
    assertThat(curve.c()).isCloseTo(0.30017, within(0.00001));
  }

  @ParameterizedTest
  @CsvSource({
    "94, 251.98, 0.005",
    "95, 272.65, 1.5",
    "100, 410.44, 1.5",
    "110, 754.11, 1.5",
    "120, 1000, 0"
  })
  void risksAreObservedUpTo94AndThenSmoothed(int age, double perMille, double tolerance) {
    assertThat(1000 * men(ages(1)).rows().get(age).risk()).isCloseTo(perMille, within(tolerance));
  }

  @Test
  void aTableWorkedByHand() {
    Map<Integer, AgeCounts> ages = ages(1);
    ages.put(0, new AgeCounts(1900, 200, 150));
    ages.put(1, new AgeCounts(179_999, 3, 1));
    ages.put(2, new AgeCounts(0.5, 2, 1));

    List<LifeTable.Row> rows = men(ages).rows();

    // q is 200 / 2000, 3 / 180000 and at most 1. 90000 less 1.5 rounds up.
    assertThat(rows.subList(0, 4))
        .extracting(LifeTable.Row::survivors)
        .containsExactly(100_000L, 90_000L, 89_999L, 0L);
    assertThat(rows.get(0).yearsLived()).isEqualTo(91_000);
    assertThat(rows.get(0).expectancy())
        .isCloseTo((91_000 + 89_999.5 + 44_999.5) / 100_000, within(1e-12));
    assertThat(rows.get(3).expectancy()).isNull();
  }

  @Test
  void aLaterStartAgeNeedsNoOneBeforeItAndChangesNoExpectancy() {
    Map<Sex, MortalityCounts> old = Map.of(Sex.M, counts(new TreeMap<>(ages(1)).tailMap(60)));
    LifeTable from60 =
        LifeTables.of(SCOPE, old, OldAgeRisks.of(Smoothing.NATIONAL, old), 60).get(0);

    assertThat(from60.rows().get(0).survivors()).isEqualTo(100_000);
    assertThat(from60.lifeExpectancy()).isEqualTo(men(ages(1)).rows().get(60).expectancy());
  }

  @Test
  void whereWomensSmoothedRiskWouldBeHigherBothGetTheMean() {
    List<LifeTable> both =
        LifeTables.of(SCOPE, Map.of(Sex.F, counts(ages(1.2)), Sex.M, counts(ages(1))));
    double mean = (men(ages(1.2)).rows().get(97).risk() + men(ages(1)).rows().get(97).risk()) / 2;

    assertThat(both).extracting(table -> table.rows().get(97).risk()).containsExactly(mean, mean);
    assertThat(both.get(0).rows().get(94).risk()).isGreaterThan(both.get(1).rows().get(94).risk());
  }

  @Test
  void aSexThatIsTooSparseToFitBorrowsAndSaysSo() {
    LifeTable women =
        LifeTables.of(SCOPE, Map.of(Sex.F, counts(ages(0)), Sex.M, counts(ages(1)))).get(0);

    assertThat(women.lifeExpectancy()).isBetween(95.0, 105.0);
    assertThat(women.note()).contains("borrowed from both sexes", "fewer than 100 deaths");
  }

  @Test
  void withNoOneAtSomeAgesOnlyTheObservedRisksAreGiven() {
    Map<Integer, AgeCounts> ages = ages(1);
    List.of(3, 15, 16, 17).forEach(ages::remove);

    LifeTable table = men(ages);

    assertThat(table.note()).startsWith("No life table: no one at ages 3, 15-17.");
    assertThat(table.rows()).extracting(LifeTable.Row::expectancy).containsOnlyNulls();
    assertThat(table.rows().get(3).risk()).isNull();
    assertThat(table.rows().get(90).risk()).isEqualTo(1405 / (7487.5 + 701));
  }

  @ParameterizedTest(name = "seed {0}")
  @ValueSource(longs = {1, 2, 3})
  void tinyPopulationsGiveATableOrAReasonAndNeverNonsense(long seed) {
    Random random = new Random(seed);
    for (int trial = 0; trial < 100; trial++) {
      Map<Integer, AgeCounts> ages = ages(0);
      for (int age = 88; age <= 100; age++) {
        int deaths = random.nextInt(4);
        ages.put(age, new AgeCounts(random.nextInt(12) / 2.0, deaths, random.nextInt(deaths + 1)));
      }
      LifeTable table = men(ages);

      assertThat(table.rows())
          .allMatch(row -> row.risk() == null || (row.risk() >= 0 && row.risk() <= 1));
      assertThat(table.lifeExpectancy() == null)
          .isEqualTo(table.note().startsWith("No life table"));
      assertThat(table.rows())
          .allMatch(row -> row.expectancy() == null || Double.isFinite(row.expectancy()));
    }
  }
}
