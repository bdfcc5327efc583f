package popreg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import popreg.register.Sex;

/** A history gives the same projection however its tables were downloaded. */
class HistoryFilesTest {
  private static final InventedMunicipalities COUNTRY = new InventedMunicipalities(5);
  private static final String POPULATIONS = COUNTRY.populations();

  @TempDir Path directory;

  private Program.Result run(String... files) throws IOException {
    return Projected.run(
        directory,
        Stream.concat(Stream.of("--by municipality --until 2022 --history"), Stream.of(files))
            .toArray());
  }

  private String result(String... files) throws IOException {
    return run(files).succeeded().out();
  }

  /**
   * A figure as PxWeb gives it: with a title, the years across, and rows for the country and a
   * county.
   */
  private static String download(String title, String figure, String heading) {
    Map<String, long[]> rows = new LinkedHashMap<>();
    for (InventedMunicipalities.Row row : COUNTRY.rows()) {
      String county = row.municipality().substring(0, 2);
      for (String region : List.of("00 Riket", county + " Länet", row.municipality() + " Orten")) {
        rows.computeIfAbsent(
                    "\""
                        + region
                        + "\";\""
                        + (row.age() == InventedMunicipalities.TOP_AGE ? "100+" : row.age())
                        + " år\";\""
                        + (row.sex() == Sex.F ? "kvinnor" : "män")
                        + "\"",
                    unused -> new long[9])[row.year() - InventedMunicipalities.FIRST_YEAR] +=
            row.of(figure);
      }
    }
    StringBuilder text =
        new StringBuilder(
            "\"" + title + " efter region, ålder, kön och år\"\n\n\"region\";\"ålder\";\"kön\"");
    IntStream.rangeClosed(InventedMunicipalities.FIRST_YEAR, InventedMunicipalities.LAST_YEAR)
        .forEach(year -> text.append(";\"" + heading + year + "\""));
    rows.forEach(
        (labels, counts) ->
            text.append(
                "\n"
                    + labels
                    + LongStream.of(counts)
                        .mapToObj(count -> ";" + count)
                        .collect(Collectors.joining())));
    return text + "\n";
  }

  @Test
  void downloadsAreToldApartByTheirTitlesAndTheirTotalsAreNotCountedAgain() throws IOException {
    Program.Result downloaded =
        run(
                download("Döda", "deaths", ""),
                download("Flyttningar", "moves_out", "Inrikes utflyttningar "),
                download("Folkmängden", "population", ""))
            .succeeded();

    assertThat(downloaded.out())
        .isEqualTo(result(COUNTRY.csv(row -> true, "population", "deaths", "moves_out")))
        .isNotEqualTo(result(POPULATIONS));
    assertThat(downloaded.err()).contains("are left out: 00, 11, 12.");
  }

  /** Each region is its name, and the municipalities that it holds. */
  private static String withRegions(String regions) {
    Map<String, Long> sums = new LinkedHashMap<>();
    for (String region : regions.split(" ")) {
      String[] parts = region.split("=");
      for (InventedMunicipalities.Row row : COUNTRY.rows()) {
        if (parts[1].contains("" + InventedMunicipalities.CODES.indexOf(row.municipality()))) {
          sums.merge(
              row.year() + "," + parts[0] + "," + row.sex() + "," + row.age(),
              row.of("population"),
              Long::sum);
        }
      }
    }
    return csv(sums);
  }

  private static String csv(Map<String, Long> populations) {
    return populations.entrySet().stream()
        .map(row -> row.getKey() + "," + row.getValue() + "\n")
        .collect(Collectors.joining("", "year,municipality,sex,age,population\n", ""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "000=0123 084=01 101=0 147=1 085=23 201=2 210=3",
        "000=0123 084=01 085=23 101=0 147=1 201=2 210=3",
        "084=02 085=13 101=0 147=1 201=2 210=3",
        "101=0 147=1 201=2 210=3 084=02 085=13",
        "101=0 147=1 East=01 201=2 210=3 West=23 Everywhere=0123",
        "Everywhere=0123 101=0 147=1 201=2 210=3"
      })
  void aRegionThatIsTheSumOfOthersIsFoundWhateverItsCode(String regions) throws IOException {
    assertThat(result(withRegions(regions)))
        .isEqualTo(result(withRegions("101=0 147=1 201=2 210=3")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"births", "deaths"})
  void aFlowThatLacksASexIsNotUsed(String flow) throws IOException {
    String half =
        flow.equals("deaths")
            ? COUNTRY.csv(row -> row.sex() == Sex.F, flow)
            : COUNTRY
                .csv(row -> row.sex() == Sex.F && row.age() == 0, "population")
                .replace("population", flow);

    Program.Result result = run(POPULATIONS, half).succeeded();

    assertThat(result.err()).contains("The " + flow + " of 2020 are far from");
    assertThat(result.out()).isEqualTo(result(POPULATIONS));
  }

  @Test
  void birthsMayBeByTheChildsSexAndTheMothersAge() throws IOException {
    String births =
        COUNTRY.csv(row -> row.sex() == Sex.F && row.age() >= 15 && row.age() < 50, "births");

    assertThat(result(POPULATIONS, births.replace("sex,age", "child_sex,mother_age")))
        .isEqualTo(result(POPULATIONS, births))
        .isNotEqualTo(result(POPULATIONS));
  }

  @Test
  void cellsWithNoOneMayBeLeftOut() throws IOException {
    assertThat(result(COUNTRY.csv(row -> row.of("population") > 0, "population")))
        .isEqualTo(result(POPULATIONS));
  }

  @ParameterizedTest
  @CsvSource({
    "101 147 151 153, 101 147 151 153",
    "005 009 010 016, 005 009 010 016",
    "1 10 101 1011, 1 10 101 1011",
    "301 1101 1103 1106, 0301 1101 1103 1106",
    "114 115 117 120, 0114 0115 0117 0120",
    "A B T Vara, A B T Vara",
    "Nacka Solna Täby Vara, 0160 0182 0184 1470"
  })
  void codesStayAsWrittenUnlessTheyAreSwedishOrHaveLostAZero(String written, String expected)
      throws IOException {
    List<String> codes = List.of(written.split(" "));
    String history =
        Pattern.compile(",(1[12]0[12]),")
            .matcher(POPULATIONS)
            .replaceAll(
                code -> "," + codes.get(InventedMunicipalities.CODES.indexOf(code.group(1))) + ",");

    assertThat(Projected.parse(result(history)).distinct("municipality"))
        .containsExactly(expected.split(" "));
  }

  @Test
  void aYearInWhichMunicipalitiesWereJoinedIsNotTakenForMigration() throws IOException {
    Map<String, Long> joined = new LinkedHashMap<>();
    for (InventedMunicipalities.Row row : COUNTRY.rows()) {
      String code =
          row.year() >= 2019 && row.municipality().equals(InventedMunicipalities.SUBURB)
              ? InventedMunicipalities.COLLEGE
              : row.municipality();
      joined.merge(
          row.year() + "," + code + "," + row.sex() + "," + row.age(),
          row.of("population"),
          Long::sum);
    }
    Program.Result result = run(csv(joined)).succeeded();

    assertThat(
            Projected.run(directory, "--by municipality --backtest 3 --history", csv(joined)).err())
        .contains("joined or split in 2019");

    assertThat(result.err())
        .contains("The changes of 2019 are not used, since " + InventedMunicipalities.SUBURB);
    assertThat(
            Projected.parse(result.out())
                .where("municipality", InventedMunicipalities.COLLEGE)
                .sum("population"))
        .isCloseTo(
            Projected.parse(result(POPULATIONS))
                .where(
                    "municipality", InventedMunicipalities.COLLEGE, InventedMunicipalities.SUBURB)
                .sum("population"),
            withinPercentage(2));
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of(List.of(POPULATIONS, POPULATIONS), "line 2: population comes twice"),
        Arguments.of(
            List.of(COUNTRY.csv(row -> row.year() < 2020 || row.sex() == Sex.F, "population")),
            "the population of 1101 in 2020 lacks sex M, age 0"),
        Arguments.of(
            List.of(
                COUNTRY.csv(
                    row -> row.year() < 2020 || !row.municipality().equals("1201"), "population")),
            "its last year, 2020, lacks 1201"),
        Arguments.of(
            List.of(COUNTRY.csv(row -> row.age() < 65, "population")),
            "the ages of 2012 end at 64"),
        Arguments.of(
            List.of(POPULATIONS.replace(",F,5,", ",F,5-9,")), "age groups cannot be projected"),
        Arguments.of(
            List.of(POPULATIONS.replaceFirst("2012,1101,F,5,\\d+", "2012,1101,F,5,")),
            "line 7: population is missing"),
        Arguments.of(
            List.of(withRegions("000=0123 101=0 084=02 147=1 201=2 210=3")),
            "add up to more than the whole country"),
        Arguments.of(List.of(COUNTRY.csv(row -> true, "deaths")), "the history has no population"),
        Arguments.of(
            List.of(POPULATIONS, COUNTRY.csv(row -> !row.municipality().equals("1102"), "deaths")),
            "1102 has no deaths in 2013"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("faults")
  void aFaultyHistoryIsRefused(List<String> files, String message) throws IOException {
    Program.Result result = run(files.toArray(String[]::new));

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains(message);
  }
}
