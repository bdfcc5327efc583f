package popreg.kafka.serde;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import popreg.kafka.serde.RegistryConnection.Reply;
import popreg.register.RefusedException;

/** Puts our own schemas under their topics' subjects, or finds them there. */
public final class Subjects {
  private static final Logger LOG = LoggerFactory.getLogger(Subjects.class);

  private final RegistryConnection connection;
  private final boolean mayRegister;
  private final boolean useLatest;
  private final boolean shippedOnly;
  private final String query;

  Subjects(RegistryConnection connection, RegistrySettings settings) {
    this.connection = connection;
    mayRegister = settings.flag("auto.register.schemas", true);
    useLatest = settings.flag("use.latest.version", false);
    shippedOnly = settings.flag("avro.remove.java.properties", false);
    query = settings.flag("normalize.schemas", false) ? "?normalize=true" : "";
  }

  /** The subject of the topic's values. */
  public static String of(String topic) {
    return topic + "-value";
  }

  /** False with {@code auto.register.schemas=false}: nothing in the registry is then changed. */
  public boolean mayRegister() {
    return mayRegister;
  }

  /**
   * The one to write with comes first. Subscribers that read generic records get strings from the
   * generated form, and Avro's own text class from the other.
   */
  private List<String> forms(Schema schema) {
    SchemaForms forms = SchemaForms.of(schema);
    return shippedOnly
        ? List.of(forms.shipped(), forms.generated())
        : List.of(forms.generated(), forms.shipped());
  }

  /** The id to write with; empty if the schema is missing and may not be registered. */
  OptionalInt idOf(String topic, Schema schema) {
    Optional<Reply> found;
    if (mayRegister) {
      Reply added = add(topic, forms(schema).get(0));
      // An operator may have registered it for us, and given us no right to write.
      found = Optional.of(added.isOk() ? added : find(topic, schema).orElseThrow(added::refusal));
    } else {
      found = latestIfAlike(topic, schema).or(() -> find(topic, schema));
    }
    return found.stream().mapToInt(reply -> reply.body().required("id").asInt()).findAny();
  }

  /** Our bytes under the id of a schema with other fields would be misread by everyone. */
  private Optional<Reply> latestIfAlike(String topic, Schema schema) {
    String encoding = SchemaNormalization.toParsingForm(schema);
    return useLatest
        ? version(topic, "latest", its -> SchemaNormalization.toParsingForm(its).equals(encoding))
        : Optional.empty();
  }

  private Optional<Reply> find(String topic, Schema schema) {
    List<String> forms = forms(schema);
    for (String form : forms) {
      Reply found = lookUp(topic, form);
      if (found.isOk()) {
        return Optional.of(found);
      }
      if (!found.isNotFound()) {
        throw found.refusal();
      }
    }
    // Some registries find only the very text that they were given, and an operator's may have
    // other
    // spaces or comments than ours.
    List<Schema> wanted = forms.stream().map(form -> new Schema.Parser().parse(form)).toList();
    return connection
        .get("/subjects/" + of(topic) + "/versions")
        .body()
        .valueStream()
        .flatMap(number -> version(topic, number.asText(), wanted::contains).stream())
        .findFirst();
  }

  private Optional<Reply> version(String topic, String name, Predicate<Schema> wanted) {
    Reply reply = connection.get("/subjects/" + of(topic) + "/versions/" + name);
    try {
      return Optional.of(reply)
          .filter(Reply::isOk)
          .filter(ok -> wanted.test(new Schema.Parser().parse(ok.body().path("schema").asText())));
    } catch (AvroRuntimeException e) {
      return Optional.empty();
    }
  }

  /** Why popreg cannot write, when these subjects lack their schemas. */
  public RefusedException missing(List<String> subjects) {
    return new RefusedException(
        "auto.register.schemas is false, and the schema registry at "
            + connection
            + " lacks popreg's schema under "
            + String.join(", ", subjects)
            + ". Register the files in schemas/ unchanged, such as schemas/internal/control.avsc under"
            + " NAME.internal.control-value, or set auto.register.schemas=true.");
  }

  /**
   * Makes a topic that popreg writes to ready, with both forms for others to look up.
   *
   * @return false if the schema is missing and may not be registered
   */
  public boolean announce(String topic, Schema schema) {
    if (mayRegister) {
      // It is only a courtesy, so a refusal does no harm.
      add(topic, SchemaForms.of(schema).shipped());
    }
    return idOf(topic, schema).isPresent();
  }

  /** Whether each form that we would register is there. */
  public boolean isAnnounced(String topic, Schema schema) {
    return offered(schema).allMatch(form -> lookUp(topic, form).isOk());
  }

  private Stream<String> offered(Schema schema) {
    return Stream.of(SchemaForms.of(schema).shipped(), forms(schema).get(0)).distinct();
  }

  /**
   * Makes a topic that others write to ready. The door reads each record by its own schema, so no
   * version need be compatible with another. popreg works without any of this, and a refusal is
   * only logged.
   */
  public void announceToProducers(String topic, Schema schema) {
    // A producer that came first may have left a version that ours cannot follow under the rule.
    boolean lifted = liftRule(topic).isEmpty();
    offered(schema)
        .map(form -> add(topic, form))
        .filter(reply -> !reply.isOk())
        .forEach(reply -> warn(reply.refusal()));
    // Some registries keep settings only for a subject that exists.
    if (!lifted) {
      keepOpenToProducers(topic);
    }
  }

  /** Does what may be left of that for a subject that already has our schema. */
  public void keepOpenToProducers(String topic) {
    liftRule(topic).ifPresent(Subjects::warn);
  }

  /**
   * Gives the failure, if there is one. A rule that the operator has given this very subject stays.
   */
  private Optional<RefusedException> liftRule(String topic) {
    String path = "/config/" + of(topic);
    try {
      Reply reply = connection.call("GET", path, null, Duration.ZERO);
      String rule = reply.body().path("compatibilityLevel").asText("");
      if (!reply.isDenied() && rule.isEmpty()) {
        reply = connection.call("PUT", path, json("compatibility", "NONE"), Duration.ZERO);
      }
      return reply.isOk() ? Optional.empty() : Optional.of(reply.refusal());
    } catch (RefusedException e) {
      return Optional.of(e);
    }
  }

  private static void warn(RefusedException failure) {
    LOG.warn("Producers may be unable to use their schemas. {}", failure.getMessage());
  }

  private Reply add(String topic, String form) {
    return connection.post("/subjects/" + of(topic) + "/versions" + query, json("schema", form));
  }

  private Reply lookUp(String topic, String form) {
    return connection.post("/subjects/" + of(topic) + query, json("schema", form));
  }

  private static JsonNode json(String name, String value) {
    return JsonNodeFactory.instance.objectNode().put(name, value);
  }
}
