package popreg.web;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import popreg.formats.GeoJson;
import popreg.language.Language;
import popreg.register.supplement.AreaKeyEntry;
import popreg.register.supplement.Boundary;
import popreg.tables.Variables;
import popreg.warehouse.Generation;
import popreg.warehouse.Part;
import popreg.web.px.Parameters;
import popreg.web.px.Problem;

/**
 * What the dashboard needs besides the API: its files, its texts and the maps' outlines. None holds
 * a figure.
 */
record DashboardRoutes(ServedRegister register, SiteSettings site) {
  private static final String CHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.common.min.js";
  private static final String SCRIPT = "text/javascript; charset=utf-8";
  private static final List<String> MODULES =
      List.of(
          "address",
          "api",
          "builder",
          "charts",
          "dashboard",
          "estimates",
          "language",
          "map",
          "operations",
          "parts",
          "pickers",
          "projections",
          "shapes",
          "views",
          "work-list");

  /** The page's own files by their paths. */
  static final Map<String, Handler> FILES = files();

  private static Map<String, Handler> files() {
    Map<String, Handler> files = new HashMap<>();
    files.put("/", file("index.html", "text/html; charset=utf-8"));
    files.put("/dashboard.css", file("dashboard.css", "text/css; charset=utf-8"));
    files.put("/echarts.js", file(CHARTS, SCRIPT));
    MODULES.forEach(name -> files.put("/" + name + ".js", file(name + ".js", SCRIPT)));
    return Map.copyOf(files);
  }

  void addTo(RoutesConfig routes) {
    FILES.forEach(routes::get);
    routes.get("/texts", this::texts);
    routes.get(
        "/boundaries", call -> WebServer.json(call, register.read(DashboardRoutes::divisions)));
    routes.get(
        "/boundaries/{variable}",
        call ->
            WebServer.json(
                call, register.read(current -> outlines(current, call.pathParam("variable")))));
  }

  private static Handler file(String resource, String type) {
    try (InputStream in =
        requireNonNull(DashboardRoutes.class.getResourceAsStream(resource), resource)) {
      byte[] bytes = in.readAllBytes();
      return call -> call.contentType(type).result(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void texts(Context call) {
    Language language = new Parameters(call.queryParamMap()).language().orElse(site.language());
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("language", language.code())
            .put("remark", language.note(site.remark()));
    Language.all()
        .forEach(
            each -> json.withObjectProperty("languages").put(each.code(), each.text("language")));
    language
        .texts(
            "page.",
            "code.",
            "variable.",
            "format.",
            "rule.",
            "remedy.",
            "note.exact",
            "note.protected")
        .forEach(json.putObject("texts")::put);
    WebServer.json(call, json);
  }

  /** The variables that a map can be by, and whether each has outlines. */
  private static JsonNode divisions(Optional<Generation> current) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    ObjectNode variables = json.putObject("variables");
    current.ifPresent(
        generation ->
            divisions(generation)
                .forEach(
                    (variable, division) ->
                        variables.put(
                            variable, generation.boundaries().divisions().contains(division))));
    return json;
  }

  /** By the names of their variables. */
  private static Map<String, String> divisions(Generation generation) {
    Map<String, String> divisions = new LinkedHashMap<>();
    Stream.of(Boundary.MUNICIPALITY, Boundary.COUNTY, AreaKeyEntry.DESO)
        .forEach(division -> divisions.put(division, division));
    generation.ownAreas().divisions().forEach(own -> divisions.put(Variables.nameOf(own), own));
    return divisions;
  }

  private static JsonNode outlines(Optional<Generation> current, String variable) {
    Generation generation = ServedRegister.existing(current);
    String division = divisions(generation).get(variable);
    if (division == null) {
      throw Problem.notFound("There is no such division. /boundaries lists them.");
    }
    return generation.cached(
        Part.BOUNDARIES, division, () -> GeoJson.of(generation.boundaries().of(division)));
  }
}
