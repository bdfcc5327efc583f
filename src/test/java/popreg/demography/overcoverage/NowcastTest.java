package popreg.demography.overcoverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import popreg.register.Address;
import popreg.register.AddressType;
import popreg.register.Sex;
import popreg.register.supplement.Fact;

class NowcastTest {
  private static final int FIRST_YEAR = 2011;

  @Test
  void theRegressionFindsTheOddsOfATwoByTwoTable() {
    TrainingSample sample = new TrainingSample();
    IntStream.range(0, 100).forEach(i -> sample.add(0b01, i < 20));
    IntStream.range(0, 50).forEach(i -> sample.add(0b11, i < 45));

    LogisticRegression regression = new LogisticRegression(sample, new double[] {1e-9, 1e-9});

    assertThat(regression.probability(0)).isCloseTo(0.2, within(1e-6));
    assertThat(regression.probability(0, 1)).isCloseTo(0.9, within(1e-6));
    // On its own sample, the coefficients are as uncertain as the outcomes: 16 + 4.5, twice.
    assertThat(regression.total(sample).variance()).isCloseTo(41, within(1e-4));
  }

  @Test
  void aPredictorThatNeverFailsGivesAFiniteFit() {
    TrainingSample sample = new TrainingSample();
    IntStream.range(0, 1_000_000).forEach(i -> sample.add(i % 2 == 0 ? 0b01 : 0b11, i % 2 == 0));

    assertThat(new LogisticRegression(sample, new double[] {0.01, 1}).total(sample).expected())
        .isCloseTo(500_000, within(1.0));
  }

  private static PersonYear resident(boolean bornAbroad, double income) {
    return new PersonYear(
        new PersonYear.Facts(income, 0, false, 0, false),
        PersonYear.Flows.NONE,
        new PersonYear.Residence(
            "p",
            new PersonYear.Profile(40, Sex.F, false, bornAbroad, null, null, false),
            new Address("0180", null, "P", null, AddressType.ORDINARY),
            new PersonYear.Relatives(1, true, income, income, 0, false, false)));
  }

  /**
   * Each year some are inactive for one year. Then 80% of the foreign-born vanish, and 20% of the
   * others; the rest earn again.
   */
  private static Study study(int lastYear, IntUnaryOperator foreignBorn, int nativeBorn) {
    return study(lastYear, foreignBorn, nativeBorn, year -> EnumSet.allOf(Fact.class));
  }

  private static Study study(
      int lastYear,
      IntUnaryOperator foreignBorn,
      int nativeBorn,
      IntFunction<Set<Fact>> delivered) {
    OvercoverageModel model =
        new OvercoverageModel(
            IntStream.rangeClosed(FIRST_YEAR, lastYear)
                .mapToObj(
                    year ->
                        new OvercoverageModel.WholeYear(year, delivered.apply(year), 100_000, 0))
                .toList(),
            new ModelSettings(List.of()),
            "SE");
    for (int year = FIRST_YEAR; year <= lastYear; year++) {
      for (int i = 0; i < nativeBorn + foreignBorn.applyAsInt(year); i++) {
        boolean abroad = i >= nativeBorn;
        Map<Integer, PersonYear> traces =
            new HashMap<>(Map.of(year - 1, resident(abroad, 300_000), year, resident(abroad, 0)));
        if ((i % 5 == 0) == abroad) {
          traces.put(year + 1, resident(abroad, 300_000));
        }
        model.assess(traces);
      }
    }
    return model.finish();
  }

  @Test
  void itFollowsWhoTheSuspectedAreAndNotOnlyHowMany() {
    Study study = study(2018, year -> year == 2018 ? 2000 : 500, 1000);

    Nowcast last = study.year(2018).orElseThrow().nowcast();
    assertThat(last.persons()).isCloseTo(1600 + 200, within(5L));
    assertThat(List.of(last.persons() - last.low(), last.high() - last.persons()))
        .allMatch(margin -> margin > 40 && margin < 90);
    assertThat(study.year(2017).orElseThrow().nowcast().persons()).isEqualTo(400 + 200);
    assertThat(study.years())
        .filteredOn(year -> year.year() < 2017)
        .allMatch(year -> year.nowcast() == null && year.note().isEmpty());
  }

  @Test
  void withTooLittleToLearnFromItSaysSoAndGivesNone() {
    assertThat(study(2014, year -> 500, 1000).years().get(3))
        .matches(year -> year.nowcast() == null && year.note().contains("too few settled years"));
    assertThat(study(2015, year -> 12, 12).years().get(4))
        .matches(year -> year.nowcast() == null && year.note().contains("fewer than 50 suspected"));
    assertThat(study(2015, year -> 13, 12).years().get(4).nowcast()).isNotNull();
  }

  @Test
  void aYearWithOnlySomeFactsIsNeitherForecastNorLearntFromAndItsNeighboursSaySo() {
    Study lastThin =
        study(
            2018,
            year -> 500,
            1000,
            year -> year == 2018 ? Set.of(Fact.STUDYING) : EnumSet.allOf(Fact.class));
    assertThat(lastThin.years()).allMatch(year -> year.nowcast() == null);
    assertThat(lastThin.year(2016).orElseThrow().note()).contains("the rules also read 2018");
    assertThat(lastThin.year(2015).orElseThrow().note()).isEmpty();

    Study earlyFlood = study(2019, year -> year == 2012 ? 60_000 : 500, 1000);
    assertThat(earlyFlood.year(2019).orElseThrow().nowcast())
        .isEqualTo(study(2017, year -> 500, 1000).year(2017).orElseThrow().nowcast());
  }
}
