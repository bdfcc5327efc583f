package popreg.formats;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counted;
import popreg.demography.counts.Counts;
import popreg.demography.counts.ListedCounts;
import popreg.register.figures.Tally;
import popreg.register.supplement.RegionDetails;
import popreg.tables.Catalogue;
import popreg.tables.Cube;
import popreg.tables.ListedSource;
import popreg.tables.Query;
import popreg.warehouse.Generation;
import popreg.warehouse.TestWarehouse;

class FormatsTest {
  private static final String NAME = "=1+1 \"x\" <å>";

  @TempDir static Path directory;
  private static TestWarehouse warehouse;
  private static Generation generation;

  @BeforeAll
  static void publish() throws IOException {
    warehouse = new TestWarehouse(directory, "NO");
    generation =
        warehouse.regions(List.of(new RegionDetails("007", NAME, null, null, null))).publish();
  }

  @AfterAll
  static void close() {
    warehouse.close();
  }

  private static Cube table() {
    List<Column> columns = List.of(Column.MUNICIPALITY, Column.SEX);
    Counts people =
        new ListedCounts(
            List.of(
                new Counted(columns, List.of("007", "F"), new Tally(1200, 0)),
                new Counted(columns, List.of("total", "M"), new Tally(3, 0))));
    Query query =
        Query.parse(
            Catalogue.named("population"),
            List.of("municipality", "sex"),
            List.of(),
            List.of(),
            true);
    return ListedSource.cube(generation, query.in(List.of(2020)), people);
  }

  @Test
  void textPutsAShortLastVariableAcross() throws IOException {
    assertThat(Written.text(table(), TableFormat.TEXT))
        .startsWith(
            """
        Population on 31 December, 2020, by municipality, sex

        municipality          F  M  total
        007 =1+1 "x" <å>  1,200  0  1,200
        total                 0  3      3
        total_            1,200  3  1,203
        """);
  }

  @Test
  void inCsvAFormulaStaysText() throws IOException {
    assertThat(Written.text(table(), TableFormat.CSV))
        .startsWith(
            "year,municipality,sex,municipality_name,count\n2020,007,F,\"'=1+1 \"\"x\"\" <å>\",1200\n");
  }

  @Test
  void inExcelAFormulaAndACodeStayText() throws IOException {
    Map<String, Document> parts = Written.workbook(table());

    assertThat(parts.get("xl/sharedStrings.xml").select("t").eachText()).contains(NAME, "007");
    assertThat(parts.get("xl/worksheets/sheet1.xml").select("row[r=2] c").eachAttr("t"))
        .containsExactly("s", "s", "s", "s", "n");
    assertThat(parts.get("xl/worksheets/sheet1.xml").select("f")).isEmpty();
  }

  @Test
  void jsonStatHasItsIndexesLabelsAndRoles() throws IOException {
    JsonNode dataset = new ObjectMapper().readTree(Written.text(table(), TableFormat.JSON_STAT));

    assertThat(
            Stream.of("/id", "/size", "/role", "/dimension/municipality/category/index")
                .map(path -> dataset.at(path).toString().replace("\"", "")))
        .containsExactly(
            "[year,municipality,sex]",
            "[1,3,3]",
            "{time:[year],geo:[municipality]}",
            "{007:0,total:1,total_:2}");
    assertThat(dataset.at("/dimension/municipality/category/label/007").asText()).isEqualTo(NAME);
  }

  @Test
  void inPxAQuotationMarkCannotEndAText() throws IOException {
    assertThat(Written.text(table(), TableFormat.PX).replace("\r\n", ""))
        .contains(
            "STUB=\"year\",\"municipality\";HEADING=\"sex\";",
            "VALUES(\"municipality\")=\"007 =1+1 ”x” <å>\",\"total\",\"total_\";",
            "ELIMINATION(\"sex\")=\"total\";");
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "SDMX_STRUCTURE")
  void everyFormatHasTheSameFigures(TableFormat format) throws IOException {
    assertThat(Written.figures(table(), format))
        .containsExactly(1200L, 0L, 1200L, 0L, 3L, 3L, 1200L, 3L, 1203L);
  }
}
