package popreg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The calls that end before any broker starts. */
class CommandLineTest {
  @TempDir Path directory;

  private Program.Result run(String arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words =
        Stream.of(arguments.split(" "))
            .map(word -> word.replace("@", directory + "/"))
            .toArray(String[]::new);
    return new Program.Result(
        Main.run(new PrintWriter(out), new PrintWriter(err), words),
        out.toString(),
        err.toString());
  }

  @BeforeEach
  void writeFiles() throws IOException {
    Files.writeString(directory.resolve("good.csv"), "person,type,date\n");
    Files.writeString(directory.resolve("facts.csv"), "person,income\n");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ingst                                               | 2 | popreg ingest
      run @good.csv                                       | 2 | --out
      close 2021-02-30 --data @data                       | 2 | YYYY-MM-DD
      close --data @data                                  | 2 | Give the day
      ingest @good.csv --data @data --partitions 0        | 2 | --partitions must be from 1 to 256
      ingest @good.csv --data @data --name a/b            | 2 | --name takes
      status --data @data --bootstrap-servers 127.0.0.1:1 | 2 | Give both
      ingest @good.csv --data @data --close 2999-01-01    | 1 | after today
      ingest @good.csv @facts.csv --data @data            | 1 | facts.csv: this is not a file of yearly facts
          table birth --data @data                            | 2 | Did you mean births?
          table births --format xls --data @data              | 2 | Did you mean xlsx?
          table births --year 19 --data @data                 | 2 | --year takes a year
          table births --by age --age-groups 9,5 --data @data | 2 | in rising order
          table births --out @none/t.csv --data @data         | 1 | no such file or directory
          life-table @good.csv --start-age 101                | 2 | --start-age must be
      ingest @none.csv --data @data                       | 1 | none.csv: there is no such file
      ingest @good.csv --data @data --config @none        | 1 | none: there is no such file
      ingest @good.csv --data @                           | 1 | holds other files
      run @good.csv --out @good.csv                       | 1 | a directory is needed
      status --data @data                                 | 1 | There is no register
      life-table @good.csv                                | 1 | not a file of life-table counts
      """)
  void aCallThatCannotWorkSaysWhyAndStoresNothing(String arguments, int status, String message) {
    Program.Result result = run(arguments);

    assertThat(result.status()).isEqualTo(status);
    assertThat(result.err()).contains(message).doesNotContain("Exception");
    assertThat(result.out()).isEmpty();
    assertThat(directory.toFile().list()).containsExactlyInAnyOrder("good.csv", "facts.csv");
  }

  @Test
  void runDoesNotOverwriteItsInput() throws IOException {
    Files.copy(directory.resolve("good.csv"), directory.resolve("population.csv"));

    assertThat(run("run @population.csv --out @").err()).contains("would replace");
    assertThat(directory.resolve("population.csv")).hasContent("person,type,date");
  }

  @Test
  void aDataDirectoryOfANewerFormatIsRefused() throws IOException {
    Files.writeString(directory.resolve("popreg-format"), "2\n");

    assertThat(run("status --data @").err()).contains("has format 2");
  }

  @Test
  void helpAndVersionGoToStandardOutput() {
    assertThat(run("--version").succeeded().out()).matches("popreg \\d+\\.\\d+\\.\\d+\\R");
    assertThat(run("--help").succeeded().out()).contains("demo", "life-table", "Exit status");
    assertThat(run("close --help").succeeded().out()).contains("--abandon");
  }

  @Test
  void tableAloneListsTheTablesAndNeedsNoRegister() {
    assertThat(run("table").succeeded().out())
        .contains("households:", "asylum_seekers:", "mother_age");
  }

  @Test
  void lifeTableReadsItsOwnOutput() throws IOException {
    String rows =
        IntStream.rangeClosed(0, 100)
            .mapToObj(age -> "F," + age + ",1000," + (age < 90 ? 2 : 3 * age))
            .collect(Collectors.joining("\n"));
    Files.writeString(directory.resolve("counts.csv"), "sex,age,mean_population,deaths\n" + rows);
    String tables = run("life-table @counts.csv").succeeded().out();
    Files.writeString(directory.resolve("again.csv"), tables);

    assertThat(tables.lines().toList().get(2))
        .startsWith(",00,all,F,1,1000.0,2,1," + 2 / 1001.0 + ",99800,");
    assertThat(run("life-table @again.csv")).isEqualTo(new Program.Result(0, tables, ""));
  }

  @Test
  void simulateReplacesItsOwnFilesButNotOthers() throws IOException {
    run("simulate --persons 50 --years 2 --out @sim").succeeded();
    run("simulate --persons 50 --years 1 --out @sim").succeeded();
    Files.writeString(directory.resolve("notifications-2020-01.csv"), "real");

    assertThat(directory.resolve("sim").toFile().list()).hasSize(14 + 2 + 1 + 1);
    assertThat(run("simulate --persons 50 --out @").err()).contains("is in the way");
    assertThat(directory.resolve("notifications-2020-01.csv")).hasContent("real");
  }

  @Test
  void checkSaysHowAFileIsReadAndWhatWouldBeRejected() throws IOException {
    Files.writeString(
        directory.resolve("in.csv"),
        "Uttag\nPersonnummer;Typ;Datum\n800102-2386;död;2021-03-04\n1,98E+11;död;2021-03-04\n");
    Program.Result result = run("check @in.csv");

    assertThat(result.status()).isEqualTo(3);
    assertThat(result.out())
        .contains(
            "header on line 2",
            "Personnummer is person",
            "1 death",
            "line 4: person is a number that a spreadsheet")
        .doesNotContain("2386");
  }

  @Test
  void aDeliveryThatIsMostlyRejectsIsRefusedWhole() throws IOException {
    Files.writeString(
        directory.resolve("in.csv"),
        "person,type,date\na,death,2021-03-04\n" + "b,death,soon\n".repeat(20));

    assertThat(run("check @in.csv").status()).isOne();
    assertThat(run("check @in.csv").err()).contains("refused whole", "in.csv, line 3");
    assertThat(run("check @in.csv --keep-going").status()).isEqualTo(3);
  }

  @Test
  void simulatedNavetChangesPassTheDryRunByThemselves() {
    run("simulate --persons 500 --years 1 --format navet --out @sim").succeeded();

    assertThat(run("check @sim/notifications-2024-06.xml").succeeded().out()).contains("change");
  }
}
