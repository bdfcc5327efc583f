package popreg.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.YearMonth;
import java.util.EnumMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import popreg.annual.SealedRegister;
import popreg.annual.SimulationInput;
import popreg.demography.counts.AnnualRegister;
import popreg.formats.TableFormat;
import popreg.formats.Written;
import popreg.register.Draft;
import popreg.register.NotificationReader;
import popreg.register.figures.Measure;
import popreg.simulation.Simulation;
import popreg.tables.Catalogue;
import popreg.tables.Category;
import popreg.tables.Cube;
import popreg.tables.Precision;
import popreg.tables.Query;
import popreg.tables.Revisions;
import popreg.tables.Table;
import popreg.tables.Tables;
import popreg.tables.Words;
import popreg.topology.DrivenRegister;
import popreg.warehouse.Generation;
import popreg.warehouse.TestWarehouse;

/** A simulated register's protected outputs, against each other and against the exact ones. */
class SameFigureTest {
  @TempDir static Path directory;
  private static TestWarehouse warehouse;
  private static Generation generation;

  @BeforeAll
  static void export() throws IOException {
    warehouse = new TestWarehouse(directory);
    try (SealedRegister register = new SealedRegister(directory, 2023);
        DrivenRegister releases = new DrivenRegister(directory, "2023-12", 1)) {
      SimulationInput.feed(register, 2000, 1, 2024);
      register.sealThrough(2024);
      NotificationReader reader = new NotificationReader("SE", Draft.TODAY);
      Simulation.run(
          2000,
          1,
          2024,
          1,
          (month, notifications) ->
              notifications.forEachOrdered(
                  n -> releases.receive(reader.read(field -> field.textIn(n)))));
      releases.closeThrough("2025-01-31");
      generation = warehouse.add(releases).add(register).publish();
    }
    for (Precision disclosure : Precision.values()) {
      Path out = Files.createDirectories(directory.resolve(disclosure.name()));
      for (Precision written : List.of(Precision.EXACT, disclosure)) {
        ExportFiles.write(
            new Tables(generation, written),
            new ExportFiles.Target(out, written, ""),
            written == Precision.EXACT ? Optional.of(List.of()) : Optional.empty(),
            note -> {});
      }
    }
  }

  @AfterAll
  static void stop() {
    warehouse.close();
  }

  private static Cube crossTable(String name, String by, String... where) {
    Query query =
        Query.parse(Catalogue.named(name), List.of(by.split(" ")), List.of(where), List.of(), true);
    return new Tables(generation, Precision.PROTECTED).cube(query.in(List.of(2024)));
  }

  /** The cells that are not zero, by their codes without the year and the day. */
  private static Map<String, Long> table(String name, String by, String... where) {
    Cube table = crossTable(name, by, where);
    return IntStream.range(0, table.values().size())
        .filter(i -> table.values().get(i).longValue() != 0)
        .boxed()
        .collect(
            Collectors.toMap(
                i ->
                    table.cell(i).stream()
                        .skip(name.equals("quarterly") ? 2 : 1)
                        .map(Category::code)
                        .collect(Collectors.joining(" ")),
                i -> table.values().get(i).longValue()));
  }

  private static List<NamedCsvRecord> rows(Precision disclosure, String file) throws IOException {
    try (CsvReader<NamedCsvRecord> csv =
        CsvReader.builder().ofNamedCsvRecord(directory.resolve(disclosure.name()).resolve(file))) {
      return csv.stream().toList();
    }
  }

  /**
   * A column's values that are not zero, by the key columns, in the rows that have the
   * "column=value" given.
   */
  private static Map<String, Long> exported(
      Precision disclosure, String file, String keys, String column, String... where)
      throws IOException {
    return rows(disclosure, file).stream()
        .filter(
            row ->
                Stream.of(where)
                        .map(condition -> condition.split("="))
                        .allMatch(sides -> row.getField(sides[0]).equals(sides[1]))
                    && !row.getField(column).equals("0"))
        .collect(
            Collectors.toMap(
                row ->
                    Stream.of(keys.split(" ")).map(row::getField).collect(Collectors.joining(" ")),
                row -> Long.valueOf(row.getField(column))));
  }

  private static Map<String, Long> protectedFile(
      String file, String keys, String column, String... where) throws IOException {
    Map<String, Long> cells = exported(Precision.PROTECTED, file, keys, column, where);
    assertThat(cells).isNotEmpty();
    return cells;
  }

  @Test
  void theSamePeopleHaveTheSameFigureInEveryFileAndTable() throws IOException {
    Map<String, Long> population = table("population", "municipality sex age");
    Map<String, Long> byRegion = table("population", "region");

    assertThat(population)
        .containsAllEntriesOf(
            protectedFile("population.csv", "municipality sex age", "population", "year=2024"))
        .isEqualTo(table("quarterly", "municipality sex age", "day=2024-12-31"));
    assertThat(table("population", "municipality sex"))
        .containsAllEntriesOf(
            protectedFile(
                "releases.csv",
                "municipality sex",
                "population",
                "release=2024-12",
                "month=2024-12"));
    assertThat(table("moves", "month municipality sex", "border=between_municipalities"))
        .containsAllEntriesOf(
            protectedFile("releases.csv", "month municipality sex", "moves_in", "release=2024-12"));
    assertThat(table("households", "municipality size type"))
        .containsAllEntriesOf(
            protectedFile("households.csv", "municipality size type", "households", "year=2024"));
    assertThat(table("households", "municipality", "size=1"))
        .isEqualTo(table("population", "municipality", "household_size=1"));
    assertThat(byRegion)
        .isEqualTo(
            protectedFile(
                "measures.csv", "region", "value", "year=2024", "measure=population", "sex=all"));
    assertThat(table("deaths", "region"))
        .isEqualTo(
            protectedFile(
                "measures.csv", "region", "value", "year=2024", "measure=deaths", "sex=all"));
    assertThat(population)
        .containsEntry("total total total", byRegion.get("00"))
        .containsEntry("0180 total total", byRegion.get("01"));
    assertThat(
            Jsoup.parse(directory.resolve("PROTECTED/report.html"))
                .select("#headlines .figure")
                .eachText())
        .startsWith(
            Words.count(byRegion.get("00")), Words.count(table("births", "sex").get("total")));
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "SDMX_STRUCTURE")
  void andInEveryFormat(TableFormat format) throws IOException {
    Cube table = crossTable("population", "county sex");

    assertThat(Written.figures(table, format)).isEqualTo(table.values());
  }

  @Test
  void noiseStaysWithinThreeAndNeverCreatesPeople() throws IOException {
    Map<String, Long> exact =
        exported(Precision.EXACT, "population.csv", "year municipality sex age", "population");
    Map<String, Long> safe =
        protectedFile("population.csv", "year municipality sex age", "population");
    IntSummaryStatistics noise =
        exact.keySet().stream()
            .mapToInt(cell -> (int) (safe.getOrDefault(cell, 0L) - exact.get(cell)))
            .summaryStatistics();

    assertThat(exact).containsKeys(safe.keySet().toArray(String[]::new));
    assertThat(List.of(noise.getMin(), noise.getMax())).containsExactly(-3, 3);
    assertThat(noise.getAverage()).isCloseTo(0, within(0.12));
  }

  @Test
  void aRateHasARowOnlyWhereTheProtectedPopulationHasSomeone() throws IOException {
    Map<String, Long> population =
        protectedFile("population.csv", "year municipality sex age", "population");

    assertThat(rows(Precision.PROTECTED, "measures.csv"))
        .filteredOn(
            row ->
                row.getField("measure").equals("fertility_rate_by_age_at_event")
                    && row.getField("region").length() == 4)
        .map(row -> " " + row.getField("region") + " F " + row.getField("age"))
        .isNotEmpty()
        .allMatch(
            cell -> population.containsKey(2023 + cell) || population.containsKey(2024 + cell));
  }

  @Test
  void theMeanAgeOfManyIsExactButForRounding() throws IOException {
    Predicate<NamedCsvRecord> wanted =
        row -> row.getField("region").equals("00") && row.getField("measure").equals("mean_age");

    assertThat(rows(Precision.PROTECTED, "measures.csv"))
        .filteredOn(wanted)
        .map(row -> Double.valueOf(row.getField("value")))
        .hasSize(6)
        .isEqualTo(
            rows(Precision.EXACT, "measures.csv").stream()
                .filter(wanted)
                .map(row -> Math.round(10 * Double.parseDouble(row.getField("value"))) / 10.0)
                .toList());
  }

  @Test
  void anExactExportIsItsOwnersAlone() throws IOException {
    try (Stream<Path> files = Files.walk(directory.resolve("EXACT")).skip(1)) {
      assertThat(files)
          .contains(
              directory.resolve("EXACT/revised.csv"),
              directory.resolve("EXACT/annual/2024/births.parquet"))
          .allSatisfy(
              file ->
                  assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                      .endsWith("------"));
    }
    assertThat(Files.getPosixFilePermissions(directory.resolve("PROTECTED/report.html")))
        .isEqualTo(Files.getPosixFilePermissions(Files.createFile(directory.resolve("any"))));
  }

  @Test
  void aTableThatIsWithheldOrCannotBeMadeKeepsOnlyItsNote() throws IOException {
    assertThat(rows(Precision.PROTECTED, "life-tables.csv"))
        .filteredOn(row -> row.getField("l").isEmpty())
        .isNotEmpty()
        .allMatch(
            row ->
                (row.getField("mean_population") + row.getField("deaths") + row.getField("q"))
                        .isEmpty()
                    && !row.getField("note").contains("at age"));
  }

  @Test
  void aProtectedExportLeavesNoExactFile() throws IOException {
    assertThat(directory.resolve("PROTECTED").toFile().list())
        .containsExactlyInAnyOrder(
            "releases.csv",
            "population.csv",
            "life-tables.csv",
            "measures.csv",
            "households.csv",
            "overcoverage.csv",
            "overcoverage-rules.csv",
            "overcoverage-effects.csv",
            "projection.csv",
            "projection-totals.csv",
            "projection-intervals.csv",
            "projection-municipalities.csv",
            "projection-assumptions.csv",
            "projection-population.csv",
            "report.html");
    for (File file : directory.resolve("PROTECTED").toFile().listFiles()) {
      assertThat(Files.readString(file.toPath())).doesNotContain("sim-");
    }
  }

  @Test
  void everyVariableOfEveryRegisterGivesTheSameTotal() {
    for (Table table :
        Stream.of(AnnualRegister.values())
            .map(register -> Catalogue.named(register.code()))
            .toList()) {
      assertThat(
              table.variableNames().stream()
                  .filter(name -> !name.equals("region"))
                  .map(name -> table(table.name(), name).get("total"))
                  .distinct())
          .as(table.name())
          .hasSize(1);
    }
  }

  @Test
  void theCausesOfARevisionAddUpToIt() {
    int revised = 0;
    for (int month = 1; month <= 12; month++) {
      List<Revisions.InRelease> releases =
          Revisions.of(new Tables(generation, Precision.EXACT), YearMonth.of(2024, month), "00")
              .releases();
      assertThat(releases).hasSize(13 - month);
      for (int i = 1; i < releases.size(); i++) {
        Map<Measure, Long> figures = new EnumMap<>(releases.get(i - 1).figures());
        releases
            .get(i)
            .changes()
            .values()
            .forEach(
                change ->
                    change.forEach((measure, count) -> figures.merge(measure, count, Long::sum)));
        assertThat(figures).isEqualTo(releases.get(i).figures());
        revised += figures.equals(releases.get(i - 1).figures()) ? 0 : 1;
      }
    }
    assertThat(revised).isPositive();
  }

  @Test
  void overcoverageHasTheSameFiguresInItsFilesAndItsTable() throws IOException {
    Cube table = crossTable("overcoverage", "sex");
    NamedCsvRecord totals = rows(Precision.PROTECTED, "overcoverage.csv").get(0);

    assertThat(table.values().subList(12, 17))
        .map(String::valueOf)
        .isEqualTo(totals.getFields().subList(1, 6));
    assertThat(table.values().get(0)).isEqualTo(table("population", "sex").get("F"));
    assertThat(
            protectedFile(
                "overcoverage-effects.csv", "birth_region sex", "official", "measure=population"))
        .containsEntry("nordic M", table("population", "birth_region sex").get("nordic M"));
    assertThat(
            Jsoup.parse(directory.resolve("PROTECTED/report.html"))
                .select("#overcoverage-years td")
                .get(4)
                .text())
        .isEqualTo(totals.getField("estimated"));
  }
}
