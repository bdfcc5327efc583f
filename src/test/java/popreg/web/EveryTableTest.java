package popreg.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import popreg.formats.TableFormat;
import popreg.formats.Written;
import popreg.register.RefusedException;
import popreg.tables.Catalogue;
import popreg.tables.Category;
import popreg.tables.Cube;
import popreg.tables.Precision;
import popreg.tables.Query;
import popreg.tables.Table;
import popreg.tables.Tables;
import popreg.tables.Variables;
import popreg.warehouse.Generation;
import popreg.warehouse.TestWarehouse;

/** Every table of the catalogue by both routes, on a simulated register of five whole years. */
class EveryTableTest {
  private static final String TIME = "Tid";
  private static final String CONTENTS = "ContentsCode";
  private static final Pattern ENGLISH =
      Pattern.compile("(?<![\\w-])([Tt]he|[Oo]f|is|are|than|deaths\\.) ");
  private static final TestClock CLOCK = new TestClock("2025-02-01T12:00:00Z");

  @TempDir static Path directory;
  private static TestWarehouse warehouse;
  private static Generation generation;
  private static ApiClient api;

  @BeforeAll
  static void serve() throws IOException {
    warehouse = new TestWarehouse(directory);
    generation = SimulatedRegister.publish(warehouse, directory, 1500, 5);
    api = new ApiClient(new ServedWarehouse(warehouse), directory, CLOCK);
  }

  @AfterAll
  static void stop() {
    api.close();
    warehouse.close();
  }

  @BeforeEach
  void leaveTheRateLimitBehind() {
    CLOCK.advance(Duration.ofMinutes(1));
  }

  private static List<String> offered(Precision disclosure) {
    return Catalogue.ALL.stream()
        .map(Table::name)
        .filter(name -> disclosure == Precision.EXACT || !name.equals("running_counts"))
        .toList();
  }

  static Stream<Arguments> tables() {
    return Stream.of(Precision.values())
        .flatMap(
            disclosure -> offered(disclosure).stream().map(name -> Arguments.of(name, disclosure)));
  }

  /** The table's latest period, as the command line asks for it. */
  private static Cube cube(Table table, List<String> by, boolean totals, Precision disclosure) {
    Tables tables = new Tables(generation, disclosure);
    return tables.cube(
        Query.parse(table, by, List.of(), List.of(), totals).in(tables.periods(table, List.of())));
  }

  @ParameterizedTest
  @EnumSource(Precision.class)
  void theApiListsEveryTable(Precision disclosure) throws IOException {
    assertThat(api.listed("", disclosure)).containsExactlyInAnyOrderElementsOf(offered(disclosure));
  }

  @Test
  void runningCountsAreRefusedWithoutExactAccess() {
    assertThatThrownBy(
            () -> cube(Catalogue.named("running_counts"), List.of(), true, Precision.PROTECTED))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("no protected form");
    for (String path : List.of("", "/metadata", "/defaultselection", "/data")) {
      assertThat(api.send("/Running_Counts" + path, Precision.PROTECTED).join().statusCode())
          .as(path)
          .isEqualTo(401);
    }
  }

  @ParameterizedTest(name = "{0}, {1}")
  @MethodSource("tables")
  void aTableHasTheSameFiguresInEveryFormat(String name, Precision disclosure) throws IOException {
    Cube cube = cube(Catalogue.named(name), List.of(), true, disclosure);
    List<BigDecimal> figures =
        cube.values().stream()
            .filter(Objects::nonNull)
            .map(figure -> new BigDecimal(figure.toString()))
            .toList();

    assertThat(figures).isNotEmpty();
    for (TableFormat format :
        EnumSet.complementOf(
            EnumSet.of(TableFormat.TEXT, TableFormat.SDMX_CSV, TableFormat.SDMX_STRUCTURE))) {
      assertThat(Written.decimals(cube, format))
          .as(format.name())
          .usingElementComparator(BigDecimal::compareTo)
          .isEqualTo(figures);
    }
    if (name.endsWith("life_tables")) {
      assertThat(Written.text(cube, TableFormat.SDMX_CSV)).contains(",Y_LT1,", ",Y95,");
    }
    // SDMX goes series by series.
    assertThat(Written.decimals(cube, TableFormat.SDMX_CSV).stream().sorted().toList())
        .usingElementComparator(BigDecimal::compareTo)
        .isEqualTo(figures.stream().sorted().toList());
    assertThat(Written.text(cube, TableFormat.TEXT)).startsWith(cube.title());
  }

  @ParameterizedTest(name = "{0}, {1}")
  @MethodSource("tables")
  void theApiDescribesATableAndGivesItsDefaultSelectionInEveryFormat(
      String name, Precision disclosure) throws IOException {
    JsonNode metadata = api.json("/" + name + "/metadata", disclosure);
    JsonNode data = api.json("/" + name + "/data", disclosure);

    assertThat(api.json("/" + name, disclosure).get("variableNames"))
        .hasSameSizeAs(metadata.get("id"));
    for (JsonNode variable :
        api.json("/" + name + "/defaultselection", disclosure).get("selection")) {
      String id = variable.get("variableCode").asText();
      assertThat(variable.get("valueCodes"))
          .map(JsonNode::asText)
          .as(id)
          .isEqualTo(ApiClient.codes(data, id))
          .isSubsetOf(ApiClient.codes(metadata, id));
    }
    assertThat(data.get("value"))
        .isNotEmpty()
        .hasSize(
            data.get("size")
                .valueStream()
                .mapToInt(JsonNode::asInt)
                .reduce(1, Math::multiplyExact));
    assertThat(api.text("/" + name + "/data?outputFormat=csv", disclosure).lines())
        .hasSizeGreaterThan(1);
    assertThat(api.text("/" + name + "/data?outputFormat=px", disclosure)).contains("DATA=");
    assertThat(api.text("/" + name + "/data?outputFormat=xlsx", disclosure)).startsWith("PK");
    assertThat(api.text("/" + name + "/data?outputFormat=parquet", disclosure)).startsWith("PAR1");
    assertThat(api.text("/" + name + "/data?outputFormat=json-px", disclosure))
        .contains("\"values\"");
    // A label that a bundle lacks is an error, but a note that it lacks would stay in English.
    assertThat(
            api.text("/" + name + "/metadata?lang=sv", disclosure)
                + Jsoup.parse(api.text("/" + name + "/data?outputFormat=html&lang=sv", disclosure))
                    .text())
        .doesNotContainPattern(ENGLISH);
  }

  @ParameterizedTest(name = "{0}, {1}")
  @MethodSource("tables")
  void eachVariableIsInEveryFormatAndHasTheSameFiguresInBothRoutes(
      String name, Precision disclosure) throws IOException {
    Table table = Catalogue.named(name);
    JsonNode metadata = api.json("/" + name + "/metadata", disclosure);
    // The API always splits by these two, under ids of its own.
    String time =
        new Tables(generation, disclosure)
            .source(table)
            .time()
            .orElse(table.layout().period())
            .name();
    String contents = table.layout().contents().name();
    Map<String, String> ids = Map.of(time, TIME, contents, CONTENTS);

    for (String variable :
        Stream.concat(Stream.of(table.layout().period().name()), table.variableNames().stream())
            .toList()) {
      List<String> by =
          Stream.of(variable, time, contents).filter(table.variableNames()::contains).toList();
      Cube withTotals = cube(table, by, true, disclosure);
      // Parquet has the rows of CSV, and starts a database each time.
      for (TableFormat format : EnumSet.complementOf(EnumSet.of(TableFormat.PARQUET))) {
        assertThat(Written.text(withTotals, format)).as(variable + " as " + format).isNotEmpty();
      }
      Cube cube = cube(table, by, false, disclosure);
      List<String> dimensions =
          cube.dimensions().stream()
              .map(each -> ids.getOrDefault(each.name(), each.name()))
              .toList();
      JsonNode data =
          api.json("/" + name + "/data?" + selection(cube, dimensions, metadata), disclosure);

      assertSameFigures(variable, cells(cube, dimensions), cells(data, dimensions), disclosure);
    }
  }

  /** Selects the cube's period, and all values of its other variables. */
  private static String selection(Cube cube, List<String> dimensions, JsonNode metadata) {
    String period =
        cube.dimensions().get(0).codes().get(0).replaceFirst("^(\\d{4})-(\\d\\d)$", "$1M$2");
    return metadata
        .get("id")
        .valueStream()
        .map(JsonNode::asText)
        .filter(id -> id.equals(CONTENTS) || dimensions.contains(id))
        .map(id -> "valueCodes[" + id + "]=" + (id.equals(TIME) ? period : "") + "*")
        .collect(Collectors.joining("&"));
  }

  /**
   * The figures by the codes of their variables. The API has no rate, and no year beside a month.
   */
  private static Map<Map<String, String>, BigDecimal> cells(Cube cube, List<String> dimensions) {
    Map<Map<String, String>, BigDecimal> cells = new HashMap<>();
    for (int position = 0; position < cube.values().size(); position++) {
      List<Category> categories = cube.cell(position);
      Map<String, String> codes = new TreeMap<>();
      IntStream.range(0, dimensions.size())
          .forEach(i -> codes.put(dimensions.get(i), categories.get(i).code()));
      codes.remove("year");
      Number figure = cube.values().get(position);
      boolean tooOld =
          cube.name().endsWith("life_tables") && Integer.parseInt(codes.get("age")) > 110;
      if (figure != null && !tooOld && !codes.containsValue(Variables.RATE)) {
        cells.put(codes, new BigDecimal(figure.toString()).stripTrailingZeros());
      }
    }
    return cells;
  }

  private static Map<Map<String, String>, BigDecimal> cells(
      JsonNode data, List<String> dimensions) {
    List<String> ids = data.get("id").valueStream().map(JsonNode::asText).toList();
    List<List<String>> axes =
        ids.stream()
            .map(
                id ->
                    ApiClient.codes(data, id).stream()
                        .map(code -> code.replaceFirst("^(\\d{4})M(\\d\\d)$", "$1-$2"))
                        .toList())
            .toList();
    Map<Map<String, String>, BigDecimal> cells = new HashMap<>();
    for (int position = 0; position < data.get("value").size(); position++) {
      Map<String, String> codes = new TreeMap<>();
      for (int i = ids.size() - 1, rest = position; i >= 0; rest /= axes.get(i--).size()) {
        codes.put(ids.get(i), axes.get(i).get(rest % axes.get(i).size()));
      }
      codes.keySet().retainAll(dimensions);
      JsonNode figure = data.get("value").get(position);
      if (!figure.isNull()) {
        cells.put(codes, figure.decimalValue().stripTrailingZeros());
      }
    }
    return cells;
  }

  /**
   * A cell that one route lacks must be zero in the other, with three exceptions. The API ends ages
   * and sizes in an open group, which is compared as a sum where figures are exact. Its life tables
   * end at 110, and leave out the groups that are too small for a table. And it lists no category
   * whose protected total is zero, though noise may lift a cell of it above zero.
   */
  private static void assertSameFigures(
      String variable,
      Map<Map<String, String>, BigDecimal> ofTable,
      Map<Map<String, String>, BigDecimal> ofApi,
      Precision disclosure) {
    Set<String> listed =
        ofApi.keySet().stream()
            .map(codes -> codes.getOrDefault(variable, ""))
            .collect(Collectors.toSet());
    Optional<String> open = listed.stream().filter(code -> code.matches("\\d+\\+")).findAny();
    Map<Map<String, String>, BigDecimal> expected = new HashMap<>();
    ofTable.forEach(
        (codes, figure) -> {
          Map<String, String> cell = new TreeMap<>(codes);
          open.ifPresent(
              top ->
                  cell.compute(
                      variable,
                      (unused, code) ->
                          code.matches("\\d+") && !listed.contains(code) ? top : code));
          expected.merge(cell, figure, (one, other) -> one.add(other).stripTrailingZeros());
        });
    Map<Map<String, String>, BigDecimal> actual = new HashMap<>(ofApi);
    for (Map<Map<String, String>, BigDecimal> cells : List.of(expected, actual)) {
      cells.values().removeIf(figure -> figure.signum() == 0);
      if (disclosure == Precision.PROTECTED || variable.equals("group")) {
        cells
            .keySet()
            .removeIf(
                codes ->
                    !listed.contains(codes.getOrDefault(variable, ""))
                        || open.filter(top -> top.equals(codes.get(variable))).isPresent());
      }
    }

    assertThat(ofApi).as(variable).isNotEmpty();
    assertThat(
            actual.entrySet().stream()
                .filter(cell -> !cell.getValue().equals(expected.get(cell.getKey())))
                .limit(5))
        .as("the API's cells by " + variable + " that differ")
        .isEmpty();
    assertThat(expected.keySet().stream().filter(cell -> !actual.containsKey(cell)).limit(5))
        .as("the cells by " + variable + " that the API lacks")
        .isEmpty();
  }

  @Test
  void tableOfAnyDayIsForTheExactRoleAlone() throws IOException {
    String december =
        "/population/data?on=2023-12-31&known=2024-01-31&valueCodes[sex]=*&valueCodes[ContentsCode]=*&valueCodes[Tid]=*";
    String weeks =
        "/deaths/data?from=2023-01-01&to=2023-12-31&valueCodes[week]=*&valueCodes[ContentsCode]=*&valueCodes[Tid]=*";

    assertThat(api.json(december, Precision.EXACT).get("value"))
        .isEqualTo(
            api.json(
                    "/population/data?valueCodes[sex]=*&valueCodes[ContentsCode]=*&valueCodes[Tid]=2023",
                    Precision.EXACT)
                .get("value"));
    JsonNode deaths = api.json(weeks, Precision.EXACT);
    assertThat(ApiClient.codes(deaths, "week"))
        .hasSize(53)
        .startsWith("2022-W52")
        .endsWith("2023-W52");
    assertThat(deaths.get("value").valueStream().mapToLong(JsonNode::asLong).sum())
        .isEqualTo(
            cube(Catalogue.named("deaths"), List.of(), false, Precision.EXACT).values().get(0));
    for (String path : List.of(december, weeks, "/population/metadata?on=2023-12-31")) {
      assertThat(api.send(path, Precision.PROTECTED).join().statusCode()).as(path).isEqualTo(401);
    }
    for (String path :
        List.of(
            "/population/data?known=2023-12-31",
            "/households/data?on=2023-12-31",
            "/deaths/data?from=2023-01-01")) {
      assertThat(api.send(path, Precision.EXACT).join().statusCode()).as(path).isEqualTo(400);
    }
  }
}
