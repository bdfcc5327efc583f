package popreg.web.px;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a caller asks of a table, in the caller's own words. Each map is by the variable's name.
 *
 * @param values the codes and expressions; if there are none at all, it asks for the default
 */
record PxRequest(
    Map<String, List<String>> values,
    Map<String, String> codelists,
    List<String> stub,
    List<String> heading) {
  static final PxRequest USUAL = new PxRequest(Map.of(), Map.of(), List.of(), List.of());

  private static final ObjectMapper JSON =
      JsonMapper.builder(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(10).build())
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private static final String BAD_SELECTION =
      "The body must be JSON such as {\"selection\": [{\"variableCode\": \"Tid\", \"valueCodes\": [\"top(1)\"]}]}.";

  static PxRequest of(Parameters parameters) {
    Map<String, String> codelists = new LinkedHashMap<>();
    parameters
        .lists("codelist")
        .forEach(
            (variable, ids) -> {
              if (!ids.isEmpty()) {
                codelists.put(variable, String.join(",", ids));
              }
            });
    return new PxRequest(
        parameters.lists("valueCodes"),
        codelists,
        parameters.list("stub"),
        parameters.list("heading"));
  }

  /** From the body if there is one, and else from the query. */
  static PxRequest of(Parameters parameters, byte[] body) {
    PxRequest query = of(parameters);
    return body.length == 0 ? query : of(parse(body, BAD_SELECTION), query);
  }

  /** Reads PxWeb's {@code VariablesSelection}, and adds its values and lists to the others. */
  static PxRequest of(JsonNode json, PxRequest others) {
    if (!field(json, "selection").isArray() && !(json.isObject() && json.isEmpty())) {
      throw Problem.badRequest(BAD_SELECTION);
    }
    Map<String, List<String>> values = new LinkedHashMap<>(others.values);
    Map<String, String> codelists = new LinkedHashMap<>(others.codelists);
    for (JsonNode variable : field(json, "selection")) {
      String name = field(variable, "variableCode").asText();
      String codelist = field(variable, "codelist").asText("");
      if (!codelist.isEmpty()) {
        codelists.put(name, codelist);
      }
      values.merge(
          name,
          texts(field(variable, "valueCodes")),
          (one, other) -> Stream.concat(one.stream(), other.stream()).toList());
    }
    JsonNode placement = field(json, "placement");
    return new PxRequest(
        values, codelists, texts(field(placement, "stub")), texts(field(placement, "heading")));
  }

  /** Refuses a body that is no JSON, with this message. */
  static JsonNode parse(byte[] body, String refusal) {
    try {
      return JSON.readTree(body);
    } catch (IOException e) {
      throw Problem.badRequest(refusal);
    }
  }

  /** The field of this name in any letter case. */
  static JsonNode field(JsonNode object, String name) {
    return object
        .propertyStream()
        .filter(property -> property.getKey().equalsIgnoreCase(name))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(MissingNode.getInstance());
  }

  static List<String> texts(JsonNode list) {
    return list.isTextual() || list.isNumber()
        ? List.of(list.asText())
        : list.valueStream().map(JsonNode::asText).toList();
  }

  /** As PxWeb's {@code VariablesSelection}. */
  ObjectNode json() {
    ObjectNode json = JSON.createObjectNode();
    ArrayNode selection = json.putArray("selection");
    values.forEach(
        (name, codes) -> {
          ObjectNode variable = selection.addObject().put("variableCode", name);
          if (codelists.containsKey(name)) {
            variable.put("codelist", codelists.get(name));
          }
          // The specification defines valueCodes, but requires values.
          Stream.of("valueCodes", "values")
              .forEach(key -> codes.forEach(variable.putArray(key)::add));
        });
    ObjectNode placement = json.putObject("placement");
    heading.forEach(placement.putArray("heading")::add);
    stub.forEach(placement.putArray("stub")::add);
    return json;
  }
}
