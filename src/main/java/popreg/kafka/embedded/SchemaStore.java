package popreg.kafka.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import popreg.files.Directories;
import popreg.kafka.Topic;

/** The embedded registry's Avro schemas, kept in one JSON file. Ids and versions count from 1. */
final class SchemaStore {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** The rule of a subject that has been given none. */
  static final Compatibility USUAL_RULE = Compatibility.BACKWARD;

  /**
   * The file's content. The last two are left out when they are empty.
   *
   * @param schemas in the order of their ids
   * @param subjects the ids of each subject's versions
   * @param references by the id of the schema that has them
   * @param rules by subject
   */
  record Content(
      List<String> schemas,
      Map<String, List<Integer>> subjects,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<Integer, List<Reference>> references,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Compatibility> rules) {
    Content {
      references = requireNonNullElse(references, Map.of());
      rules = requireNonNullElse(rules, Map.of());
    }
  }

  /** A named type that a schema takes from a version of another subject. */
  record Reference(String name, String subject, int version) {}

  /** A schema's text, and what it refers to. */
  record Source(String schema, List<Reference> references) {}

  /** One version of a subject, with the names that the REST API gives its parts. */
  record Version(
      String subject,
      int version,
      int id,
      UUID guid,
      String schema,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Reference> references) {}

  private final Path file;
  private Content content;

  SchemaStore(Path file) throws IOException {
    this.file = file;
    content =
        Files.exists(file)
            ? JSON.readValue(file.toFile(), Content.class)
            : new Content(List.of(), Map.of(), Map.of(), Map.of());
  }

  synchronized List<String> subjects() {
    return content.subjects().keySet().stream().sorted().toList();
  }

  synchronized Source source(int id) {
    if (id < 1 || id > content.schemas().size()) {
      throw new RegistryError(40403, "Schema " + id + " not found");
    }
    return new Source(
        content.schemas().get(id - 1), content.references().getOrDefault(id, List.of()));
  }

  /** A hash of the source, so it needs no storing. */
  UUID guid(int id) {
    Source source = source(id);
    StringBuilder text = new StringBuilder(source.schema());
    source.references().forEach(r -> text.append("\n" + r.subject() + "\n" + r.version()));
    return UUID.nameUUIDFromBytes(text.toString().getBytes(UTF_8));
  }

  int idOf(String guid) {
    return ids()
        .filter(id -> guid(id).toString().equalsIgnoreCase(guid))
        .findFirst()
        .orElseThrow(() -> new RegistryError(40403, "Schema not found"));
  }

  private synchronized IntStream ids() {
    return IntStream.rangeClosed(1, content.schemas().size());
  }

  synchronized List<Version> versions(String subject) {
    List<Integer> ids = content.subjects().get(subject);
    if (ids == null) {
      throw new RegistryError(40401, "Subject not found");
    }
    List<Version> versions = new ArrayList<>();
    for (int id : ids) {
      Source source = source(id);
      versions.add(
          new Version(
              subject, versions.size() + 1, id, guid(id), source.schema(), source.references()));
    }
    return versions;
  }

  /** The version that a number, or "latest", names. */
  Version version(String subject, String name) {
    List<Version> versions = versions(subject);
    if (name.equals("latest") || name.equals("-1")) {
      return versions.get(versions.size() - 1);
    }
    return versions.stream()
        .filter(version -> Integer.toString(version.version()).equals(name))
        .findFirst()
        .orElseThrow(() -> new RegistryError(40402, "Version not found"));
  }

  Version find(String subject, Source given) {
    Source source = normal(given);
    return versions(subject).stream()
        .filter(version -> source(version.id()).equals(source))
        .findFirst()
        .orElseThrow(() -> new RegistryError(40403, "Schema not found"));
  }

  /** Adds the schema to the subject unless it is there, and returns once that is on disk. */
  synchronized Version register(String subject, Source given) throws IOException {
    Source source = normal(given);
    List<String> schemas = new ArrayList<>(content.schemas());
    Map<Integer, List<Reference>> references = new TreeMap<>(content.references());
    int id = ids().filter(old -> source(old).equals(source)).findFirst().orElse(schemas.size() + 1);
    if (id > schemas.size()) {
      schemas.add(source.schema());
      if (!source.references().isEmpty()) {
        references.put(id, source.references());
      }
    }
    List<Integer> ids = new ArrayList<>(content.subjects().getOrDefault(subject, List.of()));
    if (!ids.contains(id)) {
      if (!allows(subject, source, ids)) {
        throw new RegistryError(409, "The schema breaks the subject's rule, " + rule(subject));
      }
      ids.add(id);
      Map<String, List<Integer>> subjects = new TreeMap<>(content.subjects());
      subjects.put(subject, ids);
      save(new Content(schemas, subjects, references, content.rules()));
    }
    return versions(subject).get(ids.indexOf(id));
  }

  /** Whether the subject's rule lets the schema follow those with these ids. */
  boolean allows(String subject, Source source, List<Integer> earlier) {
    return rule(subject)
        .allows(parse(source), earlier.stream().map(id -> parse(source(id))).toList());
  }

  /** Producers' schemas are free, since the door reads each record by its own. */
  synchronized Compatibility rule(String subject) {
    boolean forProducers = subject.endsWith("." + Topic.NOTIFICATIONS.suffix() + "-value");
    return content.rules().getOrDefault(subject, forProducers ? Compatibility.NONE : USUAL_RULE);
  }

  synchronized void setRule(String subject, Compatibility rule) throws IOException {
    if (rule != rule(subject)) {
      Map<String, Compatibility> rules = new TreeMap<>(content.rules());
      rules.put(subject, rule);
      save(new Content(content.schemas(), content.subjects(), content.references(), rules));
    }
  }

  private void save(Content changed) throws IOException {
    Directories.replace(file, JSON.writeValueAsString(changed));
    content = changed;
  }

  /** One text for all layouts. Avro would write referenced types out, so those keep their JSON. */
  private Source normal(Source source) {
    Schema schema = parse(source);
    if (source.references().isEmpty()) {
      return new Source(schema.toString(), List.of());
    }
    try {
      return new Source(JSON.readTree(source.schema()).toString(), source.references());
    } catch (IOException e) {
      throw new RegistryError(42201, "Invalid Avro schema: it is not plain JSON");
    }
  }

  private Schema parse(Source source) {
    try {
      return parse(source, new Schema.Parser(), new HashSet<>());
    } catch (RuntimeException e) {
      // Avro reports a bad schema with several unrelated exception types.
      throw new RegistryError(42201, "Invalid Avro schema: " + e.getMessage());
    }
  }

  /** A reference can only name a version that was there before, so there is no circle. */
  private Schema parse(Source source, Schema.Parser parser, Set<Integer> parsed) {
    for (Reference reference : source.references()) {
      int id = version(reference.subject(), Integer.toString(reference.version())).id();
      if (parsed.add(id)) {
        parse(source(id), parser, parsed);
      }
    }
    return parser.parse(source.schema());
  }
}
