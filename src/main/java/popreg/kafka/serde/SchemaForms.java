package popreg.kafka.serde;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;

/**
 * The two texts of one of our schemas. They encode alike, but a registry tells them apart.
 *
 * @param generated as a class in {@code popreg.avro} has it, with a Java hint on every string
 * @param shipped as the file in {@code schemas/} has it
 */
record SchemaForms(String generated, String shipped) {
  private static final ObjectMapper JSON = new ObjectMapper();

  static SchemaForms of(Schema generated) {
    String text = generated.toString();
    try {
      return new SchemaForms(text, withoutHints(JSON.readTree(text)).toString());
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static JsonNode withoutHints(JsonNode node) {
    if (node instanceof ArrayNode array) {
      for (int i = 0; i < array.size(); i++) {
        array.set(i, withoutHints(array.get(i)));
      }
    } else if (node instanceof ObjectNode object) {
      if (object.remove(GenericData.STRING_PROP) != null && object.size() == 1) {
        return object.get("type");
      }
      object.properties().forEach(member -> member.setValue(withoutHints(member.getValue())));
    }
    return node;
  }
}
