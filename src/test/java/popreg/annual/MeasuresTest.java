package popreg.annual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.measure.MeasureValue;
import popreg.demography.measure.Measures;
import popreg.warehouse.AnnualRegisters;

/** A register small enough to work by hand. */
class MeasuresTest {
  private static final Map<String, MeasureValue> VALUES = new HashMap<>();

  @BeforeAll
  static void measure(@TempDir Path directory) throws IOException {
    try (SealedRegister register = new SealedRegister(directory, 2020)) {
      register.deliver(
          """
          person,type,date,birth_date,sex,municipality,mother
          w1,resident,2020-12-31,1991-09-01,F,0180,
          w2,resident,2020-12-31,1991-02-01,F,0180,
          w3,resident,2020-12-31,1990-02-01,F,0114,
          w49,resident,2020-12-31,1972-02-01,F,1480,
          w52,resident,2020-12-31,1969-02-01,F,1480,
          man,resident,2020-12-31,1940-10-01,M,1480,
          girl1,birth,2021-03-01,,F,0180,w1
          girl2,birth,2021-03-01,,F,0180,w1
          boy,birth,2021-04-01,,M,1480,w52
          girl2,death,2021-03-11,,,,
          man,death,2021-05-01,,,,
          w3,move,2021-05-01,,,0180,
          w49,move,2021-05-01,,,0114,
          new,immigration,2021-06-01,2001-01-01,M,0114,
          """);
      register.deliver("municipality,area\n0180,2\n0114,4\n");
      AnnualRegisters years = register.sealThrough(2021);
      for (int year : years.years()) {
        Measures.forEachRegion(
            years,
            year,
            Disclosure.EXACT,
            (region, values) ->
                values.forEach(
                    value ->
                        assertThat(
                                VALUES.put(
                                    year
                                        + " "
                                        + region.code()
                                        + " "
                                        + value.indicator().code()
                                        + " "
                                        + Objects.toString(value.sex(), "all")
                                        + (value.age() == null ? "" : " " + value.age()),
                                    value))
                            .isNull()));
      }
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      00 mean_population all                    | 7
      00 population_growth all                  | 2
      00 natural_increase all                   | 1
      00 net_migration all                      | 1
      01 net_migration all                      | 2
      01 net_immigration all                    | 1
      0114 net_migration F                      | 0
      14 net_migration all                      | -1
      00 crude_birth_rate all                   | 428.571
      00 crude_death_rate all                   | 285.714
      00 infant_mortality all                   | 333.333
      00 death_rate_by_age_at_event F 0         | 500
      00 death_rate_by_age_at_event M 80        | 2000
      00 death_rate_by_age_at_year_end M 81     | 2000
      00 fertility_rate_by_age_at_year_end F 30 | 1000
      00 fertility_rate_by_age_at_event F 29    | 2000
      00 fertility_rate_by_age_at_year_end F 49 | 1000
      00 total_fertility F                      | 2
      00 total_fertility_by_age_at_event F      | 4
      0180 total_fertility F                    | 1
      00 fertility_order_1 F                    | 1.5
      00 fertility_order_2 F                    | 0.5
      00 gross_reproduction F                   | 1
      00 net_reproduction F                     | 0.5
      0180 mean_age all                         | 23.25
      0180 median_age all                       | 30.5
      0180 density all                          | 2
      01 density all                            | 1
      """)
  void eachMeasureFollowsItsFormula(String key, double expected) {
    assertThat(VALUES.get("2021 " + key).value()).isCloseTo(expected, within(0.001));
  }

  @Test
  void whatCannotBeKnownIsLeftOut() {
    assertThat(VALUES)
        .containsKey("2020 00 mean_age all")
        .doesNotContainKeys(
            "2020 00 crude_death_rate all",
            "2021 00 density all",
            "2021 0114 infant_mortality all");
    assertThat(VALUES.values()).allMatch(value -> Double.isFinite(value.value()));
    assertThat(VALUES.get("2021 00 total_fertility F").note()).contains("some ages have no women");
  }
}
