package popreg.demography.lifetable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import popreg.register.Sex;

class TablesFromCountsTest {
  private static final LifeTable.Scope SCOPE = new LifeTable.Scope("2023", "00", "all");

  /** A stationary population whose death rate doubles every seven years. */
  private static AgeCounts at(int age) {
    double rate = 0.00002 * Math.exp(0.1 * (age + 0.5));
    double people = 1e6 * Math.exp(-10 * rate);
    return new AgeCounts(people, people * rate, people * rate / 2);
  }

  /** Each group runs up to the next first age, and the last is open. */
  private static NavigableMap<AgeSpan, AgeCounts> grouped(IntStream firstAges) {
    int[] firsts = firstAges.toArray();
    NavigableMap<AgeSpan, AgeCounts> ages = new TreeMap<>();
    for (int i = 0; i < firsts.length; i++) {
      AgeSpan span =
          i == firsts.length - 1
              ? AgeSpan.from(firsts[i])
              : new AgeSpan(firsts[i], firsts[i + 1] - 1);
      ages.put(
          span,
          IntStream.rangeClosed(span.first(), Math.min(120, span.last()))
              .mapToObj(TablesFromCountsTest::at)
              .reduce(AgeCounts.NO_ONE, AgeCounts::plus));
    }
    return ages;
  }

  private static NavigableMap<AgeSpan, AgeCounts> abridged(int openAge) {
    return grouped(
        IntStream.concat(
            IntStream.of(0, 1), IntStream.iterate(5, age -> age <= openAge, age -> age + 5)));
  }

  private static LifeTable table(NavigableMap<AgeSpan, AgeCounts> ages) {
    return TablesFromCounts.of(
            SCOPE, Map.of(Sex.F, new GroupedCounts(ages, null, 0.13, "")), Smoothing.NATIONAL, 0)
        .get(0);
  }

  private static double complete() {
    return table(grouped(IntStream.rangeClosed(0, 110))).lifeExpectancy();
  }

  @Test
  void anOpenAgeOf100IsLeftOutOfTheFit() {
    NavigableMap<AgeSpan, AgeCounts> ages = grouped(IntStream.rangeClosed(0, 100));
    double expectancy = table(ages).lifeExpectancy();
    ages.put(AgeSpan.from(100), new AgeCounts(1e6, 1e6, 0));

    assertThat(table(ages).lifeExpectancy())
        .isEqualTo(expectancy)
        .isCloseTo(complete(), within(0.005));
  }

  @Test
  void aLowerOpenAgeLivesItsPopulationOverItsDeaths() {
    NavigableMap<AgeSpan, AgeCounts> ages = grouped(IntStream.rangeClosed(0, 97));
    AgeCounts open = ages.lastEntry().getValue();
    LifeTable table = table(ages);

    assertThat(table.rows()).hasSize(98);
    assertThat(table.rows().get(97).expectancy())
        .isCloseTo(open.meanPopulation() / open.deaths(), within(1e-9));
    assertThat(table.rows().get(96).risk()).isEqualTo(at(96).deaths() / at(96).exposed());
    assertThat(table.lifeExpectancy()).isCloseTo(complete(), within(0.01));
  }

  @Test
  void groupsFollowChiang() {
    NavigableMap<AgeSpan, AgeCounts> ages = abridged(90);
    ages.put(new AgeSpan(1, 4), new AgeCounts(1000, 10, 5));
    ages.put(new AgeSpan(5, 9), new AgeCounts(1000, 20, 10));
    List<LifeTable.Row> rows = table(ages).rows();

    assertThat(rows.get(1).risk()).isCloseTo(0.04 / 1.024, within(1e-12));
    assertThat(rows.get(2).risk()).isCloseTo(0.1 / 1.05, within(1e-12));
    assertThat(rows.get(2).yearsLived())
        .isEqualTo(2.5 * (rows.get(2).survivors() + rows.get(3).survivors()));
  }

  @ParameterizedTest
  @ValueSource(ints = {80, 90, 110})
  void anAbridgedTableIsNearTheCompleteOne(int openAge) {
    LifeTable table = table(abridged(openAge));
    ConfidenceInterval interval = ConfidenceInterval.atStart(table);
    ConfidenceInterval ofComplete =
        ConfidenceInterval.atStart(table(grouped(IntStream.rangeClosed(0, 110))));

    assertThat(table.lifeExpectancy()).isCloseTo(complete(), within(0.06));
    assertThat((interval.high() - interval.low()) / (ofComplete.high() - ofComplete.low()))
        .isBetween(0.8, 1.3);
    assertThat(table.modalAge()).isNull();
  }

  @Test
  void theHighestGroupsAreJoinedUntilSomeoneHasDiedInThem() {
    NavigableMap<AgeSpan, AgeCounts> ages = abridged(100);
    ages.put(AgeSpan.from(100), AgeCounts.NO_ONE);

    assertThat(table(ages).note()).contains("open at 95+");
    assertThat(table(ages).isMade()).isTrue();
  }

  @Test
  void aTableNeedsEveryAgeUpToAnOpenOneOf80OrMore() {
    NavigableMap<AgeSpan, AgeCounts> gap = abridged(90);
    gap.remove(new AgeSpan(20, 24));

    assertThat(table(abridged(75)).note()).contains("No life table", "75+ is too low");
    assertThat(table(gap).note()).contains("No life table", "begins at 20");
    assertThat(table(abridged(90).headMap(AgeSpan.from(90), false)).note())
        .contains("No life table", "ends at age 89");
  }
}
