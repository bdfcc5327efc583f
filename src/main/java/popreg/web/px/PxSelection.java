package popreg.web.px;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Stream;
import popreg.tables.Cube;
import popreg.tables.Words;

/**
 * A part of a table.
 *
 * @param axes those that are not left out, with only the selected values: the stub, and then the
 *     heading
 * @param headings how many are in the heading
 */
record PxSelection(PxTable table, List<Axis> axes, int headings) {
  static final int MOST_CELLS = 150_000;
  private static final int MOST_DESCRIBED = 12;

  private static final ObjectMapper JSON =
      JsonMapper.builder(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(10).build())
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();
  private static final String NO_CODELISTS = "The table has no code lists. Select its own values.";
  private static final String BAD_BODY =
      "The body must be JSON such as {\"selection\": [{\"variableCode\": \"Tid\", \"valueCodes\": [\"top(1)\"]}]}.";

  static PxSelection usual(PxTable table) {
    return of(table, Map.of(), List.of(), List.of());
  }

  /** From the body if there is one, and else from the query. */
  static PxSelection of(PxTable table, Parameters parameters, byte[] body) {
    checkNoCodelists(parameters);
    Map<String, List<String>> values = parameters.lists("valueCodes");
    if (body.length == 0) {
      return of(table, values, parameters.list("stub"), parameters.list("heading"));
    }
    JsonNode json;
    try {
      json = JSON.readTree(body);
    } catch (IOException e) {
      throw Problem.badRequest(BAD_BODY);
    }
    if (!field(json, "selection").isArray() && !(json.isObject() && json.isEmpty())) {
      throw Problem.badRequest(BAD_BODY);
    }
    for (JsonNode variable : field(json, "selection")) {
      if (!field(variable, "codelist").asText("").isEmpty()) {
        throw Problem.badRequest(NO_CODELISTS);
      }
      values.merge(
          field(variable, "variableCode").asText(),
          texts(field(variable, "valueCodes")),
          (one, other) -> Stream.concat(one.stream(), other.stream()).toList());
    }
    JsonNode placement = field(json, "placement");
    return of(table, values, texts(field(placement, "stub")), texts(field(placement, "heading")));
  }

  static void checkNoCodelists(Parameters parameters) {
    if (parameters.lists("codelist").values().stream().anyMatch(list -> !list.isEmpty())) {
      throw Problem.badRequest(NO_CODELISTS);
    }
  }

  private static JsonNode field(JsonNode object, String name) {
    return object
        .propertyStream()
        .filter(property -> property.getKey().equalsIgnoreCase(name))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(MissingNode.getInstance());
  }

  private static List<String> texts(JsonNode list) {
    return list.isTextual() || list.isNumber()
        ? List.of(list.asText())
        : list.valueStream().map(JsonNode::asText).toList();
  }

  private static PxSelection of(
      PxTable table, Map<String, List<String>> values, List<String> stub, List<String> heading) {
    Map<String, List<String>> asked = new HashMap<>();
    values.forEach(
        (name, codes) ->
            asked.computeIfAbsent(table.idOf(name), unused -> new ArrayList<>()).addAll(codes));
    Map<String, Axis> selected = new LinkedHashMap<>();
    for (String id : table.ids()) {
      List<String> codes = asked.isEmpty() ? table.usual(id) : asked.getOrDefault(id, List.of());
      if (!codes.isEmpty()) {
        selected.put(id, ValueCodes.select(table.axis(id), codes));
      } else if (table.omitted(id) == null) {
        throw Problem.badRequest(
            "Select values of " + id + " too, which cannot be left out. * selects all.");
      }
    }
    Function<List<String>, List<String>> ids =
        names ->
            names.stream()
                .map(name -> table.idOf(name))
                .filter(selected::containsKey)
                .distinct()
                .toList();
    List<String> first = ids.apply(stub);
    List<String> last = ids.apply(heading).stream().filter(id -> !first.contains(id)).toList();
    List<String> rest =
        selected.keySet().stream().filter(id -> !first.contains(id) && !last.contains(id)).toList();
    // What is not placed goes to the side that the request does not name.
    int headings =
        first.isEmpty() && last.isEmpty() ? 2 : last.isEmpty() ? rest.size() : last.size();
    return new PxSelection(
        table,
        Stream.of(first, rest, last)
            .flatMap(List::stream)
            .map(id -> requireNonNull(selected.get(id)))
            .toList(),
        headings);
  }

  /** The selected figures. It is refused if they are too many. */
  Cube read() {
    double size =
        axes.stream()
            .mapToDouble(axis -> axis.categories().size())
            .reduce(1, (one, other) -> one * other);
    if (size > MOST_CELLS) {
      throw new Problem(
          403,
          "Too many cells are selected: "
              + Words.count((long) size)
              + ", and the limit is "
              + Words.count(MOST_CELLS)
              + ". Split the request.");
    }
    return table.read(axes);
  }

  /** The table and what is selected from it, in a line. It holds only the table's own codes. */
  String describe() {
    StringJoiner line = new StringJoiner("; ", table.id() + ": ", "");
    for (Axis axis : axes) {
      List<String> codes = axis.codes();
      line.add(
          axis.id()
              + " = "
              + (codes.size() <= MOST_DESCRIBED
                  ? String.join(", ", codes)
                  : codes.size()
                      + " values from "
                      + codes.get(0)
                      + " to "
                      + codes.get(codes.size() - 1)));
    }
    return line.toString();
  }

  List<Axis> stub() {
    return axes.subList(0, axes.size() - headings);
  }

  List<Axis> heading() {
    return axes.subList(axes.size() - headings, axes.size());
  }
}
