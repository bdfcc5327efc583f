package popreg.kafka.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import popreg.kafka.embedded.SchemaStore.Reference;
import popreg.kafka.embedded.SchemaStore.Source;
import popreg.kafka.embedded.SchemaStore.Version;

/** The part of Confluent's schema registry API that Avro producers and consumers use. */
final class RegistryRoutes {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String SUBJECT = "/subjects/([^/]+)";
  private static final String VERSION = SUBJECT + "/versions/([^/]+)";
  private static final String ID = "/schemas/ids/(\\d{1,9})";

  /** Answers a request, given the variable parts of its path and its body. */
  private interface Handler {
    Object answer(List<String> path, byte[] body) throws IOException;
  }

  private record Route(Pattern request, Handler handler) {}

  private final List<Route> routes = new ArrayList<>();
  private final SchemaStore store;

  RegistryRoutes(SchemaStore store) {
    this.store = store;
    route("GET /schemas/types", (path, body) -> List.of("AVRO"));
    route("GET /mode(?:/[^/]+)?", (path, body) -> Map.of("mode", "READWRITE"));
    route("GET " + ID, (path, body) -> schema(id(path)));
    route("GET /schemas/guids/([^/]+)", (path, body) -> schema(store.idOf(path.get(0))));
    route("GET " + ID + "/schema", (path, body) -> JSON.readTree(store.source(id(path)).schema()));
    route("GET " + ID + "/subjects", (path, body) -> uses(path).map(Version::subject).toList());
    route(
        "GET " + ID + "/versions",
        (path, body) ->
            uses(path).map(v -> Map.of("subject", v.subject(), "version", v.version())).toList());
    route("GET /subjects", (path, body) -> store.subjects());
    route(
        "GET " + SUBJECT + "/versions",
        (path, body) -> store.versions(path.get(0)).stream().map(Version::version).toList());
    route("GET " + VERSION, (path, body) -> version(path));
    route("GET " + VERSION + "/schema", (path, body) -> JSON.readTree(version(path).schema()));
    route("POST " + SUBJECT, (path, body) -> store.find(path.get(0), source(body)));
    route(
        "POST " + SUBJECT + "/versions", (path, body) -> store.register(path.get(0), source(body)));
    route(
        "POST /compatibility" + VERSION,
        (path, body) -> compatibility(path.get(0), body, List.of(version(path))));
    route(
        "POST /compatibility" + SUBJECT + "/versions",
        (path, body) -> compatibility(path.get(0), body, store.versions(path.get(0))));
    route("GET /config", (path, body) -> Map.of("compatibilityLevel", SchemaStore.USUAL_RULE));
    route(
        "GET /config/([^/]+)",
        (path, body) -> Map.of("compatibilityLevel", store.rule(path.get(0))));
    route("PUT /config/([^/]+)", (path, body) -> setRule(path.get(0), body));
  }

  private void route(String request, Handler handler) {
    routes.add(new Route(Pattern.compile(request + "/?"), handler));
  }

  /** The path is given as it came, since a subject's name may hold an encoded slash. */
  Object answer(String method, String rawPath, byte[] body) throws IOException {
    for (Route route : routes) {
      Matcher parts = route.request().matcher(method + " " + rawPath);
      if (parts.matches()) {
        List<String> path =
            IntStream.rangeClosed(1, parts.groupCount())
                .mapToObj(i -> URLDecoder.decode(parts.group(i).replace("+", "%2B"), UTF_8))
                .toList();
        return route.handler().answer(path, body);
      }
    }
    throw new RegistryError(404, "HTTP 404 Not Found");
  }

  private static int id(List<String> path) {
    return Integer.parseInt(path.get(0));
  }

  private Version version(List<String> path) {
    return store.version(path.get(0), path.get(1));
  }

  private Map<String, Object> schema(int id) {
    Source source = store.source(id);
    return source.references().isEmpty()
        ? Map.of("guid", store.guid(id), "schema", source.schema())
        : Map.of(
            "guid", store.guid(id), "schema", source.schema(), "references", source.references());
  }

  /** The versions that are the schema with this id. */
  private Stream<Version> uses(List<String> path) {
    Source source = store.source(id(path));
    return store.subjects().stream()
        .flatMap(subject -> store.versions(subject).stream())
        .filter(version -> store.source(version.id()).equals(source));
  }

  private Object compatibility(String subject, byte[] body, List<Version> earlier) {
    return Map.of(
        "is_compatible",
        store.allows(subject, source(body), earlier.stream().map(Version::id).toList()));
  }

  private Object setRule(String subject, byte[] body) throws IOException {
    String name = json(body).path("compatibility").asText();
    Compatibility rule =
        Stream.of(Compatibility.values())
            .filter(known -> known.name().equalsIgnoreCase(name))
            .findAny()
            .orElseThrow(() -> new RegistryError(42203, "Invalid compatibility level"));
    store.setRule(subject, rule);
    return Map.of("compatibility", rule);
  }

  private Source source(byte[] body) {
    JsonNode request = json(body);
    if (!request.path("schemaType").asText("AVRO").equals("AVRO")) {
      throw new RegistryError(42201, "Only Avro schemas are supported");
    }
    // Without its rules, a schema whose fields are encrypted would be read as plain text.
    if (!request.path("ruleSet").findValues("type").isEmpty()) {
      throw new RegistryError(42201, "Schemas with rules are not supported");
    }
    List<Reference> references = new ArrayList<>();
    request.path("references").forEach(reference -> references.add(reference(reference)));
    return new Source(request.path("schema").asText(), references);
  }

  /** Version -1 is the latest now, and must stay that one when later ones come. */
  private Reference reference(JsonNode given) {
    String subject = given.path("subject").asText();
    try {
      int version = store.version(subject, given.path("version").asText()).version();
      return new Reference(given.path("name").asText(), subject, version);
    } catch (RegistryError e) {
      throw new RegistryError(42201, "Invalid reference to " + subject + ": " + e.getMessage());
    }
  }

  private static JsonNode json(byte[] body) {
    try {
      return JSON.readTree(body);
    } catch (IOException e) {
      throw new RegistryError(400, "The request is not JSON");
    }
  }
}
