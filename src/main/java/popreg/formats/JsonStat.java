package popreg.formats;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Writer;
import popreg.tables.Category;
import popreg.tables.Cube;

/** A table as a JSON-stat 2.0 dataset, with dense values. */
final class JsonStat {
  private static final ObjectMapper JSON = new ObjectMapper();

  private JsonStat() {}

  static void write(Cube table, Writer out) throws IOException {
    ObjectNode dataset =
        JSON.createObjectNode()
            .put("version", "2.0")
            .put("class", "dataset")
            .put("label", table.title());
    table.notes().forEach(dataset.putArray("note")::add);
    ArrayNode ids = dataset.putArray("id");
    ArrayNode sizes = dataset.putArray("size");
    ObjectNode roles = dataset.putObject("role");
    roles.putArray("time").add(table.dimensions().get(0).name());
    ObjectNode dimensions = dataset.putObject("dimension");
    for (Cube.Dimension dimension : table.dimensions()) {
      ids.add(dimension.name());
      sizes.add(dimension.size());
      if (dimension.role() == Cube.Role.PLACE) {
        roles.withArrayProperty("geo").add(dimension.name());
      } else if (dimension.role() == Cube.Role.CONTENTS) {
        roles.putArray("metric").add(dimension.name());
      }
      ObjectNode category =
          dimensions
              .putObject(dimension.name())
              .put("label", dimension.label())
              .putObject("category");
      ObjectNode index = category.putObject("index");
      for (Category each : dimension.categories()) {
        index.put(each.code(), index.size());
        category.withObjectProperty("label").put(each.code(), each.label());
      }
    }
    dataset.putObject("extension").put("unit", table.unit());
    dataset.putPOJO("value", table.values());
    out.write(JSON.writeValueAsString(dataset) + "\n");
  }
}
