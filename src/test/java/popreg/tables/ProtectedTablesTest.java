package popreg.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import popreg.annual.SealedRegister;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.projection.Cohorts;
import popreg.demography.projection.RegisterHistory;
import popreg.register.Draft;
import popreg.register.Sex;
import popreg.warehouse.Generation;
import popreg.warehouse.TestWarehouse;

/**
 * The rules that protection adds to the noise, which is left out here so that the counts can be
 * read.
 */
class ProtectedTablesTest {
  private static final Disclosure NO_NOISE = new Disclosure(tally -> 0, 0);

  @TempDir static Path directory;
  private static TestWarehouse warehouse;
  private static Generation generation;

  /**
   * 100 women and 99 men in Stockholm, of whom one of each has left, and three people in Kiruna.
   */
  @BeforeAll
  static void fill() throws IOException {
    warehouse = new TestWarehouse(directory);
    try (SealedRegister register = new SealedRegister(directory, 2021)) {
      StringBuilder facts = new StringBuilder("person,year,income,employed,studying,job_seeker\n");
      for (int n = 0; n < 199; n++) {
        register.receive(
            Draft.resident("p" + n, "2021-12-31")
                .with("sex=" + Sex.values()[n % 2] + " deso=0180C1010 property=p" + n));
        facts.append(n < 2 ? "" : "p" + n + ",2022,300000,yes,no,no\n");
      }
      String refuge = "municipality=2584 deso=2584A0010 property=r dwelling=1";
      register.receive(
          Draft.resident("eva", "2021-12-31")
              .with("municipality=2584 birth_date=1990-01-01 deso=2584C1010 property=e"),
          Draft.resident("gun", "2021-12-31").with("municipality=2584 deso=2584C1010 property=g"),
          Draft.move("eva", "2022-03-01", "").with(refuge),
          Draft.notice("update", "eva", "2022-04-01").with("protected=yes"),
          Draft.birth("child", "2022-06-01").with("mother=eva " + refuge));
      register.deliver(facts.toString());
      register.sealThrough(2022).summarise(0);
      generation = warehouse.add(register).publish();
    }
  }

  @AfterAll
  static void close() {
    warehouse.close();
  }

  private static List<String> rows(
      Disclosure disclosure, String table, String by, String... where) {
    Query query =
        Query.parse(
            Catalogue.named(table), List.of(by.split(" ")), List.of(where), List.of(), false);
    List<String> rows = new ArrayList<>();
    new Tables(generation, disclosure, () -> {})
        .cube(query.in(List.of(2022)))
        .forEachRow((texts, figures) -> rows.add(texts.get(1) + " " + figures));
    return rows;
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          population | 2584A0010 [2], 2584C1010 [1] | 2584A0010 [1], 2584C1010 [1], unknown [1]
          households | 2584A0010 [1], 2584C1010 [1] | 2584C1010 [1], unknown [1]
          families   | 2584A0010 [1], 2584C1010 [1] | 2584C1010 [1], unknown [1]
          moves      | 2584A0010 [1]                | unknown [1]
          births     | 2584A0010 [1]                | unknown [1]
          flows      | 2584A0010 [2]                | unknown [2]
          """)
  void aProtectedPersonHasNoPlaceBelowTheMunicipality(String table, String exact, String safe) {
    assertThat(String.join(", ", rows(Disclosure.EXACT, table, "deso", "municipality=2584")))
        .isEqualTo(exact);
    assertThat(String.join(", ", rows(NO_NOISE, table, "deso", "municipality=2584")))
        .isEqualTo(safe);
  }

  @Test
  void norCanTheyBeSelectedByOne() {
    assertThat(rows(NO_NOISE, "population", "sex", "deso=2584A0010", "age=18+"))
        .containsExactly("F [0]", "M [0]");
    assertThatThrownBy(() -> rows(NO_NOISE, "moves", "sex", "deso=2584A0011"))
        .hasMessageNotContaining("2584A0010");
  }

  @Test
  void overcoverageIsGivenForAHundredAndNotForNinetyNine() {
    assertThat(rows(NO_NOISE, "overcoverage", "sex", "municipality=0180"))
        .containsExactly("F [100, 1, 1, 1, 1, 1.00]", "M [99, null, null, null, null, null]");
    assertThat(rows(NO_NOISE, "overcoverage", "sex", "municipality=2584"))
        .containsExactly(
            "F [3, null, null, null, null, null]", "M [0, null, null, null, null, null]");
    assertThat(rows(Disclosure.EXACT, "overcoverage", "sex", "municipality=0180"))
        .contains("M [99, 1, 1, 1, 1, 1.01]");
  }

  @Test
  void aGroupIsJudgedByItsPopulationAlsoWhereThatIsNotSelected() {
    Query query =
        Query.of(Catalogue.OVERCOVERAGE, List.of(2022))
            .only("municipality", "0180")
            .by("sex")
            .by(new Query.Grouping(Variables.MARKS, List.of(), List.of("estimated")));

    assertThat(new Tables(generation, NO_NOISE, () -> {}).cube(query).values())
        .map(String::valueOf)
        .containsExactly("1", "null");
  }

  @Test
  void norDoesAProjectionTellInWhichSmallCohortSomeoneHasLeft() {
    RegisterHistory history =
        new RegisterHistory(new Tables(generation, NO_NOISE, () -> {}).registers(), NO_NOISE);
    Cohorts here = history.baseLessOvercoverage().residents();

    // The 103 women are one band, in which two have left. The men are too few, and have the
    // country's share.
    assertThat(here.at(Sex.F, 32)).isCloseTo(101.0 / 103, within(1e-9));
    assertThat(here.at(Sex.M, 62)).isCloseTo(99 * 199.0 / 202, within(1e-9));
  }
}
