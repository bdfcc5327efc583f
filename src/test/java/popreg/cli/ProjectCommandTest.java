package popreg.cli;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Projections from files, which start no broker. */
class ProjectCommandTest {
  @TempDir Path directory;

  /** 100 of each sex and age up to this one. */
  private static String population(int oldest) {
    return Stream.of("F", "M")
        .flatMap(
            sex ->
                IntStream.rangeClosed(0, oldest)
                    .mapToObj(age -> "2020," + sex + "," + age + ",100\n"))
        .collect(Collectors.joining("", "year,sex,age,population\n", ""));
  }

  /** For 2021 and 2022: a tenth die, and ten of each sex and age immigrate. */
  private static String assumptions(int oldest) {
    return Stream.of("2021,F", "2021,M", "2022,F", "2022,M")
        .flatMap(
            start ->
                IntStream.rangeClosed(0, oldest)
                    .mapToObj(
                        age ->
                            start
                                + ","
                                + age
                                + ",0.1,"
                                + (start.endsWith("F") && age == 30 ? "0.5" : "0")
                                + ",10,0\n"))
        .collect(
            Collectors.joining(
                "", "year,sex,age,death_risk,fertility,immigrants,emigration_rate\n", ""));
  }

  private Program.Result project(String population, String assumptions, String... more)
      throws IOException {
    return Program.inThisProcess(
        Stream.concat(
                Stream.of(
                    "project",
                    "--population",
                    Files.writeString(directory.resolve("population.csv"), population).toString(),
                    "--assumptions",
                    Files.writeString(directory.resolve("assumptions.csv"), assumptions)
                        .toString()),
                Stream.of(more))
            .toArray(String[]::new));
  }

  @Test
  void itGivesEachCohortWithItsFlows() throws IOException {
    Program.Result result = project(population(105), assumptions(105)).succeeded();

    assertThat(result.err()).isEmpty();
    assertThat(result.out().lines())
        .hasSize(1 + 2 * 2 * 106)
        .contains(
            "year,sex,age,population,births,deaths,immigrants,emigrants,native_born,foreign_born,mortality,fertility,migration",
            "2021,F,0,31.343066,24.270073,2.927007,10,0,,,main,main,main",
            "2021,M,105,189.5,0,20.5,10,0,,,main,main,main");
    assertThat(
            project(
                    population(105),
                    assumptions(105),
                    "--all-alternatives",
                    "--totals",
                    "--until",
                    "2021")
                .out()
                .lines())
        .hasSize(28);
    assertThat(project(population(105), assumptions(105), "--migration", "HIGH").out())
        .contains("\n2022,M,1,")
        .contains(",10.5,0,,,main,main,high\n");
  }

  @Test
  void whatItWritesGivesTheSameProjectionAgain() throws IOException {
    String split =
        population(105)
                .replace("population\n", "population,born\n")
                .replace(",100\n", ",100,native_born\n")
            + population(105).replaceFirst(".*\n", "").replace(",100\n", ",20,Foreign born\n");
    Program.Result first =
        project(
            split,
            assumptions(105),
            "--write-assumptions",
            directory.resolve("a").toString(),
            "--write-population",
            directory.resolve("p").toString());

    assertThat(first.err()).contains("all immigrants are foreign-born");
    assertThat(first.out()).contains("\n2021,M,50,117.5,0,12.5,10,0,90,27.5,");
    assertThat(
            project(
                    Files.readString(directory.resolve("p")),
                    Files.readString(directory.resolve("a")))
                .out())
        .isEqualTo(first.out());
    assertThat(project(population(105), Files.readString(directory.resolve("a"))).err())
        .contains("Give both a column born, or neither");
  }

  @Test
  void anOpenTopAgeLosesNoOne() throws IOException {
    Program.Result spread =
        project(population(90).replace(",90,", ",90+,"), assumptions(105), "--totals").succeeded();
    Program.Result folded =
        project(population(110), assumptions(90).replace(",90,", ",90+,")).succeeded();

    assertThat(spread.err()).contains("90+ is spread over the ages up to 105");
    assertThat(spread.out()).contains("\n2021,18438.8875,");
    assertThat(folded.out()).contains("\n2021,M,90,1989.5,").doesNotContain(",M,91,");
  }

  /** A pattern in one file is replaced; a slash ends a line. */
  @ParameterizedTest(name = "{3}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      population  | 2020,M,4[01],.*/   |                   | year 2020, sex M is missing ages 40-41
      population  | 2020,F,.*/         |                   | year 2020, sex F is missing.
      population  | 2020,.,(9.)?,.*/   |                   | is missing ages 90-99
      population  | (2020,M,7,.*/)     | $1$1              | line 116: year 2020, sex M, age 7: it comes twice, first on line 115
      population  | 2020,M,7,          | 2020,M,131,       | age '131' is not a whole number from 0 to 130
      population  | 2020,M,7,          | 2020,X,7,         | sex 'X' is not F or M
      population  | 2020,M,7,100       | 2020,M,7,-1       | age 7: population '-1' is not a number of zero or more
      population  | 2020,M,7,100       | 2020,M,7,1.200    | may separate thousands
      population  | 2020,F,0,          | 2020,F,0-4,       | five-year and other age groups
      population  | 2020,.,\\d*[^05],.*/ |                 | its ages go in steps of five
      population  | 2020,F,90,         | 2020,F,90+,       | the open age 90+ and also age 105
      population  | 2020,              | 2019,             | year 2020 is missing
      population  | 2020,.*/           |                   | a header but no rows
      assumptions | 2021,.*/           |                   | year 2021 is missing
      assumptions | 2022,M,105,.*/     |                   | year 2022, sex M is missing age 105
      assumptions | 202.,.,10.,.*/     |                   | the ages above 99 are missing
      assumptions | 2022,M,105,        | 2022,M,106,       | age '106' is not a whole number from 0 to 105
      assumptions | 2022,M,9,          | 22,M,9,           | year '22' is not a year
      assumptions | 2022,M,9,0.1       | 2022,M,9,1.5      | year 2022, sex M, age 9: death_risk is more than 1
      assumptions | 2021,F,30,0.1,0.5  | 2021,F,30,0.1,    | age 30: fertility is missing
      assumptions | 2021,F,0,0.1,0     | 2021,F,0,0.1,0.2  | age 0: fertility is not 0
      """)
  void aFaultIsRefusedByName(String file, String pattern, String replacement, String message)
      throws IOException {
    UnaryOperator<String> spoil =
        text -> text.replaceAll(pattern.replace('/', '\n'), requireNonNullElse(replacement, ""));

    Program.Result result =
        file.equals("population")
            ? project(spoil.apply(population(105)), assumptions(105))
            : project(population(105), spoil.apply(assumptions(105)));

    assertThat(result.err()).contains(message);
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).isEmpty();
  }

  @Test
  void aYearOutsideTheAssumptionsIsRefused() throws IOException {
    assertThat(project(population(105), assumptions(105), "--until", "2030").err())
        .contains("year 2023 is missing", "--until 2022");
    assertThat(project(population(105), assumptions(105), "--until", "2020").err())
        .contains("--until must be from 2021");
  }
}
