package popreg.web.px;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URLEncoder;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import popreg.demography.disclosure.Disclosure;
import popreg.publish.Version;
import popreg.publish.table.CrossTable;
import popreg.publish.table.PxFile;
import popreg.publish.table.TableFormat;
import popreg.register.figures.RunningCounts;

/** The answers of PxWeb API 2. Calls must come one at a time. */
public final class PxApi {
  public static final int MOST_CALLS = 300;
  public static final int WINDOW_SECONDS = 10;
  static final String LANGUAGE = "en";
  private static final String JSON_STAT = "json-stat2";
  private static final List<String> FORMATS = List.of(JSON_STAT, "csv", "px", "xlsx");
  private static final int USUAL_PAGE = 20;

  /**
   * A request.
   *
   * @param base the API's address as the client has it
   * @param table the id in the path, or nothing
   */
  @SuppressWarnings("ArrayRecordComponent") // Calls are never compared.
  public record Call(
      Optional<Edition> edition,
      Disclosure disclosure,
      String base,
      String table,
      Parameters parameters,
      byte[] body) {
    LocalDate updated() {
      return LocalDate.ofInstant(edition.orElseThrow().made(), ZoneId.systemDefault());
    }
  }

  /**
   * An answer.
   *
   * @param fileName empty unless it is a download
   */
  @SuppressWarnings("ArrayRecordComponent") // Replies are never compared.
  public record Reply(String type, byte[] bytes, String fileName) {
    static Reply of(JsonNode json) {
      return new Reply("application/json", json.toString().getBytes(UTF_8), "");
    }
  }

  private record Catalogue(Edition edition, ReleaseCubes releases, List<Cube> cubes) {}

  private final Supplier<List<RunningCounts>> runningCounts;
  private final Map<Disclosure, Catalogue> catalogues = new EnumMap<>(Disclosure.class);

  public PxApi(Supplier<List<RunningCounts>> runningCounts) {
    this.runningCounts = runningCounts;
  }

  private static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  public static JsonNode config() {
    ObjectNode config =
        object()
            .put("apiVersion", "2.2.0")
            .put("appVersion", Version.number())
            .put("defaultLanguage", LANGUAGE)
            .put("maxDataCells", Selection.MOST_CELLS)
            .put("maxCallsPerTimeWindow", MOST_CALLS)
            .put("timeWindow", WINDOW_SECONDS)
            .put("license", "Ask the register's keeper.")
            .put("defaultDataFormat", JSON_STAT);
    config.putArray("languages").addObject().put("id", LANGUAGE).put("label", "English");
    config
        .putArray("sourceReferences")
        .addObject()
        .put("language", LANGUAGE)
        .put("text", "Source: " + Dataset.SOURCE);
    FORMATS.forEach(config.putArray("dataFormats")::add);
    config
        .putArray("features")
        .addObject()
        .put("id", "CORS")
        .putArray("params")
        .addObject()
        .put("key", "enabled")
        .put("value", "True");
    return config;
  }

  /**
   * Those that have data. Running counts are for the token alone: watching them change would reveal
   * single events.
   */
  private List<Cube> cubes(Call call) {
    if (call.edition.isEmpty()) {
      return List.of();
    }
    Edition edition = call.edition.get();
    Catalogue catalogue =
        catalogues.compute(
            call.disclosure,
            (disclosure, kept) ->
                kept != null && kept.edition.made().equals(edition.made())
                    ? kept
                    : catalogue(edition, disclosure));
    return Stream.concat(
            catalogue.cubes.stream(),
            call.disclosure == Disclosure.EXACT
                ? catalogue
                    .releases
                    .running(runningCounts.get(), edition.registers().regions())
                    .stream()
                : Stream.empty())
        .toList();
  }

  private static Catalogue catalogue(Edition edition, Disclosure disclosure) {
    ReleaseCubes releases = new ReleaseCubes(edition, disclosure);
    Places places = releases.places();
    return new Catalogue(
        edition,
        releases,
        Stream.of(
                releases.cubes(),
                new CountCubes(edition, places, disclosure).cubes(),
                new LifeTableCubes(edition.registers(), places, disclosure).cubes(),
                new EstimateCubes(edition.registers(), places, disclosure).cubes())
            .flatMap(cubes -> cubes)
            .toList());
  }

  private Cube cube(Call call) {
    if (call.table.equalsIgnoreCase(ReleaseCubes.RUNNING) && call.disclosure != Disclosure.EXACT) {
      throw Problem.unauthorized();
    }
    return cubes(call).stream()
        .filter(cube -> cube.id().equalsIgnoreCase(call.table))
        .findFirst()
        .orElseThrow(
            () ->
                Problem.notFound(
                    "There is no such table, or it has no data yet. /tables lists those that have."));
  }

  public Reply tables(Call call) {
    Parameters parameters = call.parameters;
    String query = parameters.text("query").orElse("");
    boolean recent =
        call.edition.isPresent()
            && parameters
                .positive("pastDays")
                .map(
                    days ->
                        !call.updated()
                            .plusDays(days)
                            .isBefore(LocalDate.now(ZoneId.systemDefault())))
                .orElse(true);
    List<Cube> found = cubes(call).stream().filter(cube -> recent && matches(cube, query)).toList();
    int size = parameters.positive("pageSize").orElse(USUAL_PAGE);
    int number = parameters.positive("pageNumber").orElse(1);
    int pages = Math.max(1, (found.size() + size - 1) / size);
    if (number > pages) {
      throw Problem.badRequest("There is no such page: the last is " + pages + ".");
    }
    ObjectNode answer = object().put("language", LANGUAGE);
    found.stream()
        .skip((number - 1L) * size)
        .limit(size)
        .map(cube -> describe(cube, call))
        .forEach(answer.putArray("tables")::add);
    IntFunction<String> page =
        other ->
            call.base
                + "/tables?query="
                + URLEncoder.encode(query, UTF_8)
                + "&pageSize="
                + size
                + "&pageNumber="
                + other;
    ArrayNode links =
        answer
            .putObject("page")
            .put("pageNumber", number)
            .put("pageSize", size)
            .put("totalElements", found.size())
            .put("totalPages", pages)
            .putArray("links");
    if (number < pages) {
      link(links, "next", page.apply(number + 1));
    }
    if (number > 1) {
      link(links, "previous", page.apply(number - 1));
    }
    link(links, "last", page.apply(pages));
    link(answer.putArray("links"), "self", page.apply(number));
    return Reply.of(answer);
  }

  private static boolean matches(Cube cube, String query) {
    String text =
        Stream.of(
                Stream.of(cube.id(), cube.title()),
                cube.axes().stream().map(Axis::label),
                cube.contents().stream().map(content -> content.code().replace('_', ' ')))
            .flatMap(words -> words)
            .collect(Collectors.joining(" "))
            .toLowerCase(Locale.ROOT);
    return Stream.of(query.toLowerCase(Locale.ROOT).split("[\\s*\"]+")).allMatch(text::contains);
  }

  private static void link(ArrayNode links, String relation, String address) {
    links.addObject().put("rel", relation).put("hreflang", LANGUAGE).put("href", address);
  }

  private static ObjectNode describe(Cube cube, Call call) {
    List<String> periods = cube.time().codes();
    ObjectNode table =
        object()
            .put("id", cube.id())
            .put("label", cube.title())
            .put("description", "")
            .put("sortCode", cube.id())
            .put("updated", call.updated().toString())
            .put("firstPeriod", periods.get(0))
            .put("lastPeriod", periods.get(periods.size() - 1))
            .put("category", call.disclosure == Disclosure.EXACT ? "internal" : "public")
            .put("source", Dataset.SOURCE)
            .put("subjectCode", Dataset.SUBJECT_CODE)
            .put(
                "timeUnit",
                periods.get(0).contains("M")
                    ? "Monthly"
                    : periods.get(0).contains("-") ? "Other" : "Annual");
    cube.axes().stream().map(Axis::label).forEach(table.putArray("variableNames")::add);
    table
        .putArray("paths")
        .addArray()
        .addObject()
        .put("id", Dataset.SUBJECT_CODE)
        .put("label", Dataset.SUBJECT);
    ArrayNode links = table.putArray("links");
    String self = call.base + "/tables/" + cube.id();
    link(links, "self", self);
    Stream.of("metadata", "data").forEach(part -> link(links, part, self + "/" + part));
    return table;
  }

  public Reply table(Call call) {
    return Reply.of(describe(cube(call), call).put("language", LANGUAGE));
  }

  public Reply metadata(Call call) {
    Cube cube = cube(call);
    Selection.checkNoCodelists(call.parameters);
    return Reply.of(Dataset.of(new Selection(cube, cube.axes(), 2), List.of(), cube.notes()));
  }

  public Reply defaultSelection(Call call) {
    Selection usual = Selection.usual(cube(call));
    ObjectNode answer = object().put("language", LANGUAGE);
    for (Axis axis : usual.cube().axes()) {
      ObjectNode variable =
          answer.withArrayProperty("selection").addObject().put("variableCode", axis.id());
      // The specification defines valueCodes, but requires values.
      Stream.of("valueCodes", "values")
          .forEach(name -> axis.usual().forEach(variable.putArray(name)::add));
    }
    Dataset.addPlacement(usual, answer.putObject("placement"));
    link(
        answer.putArray("links"),
        "self",
        call.base + "/tables/" + usual.cube().id() + "/defaultselection");
    return Reply.of(answer);
  }

  public Reply data(Call call) {
    Cube cube = cube(call);
    String format = call.parameters.text("outputFormat").orElse(JSON_STAT).toLowerCase(Locale.ROOT);
    if (!FORMATS.contains(format)) {
      throw Problem.badRequest("outputFormat takes " + String.join(", ", FORMATS) + ".");
    }
    PxCsv csv = new PxCsv(call.parameters.list("outputFormatParams"));
    Selection selection = Selection.of(cube, call.parameters, call.body);
    CrossTable table = new Cells(selection, call.disclosure).read();
    if (format.equals(JSON_STAT)) {
      return Reply.of(Dataset.of(selection, table.values(), table.notes()));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Writer text = new OutputStreamWriter(bytes, UTF_8)) {
      switch (format) {
        case "csv" -> csv.write(selection, table, text);
        case "px" -> new PxFile(text).write(table, selection.headings());
        default -> TableFormat.XLSX.write(table, bytes);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Reply(
        format.equals("xlsx")
            ? "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
            : (format.equals("csv") ? "text/csv" : "text/plain") + "; charset=utf-8",
        bytes.toByteArray(),
        cube.id() + "." + format);
  }
}
