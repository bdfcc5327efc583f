package popreg.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import popreg.audit.AuditLog;
import popreg.warehouse.TestWarehouse;
import popreg.web.px.PxApi;

/** The routes over HTTP, on a simulated register of two whole years. */
class WebServerTest {
  private static final String TOKEN = "a-test-token";
  private static final String TABLES = "/api/v2/tables";
  private static final HttpClient CLIENT = HttpClient.newHttpClient();

  @TempDir static Path directory;
  private static TestWarehouse warehouse;
  private WebServer server;

  @BeforeAll
  static void simulate() throws IOException {
    warehouse = new TestWarehouse(directory);
    SimulatedRegister.publish(warehouse, directory, 600, 2);
  }

  @AfterAll
  static void closeRegister() {
    warehouse.close();
  }

  @BeforeEach
  void start() {
    server = serve(TOKEN);
  }

  private static WebServer serve(String token) {
    return new WebServer(
        new ServedWarehouse(warehouse),
        new WebServer.Address("127.0.0.1", 0, null, token),
        SiteSettings.USUAL,
        directory,
        new AuditLog(directory, Clock.systemUTC()),
        Clock.systemUTC());
  }

  @AfterEach
  void stop() {
    server.close();
  }

  private HttpResponse<String> call(String path, String token, String body) throws Exception {
    HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(server.url() + path));
    if (!token.isEmpty()) {
      request.header("Authorization", "Bearer " + token);
    }
    return CLIENT.send(
        (body.isEmpty() ? request : request.POST(HttpRequest.BodyPublishers.ofString(body)))
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }

  private JsonNode json(String path, String token) throws Exception {
    HttpResponse<String> answer = call(path, token, "");
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    return new ObjectMapper().readTree(answer.body());
  }

  private List<Long> values(String table, String query, String token) throws Exception {
    return json(
            TABLES + "/" + table + "/data?" + query.replaceAll("(\\w+)=", "valuecodes[$1]="), token)
        .get("value")
        .valueStream()
        .map(value -> value.isNull() ? null : value.asLong())
        .toList();
  }

  @Test
  void everyListedTableAnswersWithoutASelectionInEveryFormat() throws Exception {
    List<String> listed =
        json(TABLES, TOKEN)
            .get("tables")
            .valueStream()
            .map(table -> table.get("id").asText())
            .toList();

    assertThat(listed)
        .containsExactly(
            "monthly",
            "revisions",
            "population",
            "flows",
            "households",
            "overcoverage",
            "asylum_seekers",
            "life_tables",
            "measures",
            "overcoverage_nowcast",
            "projection",
            "running_counts",
            "families",
            "births",
            "stillbirths",
            "deaths",
            "immigrations",
            "emigrations",
            "moves",
            "marriages",
            "divorces",
            "couples_marrying",
            "couples_divorcing",
            "widowhoods",
            "citizenship_changes",
            "quarterly",
            "monthly_population",
            "revision_totals",
            "flash_weeks",
            "flash_months",
            "flash_year_end",
            "municipal_projection",
            "projection_intervals");
    for (String table : listed) {
      JsonNode data = json(TABLES + "/" + table + "/data", TOKEN);
      assertThat(data.get("value"))
          .as(table)
          .hasSize(
              data.get("size")
                  .valueStream()
                  .mapToInt(JsonNode::asInt)
                  .reduce(1, (one, other) -> one * other))
          .anyMatch(value -> value.asDouble() != 0);
      for (String format : List.of("csv", "px", "xlsx")) {
        assertThat(
                call(TABLES + "/" + table + "/data?OUTPUTFORMAT=" + format, TOKEN, "").statusCode())
            .isEqualTo(200);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {TOKEN, ""})
  void theSamePeopleGetTheSameFigureInEveryTable(String token) throws Exception {
    String where = "region=*&sex=*&";
    List<Long> population = values("population", where + "ContentsCode=*&Tid=2023", token);

    assertThat(values("monthly", where + "ContentsCode=population&Tid=2023-12", token))
        .isEqualTo(population);
    assertThat(values("overcoverage", where + "ContentsCode=population&Tid=top(1)", token))
        .isEqualTo(population);
    assertThat(values("measures", "region=*&sex=F,M&ContentsCode=population&Tid=2023", token))
        .isEqualTo(population);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "births",
        "deaths",
        "immigrations",
        "emigrations",
        "stillbirths",
        "widowhoods",
        "citizenship_changes"
      })
  void aTableOfEventsHasThoseOfTheFinalRelease(String events) throws Exception {
    assertThat(
            values("monthly", "ContentsCode=" + events + "&Tid=2023*", TOKEN).stream()
                .mapToLong(Long::longValue)
                .sum())
        .isEqualTo(values(events, "ContentsCode=*&Tid=2023", TOKEN).get(0));
  }

  @Test
  void withoutTheTokenEveryCountIsPerturbed() throws Exception {
    for (String table : List.of("monthly", "revisions", "population", "flows", "households")) {
      String query = "region=*&ContentsCode=*&Tid=*";
      List<Long> exact = values(table, query, TOKEN);
      List<Long> shown = values(table, query, "");

      assertThat(shown).as(table).hasSameSizeAs(exact).isNotEqualTo(exact);
      assertThat(IntStream.range(0, exact.size()))
          .allMatch(i -> Math.abs(shown.get(i) - exact.get(i)) <= (exact.get(i) == 0 ? 0 : 3));
    }
    assertThat(json(TABLES, "").toString()).doesNotContain("running_counts");
  }

  @Test
  void aMonthBelongsToItsOwnYearsReleasesAndLeftOutIsTheLatest() throws Exception {
    List<Long> byRelease =
        values(
            "monthly",
            "release=2023M01,2023M02,2023M12&ContentsCode=population&Tid=2023M02",
            TOKEN);

    assertThat(byRelease)
        .hasSize(3)
        .startsWith((Long) null)
        .endsWith(values("monthly", "ContentsCode=population&Tid=2023M02", TOKEN).get(0));
    assertThat(byRelease.get(1)).isPositive();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      age=top(2)                | age | 0 1
      age=[bottom(2,1)]         | age | 98 99
      AGE=RANGE(3,5),7          | age | 3 4 5 7
      age=from(99)              | age | 99 100+
      age=to(1),100+            | age | 0 1 100+
      age=?9,?9&valueCodes[age]=9 | age | 9 19 29 39 49 59 69 79 89 99
      sex=f                     | Tid | 2023
      """)
  void selections(String query, String variable, String codes) throws Exception {
    JsonNode data =
        json(
            TABLES
                + "/population/data?valueCodes[Tid]=top(1)&valueCodes[ContentsCode]=*&"
                + query.replaceFirst("(\\w+)=", "valueCodes[$1]="),
            "");

    assertThat(data.at("/dimension/" + variable + "/category/index").fieldNames())
        .toIterable()
        .containsExactly(codes.split(" "));
  }

  @Test
  void aPostedSelectionIsPlacedAndAFormulaStaysText() throws Exception {
    String body =
        """
        {"selection": [{"variableCode": "Region", "valueCodes": ["0180"]}, {"variableCode": "sex", "valueCodes": ["*"]},
          {"variableCode": "ContentsCode", "valueCodes": ["*"]}, {"variableCode": "Tid", "valueCodes": ["2023"]}], "placement": {"heading": ["sex"]}}""";
    List<Long> counts = values("population", "region=0180&sex=*&ContentsCode=*&Tid=2023", "");

    assertThat(
            call(
                    TABLES
                        + "/population/data?outputFormat=csv&outputFormatParams=UseTexts,SeparatorSemicolon",
                    "",
                    body)
                .body())
        .isEqualTo(
            "region;contents;year;women;men\n'=1+1;population;2023;"
                + counts.get(0)
                + ";"
                + counts.get(1)
                + "\n");
  }

  @Test
  void tablesAreSearchedAndPaged() throws Exception {
    JsonNode second = json(TABLES + "?query=overcoverage&pageSize=1&pageNumber=2", "");

    assertThat(
            List.of(second.at("/tables/0/id").asText(), second.at("/page/totalElements").asText()))
        .containsExactly("overcoverage_nowcast", "2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      401 | /api/v2/tables/running_counts/data                         | ''    | ''
      401 | /api/v2/tables/population/data                             | wrong | ''
      401 | /persons/anna                                              | ''    | ''
      404 | /api/v2/tables/none                                        | ''    | ''
      404 | /none                                                      | ''    | ''
      400 | /api/v2/tables?pageSize=0                                  | ''    | ''
      400 | /api/v2/tables/population/data?valueCodes[sex]=F           | ''    | ''
      400 | /api/v2/tables/population/data?valueCodes[colour]=red      | ''    | ''
      400 | /api/v2/tables/population/data?valueCodes[Tid]=1900        | ''    | ''
      400 | /api/v2/tables/population/data?outputFormat=doc            | ''    | ''
      400 | /api/v2/tables/population/data                             | ''    | [[[[[[[[[[[[
      403 | /api/v2/tables/projection/data?valueCodes[Tid]=*&valueCodes[ContentsCode]=*&valueCodes[age]=*&valueCodes[sex]=*&valueCodes[fertility]=* | '' | ''
      """)
  void refusalsAreProblems(int status, String path, String token, String body) throws Exception {
    HttpResponse<String> answer = call(path, token, body);

    assertThat(answer.statusCode()).isEqualTo(status);
    assertThat(answer.headers().firstValue("Content-Type").orElseThrow())
        .startsWith("application/problem+json");
    assertThat(answer.body()).contains("\"status\":" + status, "\"detail\"");
  }

  @Test
  void withNoTokenConfiguredNoneIsAccepted() throws Exception {
    server.close();
    server = serve("");

    assertThat(call("/persons/anna", " ", "").statusCode()).isEqualTo(401);
    assertThat(call(TABLES, TOKEN, "").statusCode()).isEqualTo(401);
    assertThat(directory.resolve("audit.log")).content().contains("refused").doesNotContain("anna");
  }

  @Test
  void aFailingServiceIsAliveButNotReady() throws Exception {
    assertThat(json("/health", "").at("/failing/0").asText()).isEqualTo("door");
    assertThat(json("/health", "").toString())
        .contains(
            "\"alarms\":[\"closing_overdue\",\"closing_held\"]",
            "\"held_closing\":{\"day\":\"2024-03-01\",\"rules\":{\"flows\":1}}",
            "{\"day\":\"2024-03-01\",\"seconds\":120,\"waits_for\":[\"refused_file\"]}");
    assertThat(call("/ready", "", "").statusCode()).isEqualTo(503);
    assertThat(call("/metrics", "", "").body())
        .contains(
            "popreg_closing_alarm 1.0",
            "popreg_closing_overdue_seconds 120.0",
            "popreg_closing_held 1.0",
            "popreg_held_closing_alarms{rule=\"flows\"} 1.0");
  }

  @Test
  void requestsHaveLimits() throws Exception {
    RateLimit limit = new RateLimit();

    assertThat(IntStream.range(0, 400).filter(call -> limit.allows("one", Instant.EPOCH)))
        .hasSize(PxApi.MOST_CALLS);
    assertThat(
            List.of(
                limit.allows("other", Instant.EPOCH),
                limit.allows("one", Instant.EPOCH.plusSeconds(10))))
        .containsOnly(true);
    assertThat(call(TABLES + "/population/data", "", " ".repeat(100_001)).statusCode())
        .isEqualTo(413);
  }

  @Test
  void aClientThatIsStillSendingGetsItsRefusal() throws Exception {
    String body = " ".repeat(900_000);
    for (int attempt = 0; attempt < 200; attempt++) {
      assertThat(call(TABLES + "/population/data", "", body).statusCode()).isEqualTo(413);
    }
  }
}
