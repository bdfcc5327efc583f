package popreg.web.px;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import popreg.tables.Category;
import popreg.tables.Cube;

/**
 * A table in the JSON form of PxWeb's first API: a row for each combination of the variables, with
 * the figure of each kind of contents as text.
 */
final class JsonPx {
  private JsonPx() {}

  static ObjectNode of(PxSelection selection, Cube table) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    ArrayNode columns = json.putArray("columns");
    int contents = selection.axes().stream().map(Axis::id).toList().indexOf(Axis.CONTENTS);
    for (Axis axis : selection.axes()) {
      if (!axis.id().equals(Axis.CONTENTS)) {
        addColumn(columns, axis.id(), axis.label(), axis.id().equals(Axis.TIME) ? "t" : "d");
      }
    }
    selection
        .axes()
        .get(contents)
        .categories()
        .forEach(content -> addColumn(columns, content.code(), content.label(), "c"));
    ArrayNode comments = json.putArray("comments");
    table.notes().stream()
        .distinct()
        .forEach(
            note -> comments.addObject().put("variable", "").put("value", "").put("comment", note));
    ArrayNode data = json.putArray("data");
    Map<List<String>, ArrayNode> rows = new HashMap<>();
    for (int position = 0; position < table.values().size(); position++) {
      List<String> key =
          new ArrayList<>(table.cell(position).stream().map(Category::code).toList());
      key.remove(contents);
      Number value = table.values().get(position);
      rows.computeIfAbsent(key, unused -> data.addObject().putPOJO("key", key).putArray("values"))
          .add(value == null ? Dataset.MISSING : new BigDecimal(value.toString()).toPlainString());
    }
    json.putArray("metadata")
        .addObject()
        .put("updated", selection.table().updated().toString())
        .put("label", table.title())
        .put("source", Dataset.SOURCE);
    return json;
  }

  private static void addColumn(ArrayNode columns, String code, String text, String type) {
    columns.addObject().put("code", code).put("text", text).put("type", type);
  }
}
