package popreg.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import popreg.files.Directories;
import popreg.simulation.SimulatedMap;
import popreg.tables.Catalogue;
import popreg.tables.Precision;
import popreg.tables.Query;
import popreg.tables.Tables;
import popreg.warehouse.Generation;
import popreg.warehouse.TestWarehouse;

/**
 * Languages, code lists, formats, saved queries and outlines, as a client of the service sees them.
 */
class PublishingRoutesTest {
  private static final Precision PUBLIC = Precision.PROTECTED;
  private static final String DATA =
      "/population/data?valueCodes[ContentsCode]=*&valueCodes[Tid]=2023";
  private static final String QUERY =
      """
      {"tableId": "population", "language": "sv", "outputFormat": "csv", "outputFormatParams": ["UseTexts"], "selection": {"selection": [
        {"variableCode": "age", "codelist": "agg_age_broad", "valueCodes": ["*"]},
        {"variableCode": "ContentsCode", "valueCodes": ["*"]}, {"variableCode": "Tid", "valueCodes": ["top(1)"]}]}}
      """;
  private static final TestClock CLOCK = new TestClock("2025-02-01T12:00:00Z");
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir static Path directory;
  private static TestWarehouse warehouse;
  private static Generation generation;

  @TempDir Path saved;
  private ApiClient api;

  @BeforeAll
  static void simulate() throws IOException {
    warehouse = new TestWarehouse(directory).boundaries(SimulatedMap.boundaries());
    generation = SimulatedRegister.publish(warehouse, directory, 600, 1);
  }

  @AfterAll
  static void closeRegister() {
    warehouse.close();
  }

  @BeforeEach
  void serve() {
    api = new ApiClient(new ServedWarehouse(warehouse), saved, CLOCK);
  }

  @AfterEach
  void stop() {
    api.close();
  }

  private JsonNode get(String path, Precision precision) throws IOException {
    HttpResponse<String> answer = api.call(path, precision, "").join();
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    return JSON.readTree(answer.body());
  }

  private HttpResponse<String> save(String query, Precision precision) {
    return api.call("/api/v2/savedqueries", precision, query).join();
  }

  private String savedPath(String query, Precision precision) throws IOException {
    HttpResponse<String> answer = save(query, precision);
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(201);
    return "/api/v2/savedqueries/" + JSON.readTree(answer.body()).get("id").asText();
  }

  @Test
  void aLanguageChangesLabelsAndNoCodeOrFigure() throws IOException {
    String path = DATA + "&valueCodes[sex]=*&valueCodes[birth_region]=home&valueCodes[region]=00";
    JsonNode english = api.json(path + "&lang=xx", PUBLIC);
    JsonNode swedish = api.json(path + "&lang=sv", PUBLIC);

    assertThat(swedish.findValues("index")).isEqualTo(english.findValues("index"));
    assertThat(swedish.get("value")).isEqualTo(english.get("value"));
    assertThat(english.toString()).contains("\"home\":\"Sweden\"", "\"updated\":\"2025-02-01\"");
    assertThat(swedish.toString())
        .contains(
            "Folkmängd den 31 december",
            "\"F\":\"kvinnor\"",
            "\"home\":\"Sverige\"",
            "\"00\":\"Riket\"",
            "Röjandekontrollen");
  }

  @ParameterizedTest
  @CsvSource({
    "age, agg_age_10, age, 10",
    "age, agg_age_5, age_group, 5",
    "region, agg_nuts2, nuts2, 0",
    "municipality, agg_counties, county, 0",
    "region, vs_counties, county, 0"
  })
  void aGroupHasTheCommandsFigureWithItsOwnNoise(String variable, String list, String by, int years)
      throws IOException {
    Query query =
        Query.parse(
            Catalogue.named("population"),
            List.of(by),
            List.of(),
            years == 0 ? List.of() : List.of(years),
            false);
    Map<List<String>, Long> expected =
        new Tables(generation, PUBLIC).counts(query.in(List.of(2023)));

    JsonNode data =
        api.json(
            DATA + "&valueCodes[" + variable + "]=*&codelist[" + variable + "]=" + list, PUBLIC);

    List<String> codes = ApiClient.codes(data, variable);
    assertThat(data.get("value"))
        .map(JsonNode::asLong)
        .hasSizeGreaterThan(5)
        .isEqualTo(
            codes.stream().map(code -> expected.getOrDefault(List.of("2023", code), 0L)).toList());
    assertThat(get("/api/v2/codelists/" + list, PUBLIC).get("values").findValuesAsText("code"))
        .isEqualTo(codes);
  }

  @Test
  void aCodeListSaysWhatItsGroupsHoldAndGoesOnlyWithItsVariable() throws IOException {
    assertThat(get("/api/v2/codelists/agg_age_5", PUBLIC).at("/values/1/valueMap"))
        .map(JsonNode::asText)
        .containsExactly("5", "6", "7", "8", "9");
    assertThat(api.send(DATA + "&codelist[sex]=agg_age_5", PUBLIC).join().statusCode())
        .isEqualTo(400);
    assertThat(
            api.send("/life_tables/metadata?codelist[age]=agg_age_5", PUBLIC).join().statusCode())
        .isEqualTo(400);
    assertThat(api.call("/api/v2/codelists/none", PUBLIC, "").join().statusCode()).isEqualTo(404);
  }

  @ParameterizedTest
  @EnumSource(Precision.class)
  void htmlAndJsonPxHaveTheDatasetsFigures(Precision precision) throws IOException {
    String path =
        "/monthly/data?valueCodes[region]=0180,00&valueCodes[ContentsCode]=births,population&valueCodes[Tid]=top(1)";
    List<String> figures =
        api.json(path, precision).get("value").valueStream().map(JsonNode::asText).toList();

    Document page = Jsoup.parse(api.text(path + "&outputFormat=html", precision));
    JsonNode rows = api.json(path + "&outputFormat=json-px", precision);

    assertThat(page.select("td").eachText()).isEqualTo(figures);
    assertThat(page.select("tbody th").eachText()).containsExactly("Sweden", "=1+1");
    assertThat(rows.get("columns").findValuesAsText("type")).containsExactly("d", "t", "c", "c");
    assertThat(rows.at("/data/1/key")).map(JsonNode::asText).containsExactly("0180", "2023M12");
    assertThat(rows.get("data").findValues("values").stream().flatMap(JsonNode::valueStream))
        .map(JsonNode::asText)
        .isEqualTo(figures);
  }

  @Test
  void pxLetsAReaderEliminateOnlyWhatAddsUp() {
    String px =
        api.text(
            "/monthly/data?outputFormat=px&valueCodes[ContentsCode]=births&valueCodes[Tid]=top(1)&valueCodes[region]=00,01"
                + "&valueCodes[sex]=*&valueCodes[release]=*&valueCodes[county]=01",
            PUBLIC);

    assertThat(px).contains("CONTVARIABLE=\"ContentsCode\";", "UNITS(\"births\")=\"persons\";");
    assertThat(px.lines().filter(line -> line.startsWith("ELIMINATION")))
        .containsExactly("ELIMINATION(\"region\")=\"00 Sweden\";", "ELIMINATION(\"sex\")=YES;");
  }

  @Test
  void aSavedQueryOutlivesTheServiceAndGivesEachCallerTheirOwnFigures() throws IOException {
    String path = savedPath(QUERY, PUBLIC);
    api.close();
    serve();

    assertThat(savedPath(QUERY, PUBLIC)).isEqualTo(path);
    assertThat(get(path + "/selection", PUBLIC).toString())
        .contains("\"codelist\":\"agg_age_broad\",\"valueCodes\":[\"0-19\",\"20-64\",\"65+\"]");
    assertThat(
            ApiClient.codes(
                api.json("/population/metadata?savedQuery=" + path.replaceAll(".*/", ""), PUBLIC),
                "age"))
        .hasSize(3);
    for (Precision precision : Precision.values()) {
      assertThat(api.call(path + "/data", precision, "").join().body())
          .startsWith("ålder,folkmängd 2023")
          .isEqualTo(
              api.text(
                  DATA
                      + "&codelist[age]=agg_age_broad&valueCodes[age]=*&outputFormat=csv&outputFormatParams=UseTexts&lang=sv",
                  precision));
    }
    assertThat(Files.readString(saved.resolve("audit.log")))
        .contains("population: age = 0-19, 20-64, 65+");
  }

  @Test
  void aQuerySavedWithATokenNeedsOneAndNoOneSavesWhatTheyCannotRun() throws IOException {
    String running = "{\"tableId\": \"running_counts\", \"selection\": {\"selection\": []}}";
    String path = savedPath(QUERY, Precision.EXACT);

    assertThat(
            Stream.of(path, path + "/data", path + "/selection", "/api/v2/savedqueries/..%2Fexact"))
        .map(each -> api.call(each, PUBLIC, "").join().statusCode())
        .containsOnly(404);
    assertThat(get(savedPath(running, Precision.EXACT) + "/data", Precision.EXACT).get("value"))
        .isNotEmpty();
    assertThat(
            Stream.of(
                running,
                QUERY.replace("top(1)", "1850"),
                QUERY.replace("csv", "doc"),
                "[]",
                QUERY + " ".repeat(100_000)))
        .map(query -> save(query, PUBLIC).statusCode())
        .containsExactly(401, 400, 400, 400, 413);
  }

  @Test
  void aFloodOfQueriesPushesOutNoneThatIsInUse() throws IOException {
    String path = savedPath(QUERY, PUBLIC);
    for (int i = 1; i < 2000; i++) {
      Files.setLastModifiedTime(
          Files.createFile(saved.resolve("saved-queries/protected/" + i)),
          FileTime.from(CLOCK.instant()));
    }
    String another = QUERY.replace("top(1)", "2023");

    assertThat(save(another, PUBLIC).statusCode()).isEqualTo(429);
    assertThat(save(another, Precision.EXACT).statusCode()).isEqualTo(201);
    CLOCK.advance(Duration.ofDays(31));
    get(path, PUBLIC);
    assertThat(save(another, PUBLIC).statusCode()).isEqualTo(201);
    assertThat(get(path, PUBLIC).at("/savedQuery/tableId").asText()).isEqualTo("population");
    assertThat(Directories.list(saved.resolve("saved-queries/protected"))).hasSize(2000);
  }

  @Test
  void outlinesAndTextsDoNotDependOnWhoLivesThere(@TempDir Path other) throws IOException {
    try (TestWarehouse empty = new TestWarehouse(other).boundaries(SimulatedMap.boundaries())) {
      empty.publish();
      try (ApiClient unpeopled = new ApiClient(new ServedWarehouse(empty), other, CLOCK)) {
        for (String path :
            List.of(
                "/boundaries",
                "/boundaries/municipality",
                "/boundaries/deso",
                "/texts?lang=sv",
                "/api/v2/config")) {
          assertThat(get(path, PUBLIC))
              .isEqualTo(JSON.readTree(unpeopled.call(path, PUBLIC, "").join().body()));
        }
      }
    }
    assertThat(get("/boundaries/deso", PUBLIC).get("features")).hasSize(36);
    assertThat(api.call("/boundaries/school", PUBLIC, "").join().statusCode()).isEqualTo(404);
  }
}
