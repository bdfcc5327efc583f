package popreg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static popreg.cli.InventedCountry.DEATHS;
import static popreg.cli.InventedCountry.MEAN;
import static popreg.cli.InventedCountry.POPULATION;
import static popreg.cli.InventedCountry.age;
import static popreg.cli.InventedCountry.database;
import static popreg.cli.InventedCountry.download;
import static popreg.cli.InventedCountry.lines;
import static popreg.cli.InventedCountry.plainCounts;
import static popreg.cli.InventedCountry.px;
import static popreg.cli.InventedCountry.swedish;
import static popreg.cli.InventedCountry.whole;
import static popreg.cli.InventedCountry.workbook;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Life tables and projections from tables as they are downloaded. */
class PublishedTablesTest {
  private static final String DEATHS_DOWNLOAD = download("Döda", DEATHS, ";");

  @TempDir Path directory;

  /** An argument that is bytes, or text of several lines, is saved as a file. */
  private Program.Result run(Object... arguments) throws IOException {
    List<String> words = new ArrayList<>();
    for (Object argument : arguments) {
      if (argument instanceof String word && !word.contains("\n")) {
        words.add(word);
      } else {
        byte[] bytes =
            argument instanceof byte[] own ? own : argument.toString().getBytes("windows-1252");
        words.add(Files.write(directory.resolve("TAB" + words.size()), bytes).toString());
      }
    }
    return Program.inThisProcess(words.toArray(String[]::new));
  }

  private static List<String> rowsOf2023(Program.Result result) {
    return result.succeeded().out().lines().filter(line -> line.startsWith("2023,")).toList();
  }

  private static double womensExpectancy(Program.Result result) {
    return Double.parseDouble(rowsOf2023(result).get(0).split(",", -1)[11]);
  }

  private static String byMaritalStatus() {
    return "\"Population by region, marital status, age, sex, observations and year\"\n\n"
        + "\"region\",\"marital status\",\"age\",\"sex\",\"Population 2022\",\"Population 2023\",\"Population growth 2023\"\n"
        + lines(
            (sex, age) ->
                "\"00 Sweden\",\"married\",\""
                    + age(age)
                    + " years\",\""
                    + (sex.equals("F") ? "women" : "men")
                    + "\",7,7,-1")
        + lines(
            (sex, age) ->
                "\"00 Sweden\",\"single\",\""
                    + age(age)
                    + " years\",\""
                    + (sex.equals("F") ? "women" : "men")
                    + "\","
                    + (POPULATION.at(2022, sex, age) - 7)
                    + ","
                    + (POPULATION.at(2023, sex, age) - 7)
                    + ",3");
  }

  static Stream<Arguments> populations() throws IOException {
    String semicolons = download("Folkmängd", POPULATION, ";");
    return Stream.of(
        Arguments.of("semicolons", semicolons),
        Arguments.of("commas", download("Folkmängd", POPULATION, ",")),
        Arguments.of("tabs", download("Folkmängd", POPULATION, "\t")),
        Arguments.of("spaces", download("Folkmängd", POPULATION, " ")),
        Arguments.of(
            "no quotes",
            semicolons
                .replace("\"", "")
                .replaceFirst("\r\n", "\n# Hämtad: idag\n# Källa: påhittad\n")),
        Arguments.of(
            "blank headings",
            semicolons.replace("\"region\";\"ålder\";\"kön\"", "\" \";\" \";\" \"")),
        Arguments.of(
            "totals and groups",
            semicolons
                + "\"00 Riket\";\"totalt ålder\";\"män\";9;9\n\"00 Riket\";\"0-4 år\";\"män\";9;9\n\"00 Riket\";\"1 år\";\"totalt\";9;9\n"),
        Arguments.of("with a county", semicolons + "\"01 Stockholms län\";\"1 år\";\"män\";9;9\n"),
        Arguments.of(
            "codes and texts",
            semicolons
                .replace("00 Riket", "00 - Riket")
                .replaceAll("\"([0-9+]+) år", "\"$1 - $1 år")
                .replace("\"män", "\"1 - män")
                .replace("\"ålder", "\"Alder - ålder")
                .replaceAll("\"(202.)\"", "\"BE0101N1 - Folkmängd $1 - $1\"")),
        Arguments.of("by marital status", byMaritalStatus()));
  }

  static Stream<Arguments> otherShapes() throws IOException {
    return Stream.of(
        Arguments.of(
            "a row for each figure",
            "region\tålder\tkön\tår\ttabellinnehåll\tAntal\n"
                + Stream.of(2022, 2023)
                    .map(
                        year ->
                            lines(
                                (sex, age) ->
                                    String.join(
                                        "\t",
                                        "00 Riket",
                                        age(age) + " år",
                                        swedish(sex),
                                        year.toString(),
                                        "Folkmängd",
                                        whole(POPULATION, year, sex, age))))
                    .collect(Collectors.joining())),
        Arguments.of(
            "two rows of headings",
            "Folkmängd\n;kvinnor;;män;\nålder;2022;2023;2022;2023\n"
                + lines(
                        (sex, age) ->
                            (sex.equals("F") ? age(age) : "")
                                + ";"
                                + whole(POPULATION, 2022, sex, age)
                                + ";"
                                + whole(POPULATION, 2023, sex, age))
                    .replace("\n;", ";")),
        Arguments.of(
            "our columns under a title",
            "Population on 1 January\nyear,sex,age,population\n"
                + Stream.of(2022, 2023)
                    .map(
                        year ->
                            lines(
                                (sex, age) ->
                                    (year + 1)
                                        + ","
                                        + sex
                                        + ","
                                        + age(age)
                                        + ","
                                        + whole(POPULATION, year, sex, age)))
                    .collect(Collectors.joining())),
        Arguments.of("Excel", workbook("Folkmängd", POPULATION, false)),
        Arguments.of("Excel with codes", workbook("Folkmängd", POPULATION, true)),
        Arguments.of("PX", px("Folkmängd", POPULATION)),
        Arguments.of(
            "on 1 January",
            database(
                "Population size (1-year)",
                (year, sex, age) -> POPULATION.at(year - 1, sex, age),
                2023,
                2024)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"populations", "otherShapes", "divisions"})
  void everyLayoutGivesThePlainFilesResults(String layout, Object population) throws IOException {
    String assumptions =
        "year,sex,age,death_risk,fertility,immigrants,emigration_rate\n"
            + lines((sex, age) -> "2024," + sex + "," + age(age) + ",0.01,0,5,0");
    String plain =
        "year,sex,age,population\n"
            + lines(
                (sex, age) ->
                    "2023," + sex + "," + age(age) + "," + whole(POPULATION, 2023, sex, age));

    assertThat(rowsOf2023(run("life-table", population, DEATHS_DOWNLOAD)))
        .hasSize(242)
        .isEqualTo(rowsOf2023(run("life-table", plainCounts())));
    assertThat(
            run("project", "--population", population, "--assumptions", assumptions)
                .succeeded()
                .out())
        .isEqualTo(
            run("project", "--population", plain, "--assumptions", assumptions).succeeded().out());
  }

  static Stream<Arguments> divisions() {
    return Stream.of(
        Arguments.of(
            "a subtotal",
            byMaritalStatus()
                .replace("marital status", "citizenship")
                .replace("married", "foreign, total")
                .replace("single", "own")),
        Arguments.of(
            "a code for the contents",
            download("Folkmängd", POPULATION, ";").replace("\"202", "\"BE0101N1 202")));
  }

  @Test
  void deathsByAgeAtTheYearsEndAreMovedAlsoIfOnlyAFootnoteSaysSo() throws IOException {
    String mean = download("Medelfolkmängd", MEAN, ";");
    String noted = DEATHS_DOWNLOAD + "\nÅlder är uppnådd ålder vid årets slut.\n";

    assertThat(womensExpectancy(run("life-table", noted, mean)))
        .isLessThan(womensExpectancy(run("life-table", DEATHS_DOWNLOAD, mean)) - 0.1);
  }

  static Stream<Arguments> pairs() throws IOException {
    return Stream.of(
        Arguments.of(
            database("Deaths (period 1x1)", DEATHS, 2023),
            database("Exposure to risk (period 1x1)", MEAN, 2023)),
        Arguments.of(workbook("Döda", DEATHS, true), px("Medelfolkmängd", MEAN)),
        Arguments.of(px("Döda, antal", DEATHS), download("Medelfolkmängd", MEAN, ";")),
        Arguments.of(
            plainCounts().replaceAll(",\\w+(,\\w+\n)", "$1"),
            plainCounts().replaceAll(",\\w+\n", "\n")));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("pairs")
  void deathsAndMeanPopulationsMayComeApart(Object deaths, Object mean) throws IOException {
    assertThat(rowsOf2023(run("life-table", deaths, mean)))
        .hasSize(242)
        .isEqualTo(rowsOf2023(run("life-table", plainCounts())));
  }

  @Test
  void aMeanPopulationByYearOfBirthIsMovedToTheAgesAtTheTime() throws IOException {
    InventedCountry.Figure byCohort =
        (year, sex, age) ->
            age == 100
                ? MEAN.at(year, sex, 100) + MEAN.at(year, sex, 99) / 2
                : ((age == 0 ? 0 : MEAN.at(year, sex, age - 1)) + MEAN.at(year, sex, age)) / 2;
    double plain = womensExpectancy(run("life-table", plainCounts()));
    Program.Result unnamed =
        run("life-table", DEATHS_DOWNLOAD, download("Medelfolkmängd", byCohort, ";"));

    assertThat(
            womensExpectancy(
                run(
                    "life-table",
                    DEATHS_DOWNLOAD,
                    download("Medelfolkmängd (efter födelseår)", byCohort, ";"))))
        .isCloseTo(plain, within(0.02));
    assertThat(womensExpectancy(unnamed)).isGreaterThan(plain + 0.1);
    assertThat(unnamed.err()).contains("seems to be by year of birth");
  }

  @Test
  void aPublishedLifeTableHasItsCountsBesideItsResults() throws IOException {
    String table =
        "\"Life table by sex, age, observations and year\"\n\n\"sex\";\"age\";\"Mean population 1960\";\"Mean population 2023\";"
            + "\"Number of deaths 2023\";\"Number of deaths after the birthday 2023\";\"Probability of dying (per mille) 2023\"\n"
            + lines(
                (sex, age) ->
                    String.join(
                        ";",
                        swedish(sex),
                        age + " years",
                        "..",
                        "1000",
                        age < 90 ? "10" : "300",
                        "4",
                        "9.96"));
    List<String> rows = rowsOf2023(run("life-table", table));

    assertThat(rows.get(0)).startsWith("2023,00,all,F,0,1000.0,10,4,0.01,100000,");
    assertThat(rows.get(1)).startsWith("2023,00,all,F,1,1000.0,10,4," + 10.0 / 1004 + ",99000,");
  }

  @Test
  void theFilesMayEndInDifferentOpenAges() throws IOException {
    String deaths =
        DEATHS_DOWNLOAD.replaceAll(".*\"(9[1-9]|100\\+) år.*\n", "").replace("90 år", "90+ år");
    String open =
        rowsOf2023(run("life-table", deaths, download("Medelfolkmängd", MEAN, ";"))).get(90);

    assertThat(open)
        .startsWith(
            "2023,00,all,F,90,"
                + IntStream.rangeClosed(90, 100).mapToDouble(age -> MEAN.at(2023, "F", age)).sum())
        .endsWith(",90+");
  }

  static Stream<Arguments> refusals() {
    String mean = download("Medelfolkmängd", MEAN, ";");
    String deaths = database("Deaths (period 1x1)", DEATHS, 2023);
    return Stream.of(
        Arguments.of("give Exposures_1x1.txt", List.of(deaths)),
        Arguments.of("give a file of deaths", List.of(mean)),
        Arguments.of(
            "not rates or thousands",
            List.of(DEATHS_DOWNLOAD.replace("och år", "och år, per 1 000"), mean)),
        Arguments.of(
            "the sum of other rows",
            List.of(
                DEATHS_DOWNLOAD,
                "Folkmängd\nbakgrund;ålder;kön;2023\nutländsk;0;män;9\nutrikes;0;män;7\ninrikes;0;män;2\n")),
        Arguments.of(
            "different countries",
            List.of(
                deaths,
                database("Exposure to risk (period 1x1)", MEAN, 2023)
                    .replace("Utopia", "Erewhon"))),
        Arguments.of(
            "neither its title nor its headings",
            List.of(database("Death rates (period 1x1)", DEATHS, 2023), mean)),
        Arguments.of(
            "neither its title nor its headings",
            List.of(DEATHS_DOWNLOAD.replaceFirst(".*\r\n", ""), mean)),
        Arguments.of(
            "no year, region and sex in common",
            List.of(DEATHS_DOWNLOAD.replace("00 Riket", "0180 Stockholm"), mean)),
        Arguments.of("line 4: age 0 comes twice", List.of(DEATHS_DOWNLOAD, mean, mean)),
        Arguments.of(
            "line 205: the row has 4 fields",
            List.of(DEATHS_DOWNLOAD.replaceFirst(";\\d+\n$", ""), mean)),
        Arguments.of(
            "606 figures, and its DATA has 603",
            List.of(px("Döda", DEATHS).replaceFirst(".*\n;\n$", ""), mean)),
        Arguments.of(
            "missing at age 40", List.of(plainCounts().replaceAll("(,40,\\d+),\\d+", "$1,.."))),
        Arguments.of(
            "deaths and no population at ages 90-94",
            List.of(plainCounts().replaceAll("(,9[0-4]),\\d+", "$1,0"))),
        Arguments.of(
            "far more deaths than people at ages 96-97",
            List.of(plainCounts().replaceAll("(,9[67]),\\d+", "$1,2"))),
        Arguments.of(
            "may separate thousands",
            List.of(plainCounts().replaceAll(",(\\d\\d)(\\d{3}),", ",$1.$2,"))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("refusals")
  void withNoTableItSaysWhyAndFails(String why, List<String> files) throws IOException {
    Program.Result result = run(Stream.concat(Stream.of("life-table"), files.stream()).toArray());

    assertThat(result.err()).contains(why);
    assertThat(result.status()).isEqualTo(1);
  }

  @Test
  void aFigureThatIsMissingMattersOnlyWhereItIsNeeded() throws IOException {
    String population = download("Folkmängd", POPULATION, ";");
    String assumptions =
        "year,sex,age,death_risk,fertility,immigrants,emigration_rate\n"
            + lines((sex, age) -> "2024," + sex + "," + age(age) + ",0.01,0,5,0");

    assertThat(
            run("life-table", plainCounts().replaceAll("100\\+,.*", "100+,..,.."))
                .succeeded()
                .out())
        .contains("fitted without age 100");
    run(
            "project",
            "--population",
            population.replaceFirst("(\"7 år\";\"män\");\\d+", "$1;.."),
            "--assumptions",
            assumptions)
        .succeeded();
    assertThat(
            run(
                    "project",
                    "--population",
                    population.replaceFirst("(\"7 år\";\"män\";\\d+);\\d+", "$1;.."),
                    "--assumptions",
                    assumptions)
                .err())
        .contains("line 19: the population of 2023 is missing");
    assertThat(run("project", "--population", DEATHS_DOWNLOAD, "--assumptions", assumptions).err())
        .contains("lacks the column population");
  }
}
