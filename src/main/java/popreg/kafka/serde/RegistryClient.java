package popreg.kafka.serde;

import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.avro.Schema;
import popreg.kafka.serde.RegistryConnection.Reply;
import popreg.register.RefusedException;

/** The calls that a serde makes to a Confluent-compatible schema registry. */
public final class RegistryClient {
  /** Bounds the calls that one record can cause. A flat record has a reference a field at most. */
  private static final int MOST_REFERENCES = 200;

  private final RegistryConnection connection;
  private final Subjects subjects;

  /** A client of one or more URLs, which takes its settings under Confluent's names. */
  public RegistryClient(String urls, Map<String, String> properties) {
    RegistrySettings settings = new RegistrySettings(properties);
    connection = RegistryConnection.to(urls, settings);
    subjects = new Subjects(connection, settings);
  }

  /** Asks once, so that a mistyped address or password is reported at once. */
  public void checkReachable() {
    Reply reply = connection.call("GET", "/subjects", null, Duration.ZERO);
    // Listing every subject is a right of its own, and no other call needs it.
    if (!reply.isOk() && reply.status() != HTTP_FORBIDDEN) {
      throw reply.refusal();
    }
  }

  public Subjects subjects() {
    return subjects;
  }

  /** The id for the topic's values. The schema is registered, if the operator allows that. */
  public int register(String topic, Schema schema) {
    return subjects
        .idOf(topic, schema)
        .orElseThrow(() -> subjects.missing(List.of(Subjects.of(topic))));
  }

  /** A schema that popreg has written with, and that must therefore be there. */
  Schema schema(int id) {
    SchemaLookup lookup = find(new SchemaId.Numeric(id));
    if (lookup instanceof SchemaLookup.Found found) {
      return found.schema();
    }
    throw lookup instanceof SchemaLookup.Refused refused
        ? refused.reply().refusal()
        : new RefusedException(
            "The schema registry at "
                + connection
                + " has no Avro schema "
                + id
                + " (status 404). Check that it is this register's.");
  }

  /** Fails only if the registry does not answer. */
  SchemaLookup find(SchemaId id) {
    List<JsonNode> parts = new ArrayList<>();
    Optional<Reply> failure = fetch(id.path(), new HashSet<>(), parts);
    if (failure.isPresent()) {
      return failure.get().isNotFound()
          ? new SchemaLookup.Missing()
          : new SchemaLookup.Refused(failure.get());
    }
    if (parts.stream()
        .flatMap(part -> part.path("ruleSet").findValuesAsText("type").stream())
        .anyMatch(type -> type.startsWith("ENCRYPT"))) {
      return new SchemaLookup.Encrypted();
    }
    if (parts.stream().anyMatch(part -> !part.path("schemaType").asText("AVRO").equals("AVRO"))) {
      return new SchemaLookup.NotAvro();
    }
    return parse(parts.stream().map(part -> part.required("schema").asText()).toList());
  }

  /** Adds the schema after those that it refers to, or gives the reply that stopped that. */
  private Optional<Reply> fetch(String path, Set<String> named, List<JsonNode> parts) {
    Reply reply = connection.get(path);
    if (!reply.isOk()) {
      return Optional.of(reply);
    }
    for (JsonNode reference : reply.body().path("references")) {
      if (named.size() < MOST_REFERENCES && named.add(reference.path("name").asText())) {
        // A version that has been deleted still serves the schemas that refer to it.
        String version =
            "/subjects/"
                + URLEncoder.encode(reference.path("subject").asText(), UTF_8).replace("+", "%20")
                + "/versions/"
                + reference.path("version").asInt()
                + "?deleted=true";
        Optional<Reply> failure = fetch(version, named, parts);
        if (failure.isPresent()) {
          return failure;
        }
      }
    }
    parts.add(reply.body());
    return Optional.empty();
  }

  /** The parser remembers the named types of each text, for the texts after it. */
  private static SchemaLookup parse(List<String> texts) {
    // Confluent's registry takes defaults that do not fit their fields, and a reader needs none.
    Schema.Parser parser = new Schema.Parser().setValidateDefaults(false);
    try {
      texts.subList(0, texts.size() - 1).forEach(parser::parse);
      return new SchemaLookup.Found(parser.parse(texts.get(texts.size() - 1)));
    } catch (RuntimeException e) {
      // Avro reports a bad schema with several unrelated exception types.
      return new SchemaLookup.NotAvro();
    }
  }
}
