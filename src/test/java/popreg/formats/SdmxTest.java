package popreg.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counted;
import popreg.demography.counts.Counts;
import popreg.demography.counts.ListedCounts;
import popreg.register.figures.Tally;
import popreg.tables.Catalogue;
import popreg.tables.Cube;
import popreg.tables.Days;
import popreg.tables.ListedSource;
import popreg.tables.Query;
import popreg.tables.Table;
import popreg.warehouse.Generation;
import popreg.warehouse.TestWarehouse;
import sdmxdl.DataSet;
import sdmxdl.Dimension;
import sdmxdl.Languages;
import sdmxdl.Series;
import sdmxdl.Structure;
import sdmxdl.format.ObsParser;
import sdmxdl.format.csv.SdmxPicocsvParser;
import sdmxdl.format.xml.SdmxXmlStreams;

/** The reader is sdmx-dl, the National Bank of Belgium's library. */
class SdmxTest {
  @TempDir static Path directory;
  private static TestWarehouse warehouse;
  private static Generation generation;

  @BeforeAll
  static void publish() throws IOException {
    warehouse = new TestWarehouse(directory);
    generation = warehouse.publish();
  }

  @AfterAll
  static void close() {
    warehouse.close();
  }

  private static Cube cube(Table table, String period, String by, String where) {
    List<Column> columns =
        List.of(
            Column.MUNICIPALITY,
            Column.SEX,
            Column.AGE,
            Column.CITIZENSHIP,
            Column.MONTH,
            Column.WEEK);
    Counts people =
        new ListedCounts(
            Stream.of(
                    "0180 F 0 SE 2024-01 2024-W01 1",
                    "0180 M 22 GR 2024-01 2024-W02 20",
                    "0380 F 64 stateless 2024-02 2024-W06 300",
                    "1280 M 101 SE 2024-02 2024-W06 4000",
                    "unknown F 30 SE 2024-02 2024-W06 50000")
                .map(row -> List.of(row.split(" ")))
                .map(
                    row ->
                        new Counted(
                            columns, row.subList(0, 6), new Tally(Long.parseLong(row.get(6)), 0)))
                .toList());
    Query query = Query.parse(table, words(by), words(where), List.of(), true);
    return ListedSource.cube(
        generation, TableFormat.SDMX_CSV.adapted(query).in(List.of(period)), people);
  }

  private static List<String> words(String list) {
    return list.isEmpty() ? List.of() : List.of(list.split(" "));
  }

  /** The rows that are not zero, without the dataflow. */
  private static List<String> rows(Cube cube) throws IOException {
    return Written.text(cube, TableFormat.SDMX_CSV)
        .lines()
        .filter(row -> !row.endsWith(",0"))
        .map(row -> row.substring(row.indexOf(',') + 1))
        .toList();
  }

  @ParameterizedTest(name = "by {0} where {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      nuts1        | ''              | GEO       | SE1,2024,321 SE2,2024,4000 SEX,2024,50000 SE,2024,54321
      nuts2        | ''              | GEO       | SE11,2024,21 SE12,2024,300 SE22,2024,4000 SEXX,2024,50000 SE,2024,54321
      county       | county=01,03    | GEO       | SE110,2024,21 SE121,2024,300
      region       | region=00,12,0380 | GEO     | SE,2024,54321 SE_0380,2024,300 SE224,2024,4000
      sex          | nuts3=SE110     | SEX,GEO   | F,SE110,2024,1 M,SE110,2024,20 T,SE110,2024,21
      ''           | sex=M           | GEO,SEX   | SE,M,2024,4020
      ''           | age=20-64       | GEO,AGE   | SE,Y20-64,2024,50320
      age          | age=0,101       | GEO,AGE   | SE,Y_LT1,2024,1 SE,Y101,2024,4000
      age_group    | age_group=0-22,100+ | GEO,AGE | SE,Y_LT5,2024,1 SE,Y20-22,2024,20 SE,Y_GE100,2024,4000
      citizenship  | ''              | GEO,CITIZEN | SE,EL,2024,20 SE,SE,2024,54001 SE,STLS,2024,300 SE,TOTAL,2024,54321
      """)
  void everyRowSaysWhomItCountsInEurostatsCodes(
      String by, String where, String header, String expected) throws IOException {
    List<String> rows = rows(cube(Catalogue.named("population"), "2024", by, where));

    assertThat(rows.get(0)).isEqualTo("FREQ," + header + ",TIME_PERIOD,OBS_VALUE");
    assertThat(rows.subList(1, rows.size()))
        .containsExactlyInAnyOrderElementsOf(
            words(expected).stream().map(row -> "A," + row).toList());
  }

  @Test
  void aTimeIsThePartOfItThatWasCounted() throws IOException {
    Table deaths = Catalogue.named("deaths");
    Days days = new Days(LocalDate.parse("2024-01-03"), LocalDate.parse("2024-02-29"), null);

    assertThat(rows(cube(deaths, "2024", "month", "")))
        .contains("M,SE,2024-01,21", "M,SE,2024-02,54300", "A,SE,2024,54321");
    assertThat(rows(cube(deaths, "2024", "month", "month=2024-01")))
        .hasSize(2)
        .endsWith("M,SE,2024-01,21");
    assertThat(rows(cube(deaths.on(days), "2024-01-03/2024-02-29", "week", "")))
        .contains("I,SE,2024-01-03/P5D,1", "W,SE,2024-W02,20", "I,SE,2024-01-03/P58D,54321");
  }

  @Test
  void anotherLibraryReadsTheStructureAndEveryObservation() throws IOException {
    Cube cube = cube(Catalogue.named("deaths"), "2024", "month nuts2 sex age_group", "");
    String xml = Written.text(cube, TableFormat.SDMX_STRUCTURE);
    String csv = Written.text(cube, TableFormat.SDMX_CSV);

    Structure structure = SdmxXmlStreams.struct21(Languages.ANY).parseChars(xml).get(0);
    DataSet data =
        SdmxPicocsvParser.builder()
            .factory(ObsParser::newDefault)
            .build()
            .getParser(structure)
            .parseChars(csv);

    assertThat(SdmxXmlStreams.flow21(Languages.ANY).parseChars(xml))
        .singleElement()
        .matches(
            flow ->
                flow.getStructureRef().equals(structure.getRef())
                    && flow.getRef().equals(data.getRef()));
    List<Dimension> dimensions = structure.getDimensionList();
    assertThat(dimensions).map(Dimension::getId).containsExactly("FREQ", "GEO", "SEX", "AGE");
    assertThat(dimensions.get(1).getCodes()).containsEntry("SE22", "Sydsverige");
    assertThat(data.getData())
        .allMatch(
            series ->
                IntStream.range(0, 4)
                    .allMatch(
                        i -> dimensions.get(i).getCodes().containsKey(series.getKey().get(i))));
    assertThat(data.getData().stream().flatMap(series -> series.getObs().stream()))
        .map(observation -> (Number) (long) observation.getValue())
        .containsExactlyInAnyOrderElementsOf(cube.values());
    assertThat(data.getData())
        .filteredOn(series -> series.getKey().toString().equals("M.SE22.M.Y_GE100"))
        .flatMap(Series::getObsList)
        .map(
            observation ->
                observation.getPeriod().getStart().toLocalDate() + " " + observation.getValue())
        .containsExactly("2024-01-01 0.0", "2024-02-01 4000.0");
  }
}
