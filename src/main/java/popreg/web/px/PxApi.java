package popreg.web.px;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URLEncoder;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import popreg.language.Language;
import popreg.register.RefusedException;
import popreg.report.Version;
import popreg.tables.Catalogue;
import popreg.tables.Category;
import popreg.tables.Days;
import popreg.tables.Precision;
import popreg.tables.Table;
import popreg.tables.Tables;

/** The answers of PxWeb API 2. Any number of calls may run at once. */
public final class PxApi {
  public static final int MOST_CALLS = 300;
  public static final int WINDOW_SECONDS = 10;

  private static final int USUAL_PAGE = 20;

  /**
   * A request.
   *
   * @param tables empty until there is a register
   * @param id the id in the path, or nothing
   */
  @SuppressWarnings("ArrayRecordComponent") // Calls are never compared.
  public record Call(
      Optional<Tables> tables,
      Precision precision,
      PxSite site,
      String id,
      Parameters parameters,
      byte[] body) {
    Language language() {
      return site.language();
    }

    String base() {
      return site.base();
    }
  }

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

  private PxApi() {}

  private static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  public static JsonNode config(Language usual) {
    ObjectNode config =
        object()
            .put("apiVersion", "2.2.0")
            .put("appVersion", Version.number())
            .put("defaultLanguage", usual.code())
            .put("maxDataCells", PxSelection.MOST_CELLS)
            .put("maxCallsPerTimeWindow", MOST_CALLS)
            .put("timeWindow", WINDOW_SECONDS)
            .put("license", usual.text("title.licence"))
            .put("defaultDataFormat", PxFormat.JSON_STAT.code());
    for (Language language : Language.all()) {
      config
          .withArrayProperty("languages")
          .addObject()
          .put("id", language.code())
          .put("label", language.text("language"));
      config
          .withArrayProperty("sourceReferences")
          .addObject()
          .put("language", language.code())
          .put("text", language.text("title.source", Dataset.SOURCE));
    }
    PxFormat.codes().forEach(config.putArray("dataFormats")::add);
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

  static PxTable find(Call call) {
    List<Table> named =
        Catalogue.ALL.stream()
            .filter(table -> table.name().equalsIgnoreCase(call.id))
            .map(table -> onDays(table, call.parameters))
            .toList();
    if (call.precision != Precision.EXACT && named.stream().anyMatch(Table::exactOnly)) {
      throw Problem.unauthorized();
    }
    return call.tables
        .flatMap(tables -> PxTable.all(tables, named, call.site).stream().findFirst())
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

  public static Reply tables(Call call) {
    Parameters parameters = call.parameters;
    String query = parameters.text("query").orElse("");
    LocalDate since =
        parameters
            .positive("pastDays")
            .map(LocalDate.now(call.site.clock())::minusDays)
            .orElse(LocalDate.MIN);
    List<PxTable> found =
        call.tables.stream()
            .flatMap(tables -> PxTable.all(tables, Catalogue.ALL, call.site).stream())
            .filter(table -> !table.updated().isBefore(since) && matches(table, query))
            .toList();
    // A client that does not ask for pages gets every table.
    int size = parameters.positive("pageSize").orElse(Math.max(USUAL_PAGE, found.size()));
    int number = parameters.positive("pageNumber").orElse(1);
    int pages = Math.max(1, (found.size() + size - 1) / size);
    if (number > pages) {
      throw Problem.badRequest("There is no such page: the last is " + pages + ".");
    }
    ObjectNode answer = object().put("language", call.language().code());
    found.stream()
        .skip((number - 1L) * size)
        .limit(size)
        .map(table -> describe(table, call))
        .forEach(answer.putArray("tables")::add);
    IntFunction<String> page =
        other ->
            call.base()
                + "/tables?query="
                + URLEncoder.encode(query, UTF_8)
                + "&lang="
                + call.language().code()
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
      link(links, "next", page.apply(number + 1), call.language());
    }
    if (number > 1) {
      link(links, "previous", page.apply(number - 1), call.language());
    }
    link(links, "last", page.apply(pages), call.language());
    link(answer.putArray("links"), "self", page.apply(number), call.language());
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

  static void link(ArrayNode links, String relation, String address, Language language) {
    links.addObject().put("rel", relation).put("hreflang", language.code()).put("href", address);
  }

  private static ObjectNode describe(PxTable table, Call call) {
    List<String> periods = table.axis(Axis.TIME).codes();
    ObjectNode json =
        object()
            .put("id", table.id())
            .put("label", table.title())
            .put("description", "")
            .put("sortCode", table.id())
            .put("updated", table.updated().toString())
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
        .put("label", call.language().text("title.subject"));
    ArrayNode links = json.putArray("links");
    String self = call.base() + "/tables/" + table.id();
    String suffix =
        call.language().readsCodes() && call.parameters.language().isEmpty()
            ? ""
            : "?lang=" + call.language().code();
    link(links, "self", self + suffix, call.language());
    Stream.of("metadata", "data")
        .forEach(part -> link(links, part, self + "/" + part + suffix, call.language()));
    return json;
  }

  public static Reply table(Call call) {
    return Reply.of(describe(find(call), call).put("language", call.language().code()), "");
  }

  /** The variables have the code lists that the call gives, and else those of its saved query. */
  public static Reply metadata(Call call, SavedQueries saved) {
    PxTable plain = find(call);
    Map<String, String> codelists = new LinkedHashMap<>();
    call.parameters
        .text("savedQuery")
        .map(id -> saved.open(id, call.precision))
        .ifPresent(query -> codelists.putAll(query.request().codelists()));
    codelists.putAll(PxRequest.of(call.parameters).codelists());
    PxTable table = plain.with(codelists);
    return Reply.of(Dataset.metadata(table), table.id() + ": metadata");
  }

  public static Reply defaultSelection(Call call) {
    PxTable table = find(call);
    return codes(
        PxSelection.of(table, PxRequest.USUAL),
        "/tables/" + table.id() + "/defaultselection",
        "default selection");
  }

  /** The selection's codes, as the answer at this path. The audit log gets its kind. */
  static Reply codes(PxSelection selection, String path, String kind) {
    PxSite site = selection.table().site();
    ObjectNode answer = selection.codes().json().put("language", site.language().code());
    link(answer.putArray("links"), "self", site.base() + path, site.language());
    return Reply.of(answer, selection.table().id() + ": " + kind);
  }

  public static Reply data(Call call) {
    PxTable table = find(call);
    PxFormat format =
        call.parameters.text("outputFormat").map(PxFormat::named).orElse(PxFormat.JSON_STAT);
    List<String> options = PxGrid.options(call.parameters.list("outputFormatParams"));
    return format.reply(PxSelection.of(table, PxRequest.of(call.parameters, call.body)), options);
  }

  public static Reply codelist(Call call) {
    CodeList list =
        CodeList.named(call.id)
            .orElseThrow(
                () ->
                    Problem.notFound(
                        "There is no such code list. A table's metadata names its own."));
    ObjectNode answer =
        list.describe(object(), call.language(), call.base())
            .put("language", call.language().code())
            .put("elimination", true);
    Language.all().stream().map(Language::code).forEach(answer.putArray("languages")::add);
    ArrayNode values = answer.putArray("values");
    call.tables.ifPresent(tables -> list.addValues(tables.in(call.language()), values));
    return Reply.of(answer, "code list " + list.code());
  }
}
