package popreg.intake;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static popreg.intake.NavetXml.MAN;
import static popreg.intake.NavetXml.WOMAN;
import static popreg.intake.NavetXml.address;
import static popreg.intake.NavetXml.changes;
import static popreg.intake.NavetXml.civilStatus;
import static popreg.intake.NavetXml.exit;
import static popreg.intake.NavetXml.file;
import static popreg.intake.NavetXml.in;
import static popreg.intake.NavetXml.record;
import static popreg.intake.NavetXml.relation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import popreg.demography.lifetable.Smoothing;
import popreg.demography.lifetable.TablesFromCounts;
import popreg.intake.published.AssumptionsFile;
import popreg.intake.published.CountsFiles;
import popreg.intake.published.PopulationFile;
import popreg.intake.tabular.Mapping;
import popreg.register.RefusedException;
import popreg.tables.LifeTableRows;

/** Damages sound files at random. Each must be read, have rows rejected, or be refused by name. */
class FuzzTest {
  private static final int TRIALS = 400;
  private static final List<String> PIECES =
      List.of(
          "",
          "\"",
          ",",
          ";",
          "\n",
          "\r",
          "\0",
          "<",
          ">",
          "&",
          "{",
          "[",
          "-",
          "+",
          "0",
          "00",
          "99",
          "1e999999999",
          "9".repeat(30),
          "ÿ",
          "١",
          "NaN",
          "/",
          " ");

  /** Reads a file as one of the commands does. */
  interface Reading {
    void of(Path file) throws IOException;
  }

  private static Arguments sample(String name, String text, Reading reading) {
    return Arguments.of(name, text.getBytes(ISO_8859_1), reading);
  }

  private static void lifeTables(Path file) throws IOException {
    new CountsFiles(List.of(file), Mapping.NONE, 0)
        .tables()
        .forEach(
            (scope, counts) ->
                TablesFromCounts.of(scope, counts, Smoothing.NATIONAL, 0)
                    .forEach(LifeTableRows::rows));
  }

  static Stream<Arguments> deliveries() throws IOException {
    Reading delivery = RecordingListener::of;
    String navet =
        changes(
            2,
            record(
                MAN,
                "20220101",
                "totalpost=\"J\"",
                in("Fodelsedatum", "19800102")
                    + address("20100101", "0180")
                    + civilStatus("G", "20100601")
                    + relation("M", WOMAN, "NY", "")),
            record(MAN, "20220203", address("20220201", "1480") + civilStatus("S", "20220200")),
            record(MAN, "20220303", exit("UV", "20220301")));
    return Stream.of(
        sample("notifications", SavedFormsTest.CLEAN.replace("2021-03-25", "25/3/2021"), delivery),
        sample(
            "facts",
            "person;year;income;employed;credits\n800102-2394;2021;1 234,5;ja;7,5\n",
            delivery),
        sample("asylum", "month,asylum_seekers,citizenship,sex,age\n2021-03,4,SY,F,30\n", delivery),
        sample("JSON Lines", SavedFormsTest.JSON, delivery),
        sample("Navet", navet, delivery),
        Arguments.of("workbook", SavedFormsTest.workbook(), delivery),
        Arguments.of(
            "packed",
            SavedFormsTest.zip(SavedFormsTest.gzip(SavedFormsTest.CLEAN.getBytes(UTF_8))),
            delivery));
  }

  static Stream<Arguments> otherTables() {
    return Stream.of(
        sample(
            "counts",
            "year,sex,age,mean_population,deaths\n2019,F,0,100.5,3\n2019,F,1,90,0\n",
            FuzzTest::lifeTables),
        sample(
            "a download",
            "\"Döda efter ålder, kön och år\"\n\n\"ålder\";\"kön\";\"Döda 2023\";\"Folkmängd 2022\";\"Folkmängd 2023\"\n\"0-79 år\";\"män\";1;900;910\n\"80+ år\";\"män\";9;..;95\n",
            FuzzTest::lifeTables),
        sample(
            "columns of text",
            "Utopia, Population size (1-year)\n\nYear Age Female Male Total\n2020 0 5.00 5.00 10.00\n2020 1+ 9.00 . 18.00\n",
            file -> new PopulationFile(file, Mapping.NONE)),
        sample(
            "PX",
            "TITLE=\"Folkmängd\";\nSTUB=\"ålder\",\"kön\";\nHEADING=\"år\";\nVALUES(\"ålder\")=\"0\",\"1+\";\nVALUES(\"kön\")=\"män\",\"kvinnor\";\nVALUES(\"år\")=\"2020\";\nDATA=\n5 5.5 9 \"..\";\n",
            file -> new PopulationFile(file, Mapping.NONE)),
        sample(
            "population",
            "year,sex,age,population\n2019,F,0,5\n2019,F,1+,9\n2019,M,0,5\n2019,M,1+,9\n",
            file -> new PopulationFile(file, Mapping.NONE)),
        sample(
            "mapping",
            "what,from,to\ncolumn,Wer,person\nsex,w,F\nfixed,type,move\n",
            Mapping::read),
        sample(
            "assumptions",
            "year,sex,age,death_risk,fertility,immigrants,emigration_rate\n2020,F,0,0.01,0,5,0.1\n2020,F,20+,0.01,0.1,5,0.1\n",
            file -> new AssumptionsFile(file, Mapping.NONE)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"deliveries", "otherTables"})
  void damageGivesOnlyCleanRejections(
      String name, byte[] sound, Reading reading, @TempDir Path directory) throws IOException {
    int refused = 0;
    for (int seed = 0; seed < Integer.getInteger("trials", TRIALS); seed++) {
      Path file = Files.write(directory.resolve("in"), damaged(sound, new SplittableRandom(seed)));
      Throwable thrown = catchThrowable(() -> reading.of(file));
      if (thrown != null) {
        refused++;
        assertThat(thrown)
            .as("seed " + seed)
            .isInstanceOf(RefusedException.class)
            .hasMessageContaining(file.toString())
            .hasMessageNotContaining(MAN);
      }
    }
    assertThat(refused).isPositive();
  }

  /** Half of the edits keep the length, so that they get past the outer structure. */
  private static byte[] damaged(byte[] sound, SplittableRandom random) {
    StringBuilder text = new StringBuilder(new String(sound, ISO_8859_1));
    for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
      int at = random.nextInt(text.length());
      switch (random.nextInt(8)) {
        case 0 -> text.setLength(at);
        case 1, 2, 3 ->
            text.replace(
                at,
                at + random.nextInt(5),
                new String(PIECES.get(random.nextInt(PIECES.size())).getBytes(UTF_8), ISO_8859_1));
        case 4 -> text.setCharAt(at, (char) random.nextInt(256));
        default -> {
          while (at < text.length() - 1 && !Character.isDigit(text.charAt(at))) {
            at++;
          }
          text.setCharAt(at, (char) ('0' + random.nextInt(10)));
        }
      }
    }
    return text.toString().getBytes(ISO_8859_1);
  }
}
