package popreg.web.px;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import popreg.language.Language;
import popreg.tables.Category;

/** A table or a part of one as JSON-stat 2.0, with the extensions that PxWeb adds. */
final class Dataset {
  static final String SOURCE = "popreg";
  static final String SUBJECT_CODE = "BE";

  /** PxWeb's sign for a figure that is not available. */
  static final String MISSING = "..";

  private Dataset() {}

  /** PxWeb's schema allows only a day in {@code updated}. */
  static ObjectNode of(
      PxSelection selection, List<? extends @Nullable Number> values, List<String> notes) {
    PxTable table = selection.table();
    Language language = table.site().language();
    ObjectNode dataset =
        JsonNodeFactory.instance
            .objectNode()
            .put("version", "2.0")
            .put("class", "dataset")
            .put("label", table.title())
            .put("source", SOURCE)
            .put("updated", table.updated().toString());
    notes.stream().distinct().forEach(dataset.putArray("note")::add);
    ObjectNode roles = dataset.putObject("role");
    roles.putArray("time").add(Axis.TIME);
    roles.putArray("metric").add(Axis.CONTENTS);
    for (Axis axis : selection.axes()) {
      dataset.withArrayProperty("id").add(axis.id());
      dataset.withArrayProperty("size").add(axis.categories().size());
      if (axis.id().equals(Axis.REGION)) {
        roles.putArray("geo").add(axis.id());
      }
      describe(table, axis, dataset.withObjectProperty("dimension").putObject(axis.id()));
    }
    List<String> periods = table.axis(Axis.TIME).codes();
    ObjectNode px =
        dataset
            .putObject("extension")
            .put("firstPeriod", periods.get(0))
            .put("lastPeriod", periods.get(periods.size() - 1))
            .putObject("px")
            .put("tableid", table.id())
            .put("matrix", table.id())
            .put("language", language.code())
            .put("contents", table.title())
            .put("aggregallowed", false)
            .put(
                "decimals",
                table.axis(Axis.CONTENTS).codes().stream()
                    .mapToInt(table.source()::decimals)
                    .max()
                    .orElse(0))
            .put("subject-code", SUBJECT_CODE)
            .put("subject-area", language.text("title.subject"));
    selection.heading().stream().map(Axis::id).forEach(px.putArray("heading")::add);
    selection.stub().stream().map(Axis::id).forEach(px.putArray("stub")::add);
    dataset.putPOJO("value", values);
    IntStream.range(0, values.size())
        .filter(position -> values.get(position) == null)
        .forEach(
            position ->
                dataset.withObjectProperty("status").put(Integer.toString(position), MISSING));
    return dataset;
  }

  /**
   * Metadata has no values. It alone names the code lists, since finding them would slow every
   * query.
   */
  static ObjectNode metadata(PxTable table) {
    PxSite site = table.site();
    ObjectNode dataset =
        of(
            new PxSelection(table, table.ids().stream().map(table::axis).toList(), 2),
            List.of(),
            table.description().stream().map(site.language()::note).toList());
    for (String id : table.ids()) {
      ArrayNode lists =
          dataset
              .withObjectProperty("dimension")
              .withObjectProperty(id)
              .withArray("/extension/codelists");
      table
          .offered(id)
          .forEach(list -> list.describe(lists.addObject(), site.language(), site.base()));
    }
    return dataset;
  }

  private static void describe(PxTable table, Axis axis, ObjectNode dimension) {
    ObjectNode category = dimension.put("label", axis.label()).putObject("category");
    ObjectNode index = category.putObject("index");
    for (Category each : axis.categories()) {
      index.put(each.code(), index.size());
      category.withObjectProperty("label").put(each.code(), each.label());
      if (axis.id().equals(Axis.CONTENTS)) {

        category
            .withObjectProperty("unit")
            .putObject(each.code())
            .put("base", table.unit(each.code()))
            .put("decimals", table.source().decimals(each.code()));
      }
    }
    ObjectNode extension =
        dimension
            .putObject("extension")
            .put("elimination", axis.omitted() != null)
            .put("show", axis.id().equals(Axis.REGION) ? "code_value" : "value");
    extension.putArray("codelists");
    if (axis.omitted() != null && index.has(axis.omitted())) {
      extension.put("eliminationValueCode", axis.omitted());
    }
  }
}
