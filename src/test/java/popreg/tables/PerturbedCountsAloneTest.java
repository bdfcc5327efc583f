package popreg.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.demography.overcoverage.Estimate;
import popreg.demography.projection.Alternative;
import popreg.demography.projection.Projection;
import popreg.demography.projection.RegisterHistory;
import popreg.files.Directories;
import popreg.formats.ProjectionCsv;
import popreg.language.Language;
import popreg.register.RefusedException;
import popreg.report.Bulletin;
import popreg.report.ExportFiles;
import popreg.report.answer.Answer;
import popreg.report.answer.ExportAnswer;
import popreg.report.answer.RevisionsAnswer;
import popreg.warehouse.Generation;
import popreg.warehouse.TestWarehouse;
import popreg.web.px.Parameters;
import popreg.web.px.Problem;
import popreg.web.px.PxApi;
import popreg.web.px.PxSite;
import popreg.web.px.SavedQueries;
import popreg.web.px.SavedQueryApi;

/**
 * Changes exact counts and keeps the perturbed ones, and finds every protected output unchanged.
 */
class PerturbedCountsAloneTest {
  /** The only headline measures that have 100 persons, births or deaths behind them here. */
  private static final Pattern HEADLINE = Pattern.compile("(?m)^.*,(mean|median)_age,.*\n");

  private static final List<String> PROBES =
      List.of(
          "municipality=" + HiddenPeople.MUNICIPALITY,
          "municipality=9998",
          "region=" + HiddenPeople.MUNICIPALITY,
          "region=2584",
          "deso=" + HiddenPeople.AREA,
          "deso=0180A9998",
          "deso=unknown",
          "citizenship=" + HiddenPeople.COUNTRY,
          "group=all_levels+foreign_born",
          "age=105+");

  @TempDir static Path directory;
  private static Map<String, String> ordinary;

  @BeforeAll
  static void withNoOneHidden() throws IOException {
    ordinary = outputs(OptionalLong.empty());
  }

  @Test
  void theRegisterHasEveryKindOfFigure() {
    assertThat(ordinary.get("life-tables.csv"))
        .containsPattern("(?m)^2023,00,all,F,0,.*,100000,")
        .containsPattern("(?m)^2019-2023,0180,all,M,0,.*,100000,");
    assertThat(ordinary.get("measures.csv"))
        .contains(
            "2023,0180,life_expectancy_at_65,", "2023,00,net_reproduction,", "2023,00,density,");
    assertThat(ordinary.get("overcoverage.csv")).containsPattern("provisional,\\d+,\\d+,\\d+");
    assertThat(ordinary.get("overcoverage-effects.csv"))
        .contains(",life_expectancy,", Estimate.WITHHELD);
    assertThat(ordinary.get("bulletin 0180 4")).contains("Stockholm had", "Total fertility");
    assertThat(ordinary.get("region agg_nuts2 *")).contains("valueMap", "\"value\":[");
    assertThat(ordinary.get("region vs_municipalities " + HiddenPeople.MUNICIPALITY))
        .startsWith("400");
    assertThat(ordinary.get("project")).contains("estimated overcoverage");
  }

  /** Each seed takes a register of its own, so others are tried with {@code -Dseed=N}. */
  @Test
  void hiddenPeopleChangeNoProtectedByte() throws IOException {
    long seed = Long.getLong("seed", 2);
    Map<String, String> outputs = outputs(OptionalLong.of(seed));

    assertThat(outputs.keySet()).isEqualTo(ordinary.keySet());
    assertThat(outputs.keySet())
        .filteredOn(name -> !outputs.get(name).equals(ordinary.get(name)))
        .as("the outputs that changed with seed " + seed)
        .containsExactly("exact population");
  }

  private static Map<String, String> outputs(OptionalLong seed) throws IOException {
    Path own = Files.createTempDirectory(directory, "register");
    try (TestWarehouse warehouse = new TestWarehouse(own)) {
      Generation generation = HiddenPeople.publish(warehouse, own, seed);
      Tables tables = new Tables(generation, HiddenPeople.DISCLOSURE, () -> {});
      Map<String, String> outputs = new TreeMap<>();
      outputs.put(
          "exact population",
          csv(
              new Tables(generation, Precision.EXACT),
              Catalogue.named("population"),
              List.of(),
              List.of()));
      addExport(tables, outputs);
      addListsAndSavedQueries(tables, outputs);
      for (Table table : Catalogue.ALL.stream().filter(tables::mayShow).toList()) {
        addTable(tables, table, outputs);
        addApi(tables, table, outputs);
      }
      for (String region : List.of("00", "0180", "2584", HiddenPeople.MUNICIPALITY)) {
        for (int month : List.of(2, 4)) {
          outputs.put(
              "bulletin " + region + " " + month,
              orRefusal(
                  () -> bulletin(tables, YearMonth.of(HiddenPeople.LAST_YEAR, month), region)));
          outputs.put(
              "revisions " + region + " " + month,
              orRefusal(
                  () ->
                      RevisionsAnswer.of(
                              Revisions.of(
                                  tables, YearMonth.of(HiddenPeople.LAST_YEAR, month), region))
                          .json()
                          .toString()));
        }
      }
      RegisterHistory history = new RegisterHistory(tables.registers(), tables.disclosure());
      Projection projection =
          history.project(
              history.history(history.baseLessOvercoverage()), HiddenPeople.LAST_YEAR + 2);
      StringWriter projected = new StringWriter().append(projection.notes().toString());
      ProjectionCsv.byAge(List.of(Alternative.MAIN)).write(projection, projected);
      outputs.put("project", projected.toString());
      return outputs;
    }
  }

  private static void addExport(Tables tables, Map<String, String> outputs) throws IOException {
    ExportFiles.Target target =
        new ExportFiles.Target(
            Files.createDirectories(directory.resolve("out")), Precision.PROTECTED, "");
    Answer answer = new Answer();
    ExportAnswer.add(
        ExportFiles.write(tables, target, Optional.empty(), note -> {}), target, answer);
    outputs.put("export", answer.lines() + " " + answer.json());
    for (Path file : Directories.list(target.directory())) {
      outputs.put(
          file.getFileName().toString(), HEADLINE.matcher(Files.readString(file)).replaceAll(""));
    }
  }

  private static void addTable(Tables tables, Table table, Map<String, String> outputs) {
    outputs.put(table.name() + " periods", tables.source(table).periods().toString());
    for (String variable : table.variableNames()) {
      outputs.put(
          table.name() + " by " + variable, csv(tables, table, List.of(variable), List.of()));
    }
    for (String probe : PROBES) {
      if (table.variableNames().contains(probe.split("=")[0])) {
        outputs.put(
            table.name() + " where " + probe, csv(tables, table, List.of(), List.of(probe)));
      }
    }
  }

  private static String csv(Tables tables, Table table, List<String> by, List<String> where) {
    return orRefusal(
        () -> {
          List<String> conditions =
              table.name().equals("measures")
                  ? Stream.concat(
                          where.stream(),
                          Stream.of("contents=" + String.join(",", withoutHeadlines(table))))
                      .toList()
                  : where;
          Cube cube =
              tables.cube(
                  Query.parse(table, by, conditions, List.of(), true)
                      .in(tables.periods(table, List.of())));
          return cube.toString();
        });
  }

  private static List<String> withoutHeadlines(Table measures) {
    return measures.contents().codes().stream().filter(code -> !code.endsWith("n_age")).toList();
  }

  private static void addApi(Tables tables, Table table, Map<String, String> outputs) {
    Map<String, List<String>> selection =
        table.name().equals("measures")
            ? Map.of(
                "valueCodes[region]",
                List.of("*"),
                "valueCodes[Tid]",
                List.of("*"),
                "valueCodes[ContentsCode]",
                withoutHeadlines(table))
            : Map.of();
    outputs.put(
        table.name() + " metadata",
        answer(call -> PxApi.metadata(call, saved()), tables, table.name(), selection));
    for (String format : List.of("json-stat2", "px", "html", "json-px")) {
      Map<String, List<String>> parameters = new HashMap<>(selection);
      parameters.put("outputFormat", List.of(format));
      outputs.put(
          table.name() + " " + format, answer(PxApi::data, tables, table.name(), parameters));
    }
  }

  private static SavedQueries saved() {
    return new SavedQueries(directory.resolve("saved"), Clock.systemUTC());
  }

  private static String answer(
      Function<PxApi.Call, PxApi.Reply> route,
      Tables tables,
      String id,
      Map<String, List<String>> parameters) {
    return answer(route, tables, id, parameters, "");
  }

  private static String answer(
      Function<PxApi.Call, PxApi.Reply> route,
      Tables tables,
      String id,
      Map<String, List<String>> parameters,
      String body) {
    PxSite site = new PxSite("", Language.of("sv").orElseThrow(), "", Clock.systemUTC());
    try {
      return new String(
          route
              .apply(
                  new PxApi.Call(
                      Optional.of(tables),
                      Precision.PROTECTED,
                      site,
                      id,
                      new Parameters(parameters),
                      body.getBytes(UTF_8)))
              .bytes(),
          UTF_8);
    } catch (Problem refusal) {
      return refusal.status() + " " + refusal.getMessage();
    }
  }

  /**
   * Each code list, and a saved query that uses it. A query for a hidden place must be refused as
   * one for no place is.
   */
  private static void addListsAndSavedQueries(Tables tables, Map<String, String> outputs) {
    SavedQueryApi queries = new SavedQueryApi(saved());
    for (String use :
        List.of(
            "region vs_municipalities *",
            "region vs_municipalities " + HiddenPeople.MUNICIPALITY,
            "region vs_counties *",
            "region agg_nuts1 *",
            "region agg_nuts2 *",
            "municipality agg_counties *",
            "age agg_age_10 *")) {
      Object[] words = use.split(" ");
      String query =
          """
    {"tableId": "population", "selection": {"selection": [{"variableCode": "%s", "codelist": "%s", "valueCodes": ["%s"]},
    {"variableCode": "ContentsCode", "valueCodes": ["*"]}, {"variableCode": "Tid", "valueCodes": ["*"]}]}}
    """
              .formatted(words);
      String savedAs = answer(queries::save, tables, "", Map.of(), query);
      String id = savedAs.replaceFirst(".*?\"id\":\"(\\w+).*", "$1");
      outputs.put(
          use,
          savedAs
              + answer(PxApi::codelist, tables, (String) words[1], Map.of())
              + Stream.<Function<PxApi.Call, PxApi.Reply>>of(
                      queries::query, queries::selection, queries::data)
                  .map(route -> answer(route, tables, id, Map.of()))
                  .toList());
    }
  }

  /** The mean age is a headline measure. */
  private static String bulletin(Tables tables, YearMonth release, String region) {
    try {
      return Bulletin.html(tables, release, region).replaceAll("Mean age.*?</tr>", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String orRefusal(Supplier<String> output) {
    try {
      return output.get();
    } catch (RefusedException e) {
      return e.getMessage();
    }
  }
}
