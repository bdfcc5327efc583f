package popreg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static popreg.cli.InventedMunicipalities.CITY;
import static popreg.cli.InventedMunicipalities.COLLEGE;
import static popreg.cli.InventedMunicipalities.SUBURB;
import static popreg.cli.InventedMunicipalities.VILLAGE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import popreg.demography.municipal.Flow;

/** Projections by municipality, from the files of an invented country. */
class MunicipalProjectionTest {
  private static final double ROUNDING = 1e-4;
  private static final String BY_PLACE = "--by municipality --history";
  private static final InventedMunicipalities COUNTRY = new InventedMunicipalities(1);
  private static final String WITH_FLOWS = COUNTRY.everything(row -> true);
  private static final String DWELLINGS = "year,municipality,dwellings\n2022," + SUBURB + ",500\n";

  @TempDir Path directory;

  private Projected project(Object... arguments) throws IOException {
    return Projected.of(directory, arguments);
  }

  private static void assertBalanced(Projected result, InventedMunicipalities country) {
    Map<List<Object>, Double> people = new HashMap<>();
    country
        .rows()
        .forEach(
            row ->
                people.put(
                    List.of(row.year(), row.municipality(), row.sex().code(), row.age()),
                    (double) row.of("population")));
    for (Map<String, String> row : result.rows()) {
      int year = Integer.parseInt(row.get("year"));
      int age = Integer.parseInt(row.get("age"));
      IntToDoubleFunction before =
          then ->
              people.getOrDefault(
                  List.of(year - 1, row.get("municipality"), row.get("sex"), then), 0.0);
      double expected =
          before.applyAsDouble(age - 1)
              + (age == InventedMunicipalities.TOP_AGE ? before.applyAsDouble(age) : 0);
      for (Flow flow : Flow.values()) {
        double persons = Projected.number(row, flow.code());
        assertThat(persons).as("%s", row).isNotNegative();
        expected +=
            Set.of(Flow.BIRTHS, Flow.IMMIGRANTS, Flow.MOVES_IN).contains(flow) ? persons : -persons;
      }
      assertThat(Projected.number(row, "population"))
          .as("%s", row)
          .isNotNegative()
          .isCloseTo(expected, within(ROUNDING));
      people.put(
          List.of(year, row.get("municipality"), row.get("sex"), age),
          Projected.number(row, "population"));
    }
  }

  private static void assertSumsTo(Projected places, Projected country) {
    for (String column : List.of("population", "births", "deaths", "immigrants", "emigrants")) {
      Map<List<Object>, Double> gaps = new HashMap<>();
      Map.of(1, places, -1, country)
          .forEach(
              (sign, result) ->
                  result
                      .rows()
                      .forEach(
                          row ->
                              gaps.merge(
                                  List.of(
                                      row.get("year"),
                                      row.get("sex"),
                                      Math.min(
                                          InventedMunicipalities.TOP_AGE,
                                          Integer.parseInt(row.get("age")))),
                                  sign * Projected.number(row, column),
                                  Double::sum)));
      assertThat(gaps)
          .as(column)
          .allSatisfy((cell, gap) -> assertThat(gap).as("%s", cell).isCloseTo(0, within(ROUNDING)));
    }
    assertThat(places.sum("moves_in")).isCloseTo(places.sum("moves_out"), within(0.01));
  }

  @ParameterizedTest(name = "seed {0}, flows {1}, {2}")
  @CsvSource({
    "1, false, --migration main",
    "2, true, --migration main",
    "3, false, --migration high --mortality low",
    "4, true, --fertility low"
  })
  void everyRowBalancesAndTheMunicipalitiesSumToTheCountry(
      long seed, boolean flows, String alternative) throws IOException {
    InventedMunicipalities country = new InventedMunicipalities(seed);
    String history = flows ? country.everything(row -> true) : country.populations();
    Projected places = project(BY_PLACE, history, "--until 2035", alternative);

    assertThat(places.rows()).hasSize(15 * 4 * 2 * 101);
    assertBalanced(places, country);
    assertSumsTo(places, project("--history", history, "--until 2035", alternative));
  }

  @ParameterizedTest(name = "flows {0}")
  @ValueSource(booleans = {false, true})
  void eachPlaceKeepsItsCharacter(boolean flows) throws IOException {
    Projected later =
        project(BY_PLACE, flows ? WITH_FLOWS : COUNTRY.populations(), "--until 2030")
            .where("year", 2030);
    ToDoubleFunction<String> birthsPerWoman =
        code ->
            later.where("municipality", code).sum("births")
                / later
                    .where("municipality", code)
                    .where("sex", "F")
                    .where("age", IntStream.range(25, 38).boxed().toArray())
                    .sum("population");
    Projected college = later.where("municipality", COLLEGE);

    assertThat(birthsPerWoman.applyAsDouble(SUBURB) / birthsPerWoman.applyAsDouble(CITY))
        .isBetween(1.35, 1.65);
    assertThat(college.where("age", 22).sum("population"))
        .isGreaterThan(1.5 * college.where("age", 17).sum("population"));
    assertThat(later.where("municipality", VILLAGE).sum("population")).isBetween(150.0, 280.0);
  }

  @Test
  void immigrantsGoWhereTheyHaveGoneAndPeopleLeaveAtTheObservedRates() throws IOException {
    Projected first = project(BY_PLACE, WITH_FLOWS, "--until 2021");

    assertThat(first.where("municipality", CITY).sum("immigrants"))
        .isCloseTo(400, withinPercentage(2));
    assertThat(first.sum("moves_out"))
        .isCloseTo(
            COUNTRY.rows().stream()
                .filter(row -> row.year() == 2020)
                .mapToLong(row -> row.of("moves_out"))
                .sum(),
            withinPercentage(5));
  }

  @ParameterizedTest
  @ValueSource(strings = {VILLAGE, COLLEGE})
  void oneMunicipalityIsItsOwnCountryAndItsMovesAreMigration(String code) throws IOException {
    String history = COUNTRY.everything(row -> row.municipality().equals(code));
    Projected alone = project(BY_PLACE, history, "--until 2030");

    assertBalanced(alone, COUNTRY);
    assertSumsTo(alone, project("--history", history, "--until 2030"));
    assertThat(alone.sum("moves_out")).isZero();
    assertThat(alone.sum("emigrants")).isPositive();
  }

  @Test
  void intervalsWidenWithTheHorizonAndForSmallPlaces() throws IOException {
    Program.Result result = Projected.run(directory, BY_PLACE, WITH_FLOWS, "--totals").succeeded();
    Projected totals = Projected.parse(result.out());
    ToDoubleBiFunction<String, Integer> width =
        (code, year) -> {
          Projected row = totals.where("municipality", code).where("year", year);
          assertThat(row.sum("population")).isStrictlyBetween(row.sum("low"), row.sum("high"));
          return (row.sum("high") - row.sum("low")) / row.sum("population");
        };
    Projected national = project("--history", WITH_FLOWS, "--totals").where("year", 2045);

    assertThat(totals.distinct("municipality"))
        .containsExactly("00", CITY, SUBURB, COLLEGE, VILLAGE);
    assertThat(
            Stream.of(2021, 2025, 2030, 2045)
                .map(year -> width.applyAsDouble(SUBURB, year))
                .toList())
        .isSorted();
    assertThat(
            Stream.of("00", CITY, SUBURB, VILLAGE)
                .map(code -> width.applyAsDouble(code, 2030))
                .toList())
        .isSorted();
    assertThat(totals.where("municipality", "00").where("year", 2045).sum("high"))
        .isCloseTo(national.sum("high"), within(0.01));
    assertThat(result.err())
        .contains("calibrated on this method's errors", "since 2013 up to 2020");
  }

  @Test
  void onlyTheMainAlternativeHasIntervals() throws IOException {
    assertThat(
            project(BY_PLACE, WITH_FLOWS, "--totals --until 2021 --fertility low").distinct("low"))
        .containsExactly("");
  }

  @Test
  void countiesAndPlanningGroupsAreSumsOfTheMunicipalitiesAges() throws IOException {
    Projected counties =
        project("--by county --history", WITH_FLOWS, "--planning-groups --until 2021");
    Projected ages =
        project(BY_PLACE, WITH_FLOWS, "--until 2021").where("municipality", COLLEGE, VILLAGE);

    assertThat(counties.distinct("county")).containsExactly("00", "11", "12");
    assertThat(counties.distinct("age_group"))
        .containsExactly("all", "1-5", "6-15", "16-18", "19-64", "65-79", "80+");
    assertThat(counties.where("county", 12).where("age_group", "16-18").sum("population"))
        .isCloseTo(ages.where("age", 16, 17, 18).sum("population"), within(ROUNDING));
  }

  @Test
  void assumptionsThatArePassedBackChangeNothing() throws IOException {
    Path file = directory.resolve("mine.csv");
    project(
        BY_PLACE,
        WITH_FLOWS,
        "--until 2026 --municipality",
        SUBURB + "," + VILLAGE,
        "--write-assumptions",
        file);
    Projected usual = project(BY_PLACE, WITH_FLOWS, "--until 2026");
    Projected again = project(BY_PLACE, WITH_FLOWS, "--until 2026 --assumptions", file);

    assertThat(Projected.parse(Files.readString(file)).distinct("municipality"))
        .containsExactly(SUBURB, VILLAGE);
    for (int i = 0; i < usual.rows().size(); i++) {
      assertThat(Projected.number(again.rows().get(i), "population"))
          .isCloseTo(Projected.number(usual.rows().get(i), "population"), within(ROUNDING));
    }
  }

  @Test
  void aPlannersAssumptionsHoldAndTheOthersShareWhatRemains() throws IOException {
    String own =
        "year,municipality,sex,age,moves_in,death_risk\n2021,"
            + VILLAGE
            + ",F,50,300,\n2021,"
            + SUBURB
            + ",M,80,,0\n";
    Projected places = project(BY_PLACE, WITH_FLOWS, "--until 2024 --assumptions", own);
    Projected first = places.where("year", 2021);

    assertThat(
            first.where("municipality", VILLAGE).where("sex", "F").where("age", 50).sum("moves_in"))
        .isEqualTo(300);
    assertThat(first.where("municipality", SUBURB).where("sex", "M").where("age", 80).sum("deaths"))
        .isZero();
    assertBalanced(places, COUNTRY);
    assertSumsTo(places, project("--history", WITH_FLOWS, "--until 2024"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"900,0.03", "0,0.03", "9,0.9", "1e6,0"})
  void movesBalanceWhenEveryPlaceHasItsOwnAssumptions(String citysMoves) throws IOException {
    String own =
        InventedMunicipalities.CODES.stream()
            .map(code -> "2021," + code + ",F,30," + (code.equals(CITY) ? citysMoves : "2,0.03"))
            .collect(
                Collectors.joining(
                    "\n", "year,municipality,sex,age,moves_in,move_out_rate\n", "\n"));

    Projected places = project(BY_PLACE, WITH_FLOWS, "--until 2022 --assumptions", own);

    assertBalanced(places, COUNTRY);
    assertSumsTo(places, project("--history", WITH_FLOWS, "--until 2022"));
  }

  @Test
  void newDwellingsFillWithThoseWhoMoveInAndStayFilled() throws IOException {
    Projected usual = project(BY_PLACE, WITH_FLOWS, "--until 2035").where("municipality", SUBURB);
    Projected places = project(BY_PLACE, WITH_FLOWS, "--until 2035 --dwellings", DWELLINGS);
    Projected built = places.where("municipality", SUBURB);
    ToDoubleFunction<UnaryOperator<Projected>> gain =
        cells -> cells.apply(built).sum("population") - cells.apply(usual).sum("population");

    assertThat(gain.applyAsDouble(all -> all.where("year", 2021))).isZero();
    assertThat(gain.applyAsDouble(all -> all.where("year", 2022)))
        .isCloseTo(1000, withinPercentage(3));
    assertThat(gain.applyAsDouble(all -> all.where("year", 2035)))
        .isCloseTo(1000, withinPercentage(15));
    assertThat(gain.applyAsDouble(all -> all.where("year", 2022).where("age", 24)))
        .isGreaterThan(10 * gain.applyAsDouble(all -> all.where("year", 2022).where("age", 75)));
    assertBalanced(places, COUNTRY);
    assertSumsTo(places, project("--history", WITH_FLOWS, "--until 2035"));
  }

  @Test
  void aMunicipalityOnItsOwnFillsItsDwellingsFromOutside() throws IOException {
    String history = COUNTRY.everything(row -> row.municipality().equals(SUBURB));
    Projected built =
        project(
            BY_PLACE,
            history,
            "--until 2030 --dwellings",
            "år;bostäder;personer per bostad\n2022;400;2,5\n");

    assertBalanced(built, COUNTRY);
    assertThat(
            built.where("year", 2030).sum("population")
                - project(BY_PLACE, history, "--until 2030").where("year", 2030).sum("population"))
        .isCloseTo(1000, withinPercentage(2));
  }

  @Test
  void aBacktestIsTheProjectionFromFilesThatEndAtItsBase() throws IOException {
    Projected test = project(BY_PLACE, WITH_FLOWS, "--backtest 4 --totals").where("year", 2020);
    Projected then =
        project(BY_PLACE, COUNTRY.everything(row -> row.year() <= 2016), "--totals --until 2020")
            .where("year", 2020);

    for (String code : InventedMunicipalities.CODES) {
      Projected tested = test.where("municipality", code);
      for (String column : List.of("population", "low", "high")) {
        assertThat(tested.where("method", "popreg").sum(column))
            .isEqualTo(then.where("municipality", code).sum(column));
      }
      assertThat(tested.where("method", "no_change").sum("population"))
          .isCloseTo(
              COUNTRY.rows().stream()
                  .filter(row -> row.year() == 2016 && row.municipality().equals(code))
                  .mapToLong(row -> row.of("population"))
                  .sum(),
              within(ROUNDING));
    }
  }

  @Test
  void aBacktestScoresEachMethodInEachYear() throws IOException {
    Projected scores = project(BY_PLACE, COUNTRY.populations(), "--backtest 4");
    Projected last = scores.where("year", 2020);

    assertThat(scores.distinct("year")).containsExactly("2017", "2018", "2019", "2020");
    assertThat(
            Stream.of("popreg", "hamilton_perry")
                .map(method -> last.where("method", method).sum("age_sex_error")))
        .allMatch(
            error -> error > 0 && error < last.where("method", "no_change").sum("age_sex_error"));
    assertThat(Projected.run(directory, BY_PLACE, COUNTRY.populations(), "--backtest 8").err())
        .contains("Give at most --backtest 7.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --dwellings   | year,municipality,dwellings;2022,9999,5                      | line 2: municipality
          --dwellings   | year,municipality,dwellings;2022,1102,-5                     | line 2: dwellings
          --dwellings   | year,municipality,dwellings;2019,1102,5                      | no row for the projected years, 2021 to 2022
          --assumptions | year,municipality,sex,age,fertility;2021,1102,F,30,120       | line 2: fertility is more than 1
          --assumptions | year,municipality,sex,age,fertility;2021,1102,M,30,0.1       | line 2: fertility is not 0
          --assumptions | year,municipality,sex,age,moves_in;2021,1102,F,30-34,7       | line 2: age
          --assumptions | year,municipality,sex,age,moves_in;2021,1102,F,3,7;2021,1102,F,3,8 | line 3: this year, municipality, sex and age comes twice
          """)
  void aPlannersSlipIsNamed(String option, String lines, String message) throws IOException {
    Program.Result result =
        Projected.run(
            directory,
            BY_PLACE,
            WITH_FLOWS,
            "--until 2022",
            option,
            lines.replace(';', '\n') + "\n");

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains(message);
    assertThat(result.out()).isEmpty();
  }
}
