package popreg.web.px;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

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
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import popreg.formats.PxWriter;
import popreg.formats.TableFormat;
import popreg.register.RefusedException;
import popreg.report.Version;
import popreg.tables.Catalogue;
import popreg.tables.Category;
import popreg.tables.Cube;
import popreg.tables.Days;
import popreg.tables.Precision;
import popreg.tables.Table;
import popreg.tables.Tables;

/** The answers of PxWeb API 2. Any number of calls may run at once. */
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
   * @param tables empty until there is a register
   * @param base the API's address as the client has it
   * @param table the id in the path, or nothing
   */
  @SuppressWarnings("ArrayRecordComponent") // Calls are never compared.
  public record Call(
      Optional<Tables> tables,
      Precision precision,
      String base,
      String table,
      Parameters parameters,
      byte[] body) {}

  /**
   * An answer.
   *
   * @param fileName empty unless it is a download
   * @param shows what it tells of the register, for the audit log; empty for a mere list of tables
   */
  @SuppressWarnings("ArrayRecordComponent") // Replies are never compared.
  public record Reply(String type, byte[] bytes, String fileName, String shows) {
    static Reply of(JsonNode json, String shows) {
      return new Reply("application/json", json.toString().getBytes(UTF_8), "", shows);
    }
  }

  private final Clock clock;

  /** The clock gives today's date, and the time zone of the tables' dates. */
  public PxApi(Clock clock) {
    this.clock = clock;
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
            .put("maxDataCells", PxSelection.MOST_CELLS)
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

  private static PxTable find(Call call) {
    List<Table> named =
        Catalogue.ALL.stream()
            .filter(table -> table.name().equalsIgnoreCase(call.table))
            .map(table -> onDays(table, call.parameters))
            .toList();
    if (call.precision != Precision.EXACT && named.stream().anyMatch(Table::exactOnly)) {
      throw Problem.unauthorized();
    }
    return call.tables
        .flatMap(tables -> PxTable.all(tables, named).stream().findFirst())
        .orElseThrow(
            () ->
                Problem.notFound(
                    "There is no such table, or it has no data yet. /tables lists those that have."));
  }

  /**
   * Our extension of the API: the table for the days that the parameters give, if they give any.
   */
  private static Table onDays(Table table, Parameters given) {
    try {
      return Days.of(
              table, given.day("on"), given.day("from"), given.day("to"), given.day("known"), "")
          .map(table::on)
          .orElse(table);
    } catch (RefusedException e) {
      throw Problem.badRequest(requireNonNull(e.getMessage()));
    }
  }

  private LocalDate updated(PxTable table) {
    return LocalDate.ofInstant(table.source().updated(), clock.getZone());
  }

  public Reply tables(Call call) {
    Parameters parameters = call.parameters;
    String query = parameters.text("query").orElse("");
    LocalDate since =
        parameters.positive("pastDays").map(LocalDate.now(clock)::minusDays).orElse(LocalDate.MIN);
    List<PxTable> found =
        call.tables.stream()
            .flatMap(tables -> PxTable.all(tables, Catalogue.ALL).stream())
            .filter(table -> !updated(table).isBefore(since) && matches(table, query))
            .toList();
    // A client that does not ask for pages gets every table.
    int size = parameters.positive("pageSize").orElse(Math.max(USUAL_PAGE, found.size()));
    int number = parameters.positive("pageNumber").orElse(1);
    int pages = Math.max(1, (found.size() + size - 1) / size);
    if (number > pages) {
      throw Problem.badRequest("There is no such page: the last is " + pages + ".");
    }
    ObjectNode answer = object().put("language", LANGUAGE);
    found.stream()
        .skip((number - 1L) * size)
        .limit(size)
        .map(table -> describe(table, call))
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
    return Reply.of(answer, "");
  }

  private static boolean matches(PxTable table, String query) {
    String text =
        Stream.of(
                Stream.of(table.id(), table.title()),
                table.ids().stream().map(table::label),
                table.axis(Axis.CONTENTS).categories().stream().map(Category::label))
            .flatMap(words -> words)
            .collect(Collectors.joining(" "))
            .toLowerCase(Locale.ROOT);
    return Stream.of(query.toLowerCase(Locale.ROOT).split("[\\s*\"]+")).allMatch(text::contains);
  }

  private static void link(ArrayNode links, String relation, String address) {
    links.addObject().put("rel", relation).put("hreflang", LANGUAGE).put("href", address);
  }

  private ObjectNode describe(PxTable table, Call call) {
    List<String> periods = table.axis(Axis.TIME).codes();
    ObjectNode json =
        object()
            .put("id", table.id())
            .put("label", table.title())
            .put("description", "")
            .put("sortCode", table.id())
            .put("updated", updated(table).toString())
            .put("firstPeriod", periods.get(0))
            .put("lastPeriod", periods.get(periods.size() - 1))
            .put("category", call.precision == Precision.EXACT ? "internal" : "public")
            .put("source", Dataset.SOURCE)
            .put("subjectCode", Dataset.SUBJECT_CODE)
            .put(
                "timeUnit",
                periods.get(0).contains("M")
                    ? "Monthly"
                    : periods.get(0).contains("W")
                        ? "Weekly"
                        : periods.get(0).contains("-") ? "Other" : "Annual");
    table.ids().stream().map(table::label).forEach(json.putArray("variableNames")::add);
    json.putArray("paths")
        .addArray()
        .addObject()
        .put("id", Dataset.SUBJECT_CODE)
        .put("label", Dataset.SUBJECT);
    ArrayNode links = json.putArray("links");
    String self = call.base + "/tables/" + table.id();
    link(links, "self", self);
    Stream.of("metadata", "data").forEach(part -> link(links, part, self + "/" + part));
    return json;
  }

  public Reply table(Call call) {
    return Reply.of(describe(find(call), call).put("language", LANGUAGE), "");
  }

  public Reply metadata(Call call) {
    PxTable table = find(call);
    PxSelection.checkNoCodelists(call.parameters);
    return Reply.of(
        Dataset.of(
            new PxSelection(table, table.ids().stream().map(table::axis).toList(), 2),
            List.of(),
            table.source().description()),
        table.id() + ": metadata");
  }

  public Reply defaultSelection(Call call) {
    PxSelection usual = PxSelection.usual(find(call));
    ObjectNode answer = object().put("language", LANGUAGE);
    for (String id : usual.table().ids()) {
      ObjectNode variable =
          answer.withArrayProperty("selection").addObject().put("variableCode", id);
      // The specification defines valueCodes, but requires values.
      Stream.of("valueCodes", "values")
          .forEach(name -> usual.table().usual(id).forEach(variable.putArray(name)::add));
    }
    Dataset.addPlacement(usual, answer.putObject("placement"));
    link(
        answer.putArray("links"),
        "self",
        call.base + "/tables/" + usual.table().id() + "/defaultselection");
    return Reply.of(answer, usual.table().id() + ": default selection");
  }

  public Reply data(Call call) {
    PxTable table = find(call);
    String format = call.parameters.text("outputFormat").orElse(JSON_STAT).toLowerCase(Locale.ROOT);
    if (!FORMATS.contains(format)) {
      throw Problem.badRequest("outputFormat takes " + String.join(", ", FORMATS) + ".");
    }
    PxCsv csv = new PxCsv(call.parameters.list("outputFormatParams"));
    PxSelection selection = PxSelection.of(table, call.parameters, call.body);
    Cube cube = selection.read();
    if (format.equals(JSON_STAT)) {
      return Reply.of(Dataset.of(selection, cube.values(), cube.notes()), selection.describe());
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Writer text = new OutputStreamWriter(bytes, UTF_8)) {
      switch (format) {
        case "csv" -> csv.write(selection, cube, text);
        case "px" -> new PxWriter(text).write(cube, selection.headings());
        default -> TableFormat.XLSX.write(cube, bytes);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Reply(
        format.equals("xlsx")
            ? "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
            : (format.equals("csv") ? "text/csv" : "text/plain") + "; charset=utf-8",
        bytes.toByteArray(),
        table.id() + "." + format,
        selection.describe());
  }
}
