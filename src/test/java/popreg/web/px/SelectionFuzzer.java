package popreg.web.px;

import static java.nio.charset.StandardCharsets.UTF_8;
import static popreg.fuzz.Fuzzing.check;
import static popreg.fuzz.Fuzzing.checkSame;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import popreg.fuzz.Fuzzing;
import popreg.language.Language;
import popreg.register.RefusedException;
import popreg.tables.Catalogue;
import popreg.tables.Precision;
import popreg.tables.Query;
import popreg.tables.Table;
import popreg.tables.Tables;
import popreg.warehouse.TestWarehouse;
import popreg.web.SimulatedRegister;

/**
 * Fuzzes what callers ask of a small register's tables. The input has four lines: {@code api},
 * {@code saved} or {@code table}; the table's name; the parameters or options, written as in a URL;
 * and the body.
 */
public final class SelectionFuzzer {
  /** Reading a larger selection would only take time from the parsers. */
  private static final int MOST_CELLS_READ = 100;

  private static final PxSite SITE =
      new PxSite("", Language.ENGLISH, "", Clock.fixed(Instant.EPOCH, ZoneOffset.UTC));

  private static Tables tables;

  private SelectionFuzzer() {}

  /** Jazzer calls this first, so that no input is charged with the time that it takes. */
  public static void fuzzerInitialize() {
    if (tables == null) {
      try {
        Path directory = Files.createDirectories(Fuzzing.path("register"));
        tables =
            new Tables(
                SimulatedRegister.publish(new TestWarehouse(directory), directory, 100, 1),
                Precision.EXACT);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  public static List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>(selections());
    for (Table table : Catalogue.ALL) {
      List<String> names = table.variableNames();
      String last = names.isEmpty() ? "year" : names.get(names.size() - 1);
      seeds.addAll(
          Fuzzing.utf8(
              "api\n"
                  + table.name()
                  + "\n"
                  + Stream.concat(names.stream(), Stream.of("ContentsCode", "Tid"))
                      .map(name -> "valueCodes[" + name + "]=top(1)")
                      .collect(Collectors.joining("&")),
              "table\n" + table.name() + "\nby=" + last + "&where=" + last + "=missing"));
    }
    return seeds;
  }

  private static List<byte[]> selections() {
    String rest = "&valueCodes[ContentsCode]=*&valueCodes[Tid]=top(1)";
    String body =
        "{'selection':[{'variableCode':'Tid','valueCodes':['FROM(2023)']},{'variableCode':'ContentsCode','valueCodes':'*'},"
            + "{'variableCode':'age','codelist':'agg_age_10','valueCodes':['TO(20-29)',['x']]}],'placement':{'stub':['age'],'heading':['Tid']}}";
    return Fuzzing.utf8(
        "api\npopulation\nvalueCodes[age]=[RANGE(3,7)],bottom(2,1),1?,100 &stub=age" + rest,
        "api\ndeaths\nvalueCodes[region]=01*&codelist[region]=vs_counties&heading=region" + rest,
        "api\nmonthly\nvalueCodes[Tid]=RANGE(2023-01,2023M03)&valueCodes[ContentsCode]=top(2)&outputFormat=csv&outputFormatParams=UseTexts",
        "api\nbirths\nfrom=2023-01-01&to=2023-03-31&known=2023-06-30" + rest,
        "api\npopulation\non=2023-05-05&valueCodes[sex]=F&outputFormat=px" + rest,
        "api\nlife_tables\nvalueCodes[age]=0&valueCodes[sex]=*" + rest,
        "api\nrevisions\nlang=sv",
        "api\nhouseholds\n",
        "api\nasylum_seekers\noutputFormat=json-px",
        "api\npopulation\n\n" + body.replace(",['x']", "").replace('\'', '"'),
        "saved\n\n\n"
            + ("{'tableId':'deaths','language':'sv','outputFormat':'html','outputFormatParams':['IncludeTitle'],'selection':"
                    + body
                    + "}")
                .replace('\'', '"'),
        "table\npopulation\nby=county&by=sex&where=age=20-64,<3,90+&where=county=01,Skåne län",
        "table\ndeaths\nby=age&age-groups=0&age-groups=18&age-groups=65&where=sex=women",
        "table\nimmigrations\nby=age_group&age-groups=10&where=citizenship=FI,missing&sdmx=",
        "table\nmonthly\nwhere=month=2023-03&where=region=180",
        "table\nlife_tables\nwhere=age=65&where=sex=F,M",
        "table\nhouseholds\nby=size&where=size=2+",
        "table\nmeasures\nwhere=region=00",
        "table\nprojection\nwhere=age=0-5&by=municipality");
  }

  public static void fuzzerTestOneInput(byte[] input) {
    fuzzerInitialize();
    String[] lines = new String(input, UTF_8).split("\n", 4);
    if (lines.length < 3) {
      return;
    }
    Map<String, List<String>> given = new LinkedHashMap<>();
    for (String pair : lines[2].split("&", -1)) {
      String[] sides = pair.split("=", 2);
      given
          .computeIfAbsent(sides[0], unused -> new ArrayList<>())
          .add(sides.length > 1 ? sides[1] : "");
    }
    byte[] body = lines.length > 3 ? lines[3].getBytes(UTF_8) : new byte[0];
    if (lines[0].equals("table")) {
      command(lines[1], given);
      return;
    }
    try {
      if (lines[0].equals("saved")) {
        saved(body);
      } else {
        api(lines[1], new Parameters(given), body);
      }
    } catch (Problem e) {
      check(e.status() / 100 == 4 && !e.getMessage().isBlank(), "The caller is told of the fault");
    }
  }

  private static PxTable find(String id, Parameters parameters) {
    PxSite site = SITE.in(parameters.language().orElse(Language.ENGLISH));
    return PxApi.find(
        new PxApi.Call(Optional.of(tables), Precision.EXACT, site, id, parameters, new byte[0]));
  }

  private static void api(String id, Parameters parameters, byte[] body) {
    parameters.positive("pageSize");
    PxRequest request = PxRequest.of(parameters, body);
    answer(
        find(id, parameters),
        request,
        parameters.text("outputFormat").map(PxFormat::named).orElse(PxFormat.JSON_STAT),
        PxGrid.options(parameters.list("outputFormatParams")));
  }

  private static void saved(byte[] body) {
    SavedQuery query = SavedQuery.of(body, Language.ENGLISH);
    checkSame(
        SavedQuery.of(query.json().toString().getBytes(UTF_8), Language.ENGLISH).json().toString(),
        query.json().toString(),
        "A saved query is read as it was saved");
    answer(
        find(query.table(), new Parameters(Map.of())),
        query.request(),
        query.format(),
        query.options());
  }

  private static void answer(
      PxTable table, PxRequest request, PxFormat format, List<String> options) {
    PxSelection selection = PxSelection.of(table, request);
    selection.checkSize();
    checkSame(
        PxSelection.of(table, selection.codes()).codes().values(),
        selection.codes().values(),
        "A selection's codes select the same again");
    int cells =
        selection.axes().stream()
            .mapToInt(axis -> axis.categories().size())
            .reduce(1, Math::multiplyExact);
    if (cells <= MOST_CELLS_READ) {
      format.reply(selection, options);
    }
  }

  /** As the command {@code table} does, whose own parser has already made numbers of the ages. */
  private static void command(String name, Map<String, List<String>> options) {
    List<String> by = options.getOrDefault("by", List.of());
    List<String> where = options.getOrDefault("where", List.of());
    List<Integer> ageGroups =
        options.getOrDefault("age-groups", List.of()).stream()
            .filter(text -> text.matches("-?[0-9]{1,10}"))
            .map(text -> (int) Long.parseLong(text))
            .toList();
    try {
      Table table =
          Catalogue.named(
              name,
              Stream.concat(by.stream(), where.stream().map(each -> each.replaceFirst("=.*", "")))
                  .toList());
      Query query = Query.parse(tables.divided(table), by, where, ageGroups, true);
      if (options.containsKey("sdmx")) {
        query = query.withSelectionAsDimensions();
      }
      if (query.by().size() <= 4) {
        tables.cube(query.in(tables.periods(query.table(), List.of())));
      }
    } catch (RefusedException e) {
      check(!e.getMessage().isBlank(), "The user is told of the fault");
    }
  }
}
