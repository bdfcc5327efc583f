package popreg.web.px;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.region.Region;
import popreg.language.Language;
import popreg.register.Coded;
import popreg.tables.Catalogue;
import popreg.tables.Category;
import popreg.tables.Query;
import popreg.tables.Table;
import popreg.tables.Tables;
import popreg.tables.Variable;
import popreg.tables.Variables;

/**
 * Another list of values for a variable: one level of the regions, or groups. A group is counted by
 * the engine like any other cell, and is never a sum of perturbed figures.
 */
enum CodeList implements Coded {
  VS_COUNTRY(Region.Level.COUNTRY),
  VS_COUNTIES(Region.Level.COUNTY),
  VS_MUNICIPALITIES(Region.Level.MUNICIPALITY),
  AGG_COUNTIES("municipality", "county"),
  AGG_NUTS1(Axis.REGION, "nuts1"),
  AGG_NUTS2(Axis.REGION, "nuts2"),
  AGG_AGE_5(Query.every(5)),
  AGG_AGE_10(Query.every(10)),
  AGG_AGE_BROAD(List.of(0, 20, 65));

  /** Null unless it is a value set, which keeps the regions of one level. */
  private final Region.@Nullable Level level;

  /** The names of the place that it is a list for and of the wider one; empty for ages. */
  private final String place;

  private final String widerPlace;

  @SuppressWarnings("ImmutableEnumChecker") // The lists are immutable.
  private final List<Integer> ageGroups;

  CodeList(Region.Level level) {
    this(level, Axis.REGION, "", List.of());
  }

  CodeList(String place, String widerPlace) {
    this(null, place, widerPlace, List.of());
  }

  CodeList(List<Integer> ageGroups) {
    this(null, "", "", ageGroups);
  }

  CodeList(Region.@Nullable Level level, String place, String widerPlace, List<Integer> ageGroups) {
    this.level = level;
    this.place = place;
    this.widerPlace = widerPlace;
    this.ageGroups = ageGroups;
  }

  static Optional<CodeList> named(String id) {
    return Stream.of(values()).filter(list -> list.code().equalsIgnoreCase(id)).findAny();
  }

  /** Those that the table offers for one of its variables. */
  static List<CodeList> of(Table table, Variable variable) {
    return Stream.of(values()).filter(list -> list.suits(table, variable)).toList();
  }

  private boolean suits(Table table, Variable variable) {
    if (place.isEmpty()) {
      return variable.kind() == Variable.Kind.AGE && variable.top() == Variables.OLDEST_LISTED;
    }
    return variable.name().equals(place)
        && (widerPlace.isEmpty() || table.variableNames().contains(widerPlace));
  }

  /** The variable that the engine is asked for in the place of the table's own. */
  Variable replacing(Table table, Variable own) {
    return widerPlace.isEmpty() ? own : table.variable(widerPlace);
  }

  List<Integer> ageGroups() {
    return ageGroups;
  }

  /** Its values in the table, in order. */
  List<Category> categories(Tables tables, Table table, Variable own) {
    List<Category> all = tables.categories(table, replacing(table, own), ageGroups);
    if (level == null) {
      return all;
    }
    Set<String> codes =
        tables.source(table).regions().stream()
            .filter(region -> region.level() == level)
            .map(Region::code)
            .collect(Collectors.toSet());
    return all.stream().filter(category -> codes.contains(category.code())).toList();
  }

  /** Adds what a table's metadata says about it. */
  ObjectNode describe(ObjectNode json, Language language, String base) {
    json.put("id", code())
        .put("label", language.text("codelist." + code()))
        .put("type", level == null ? "Aggregation" : "Valueset");
    PxApi.link(json.putArray("links"), "metadata", base + "/codelists/" + code(), language);
    return json;
  }

  /**
   * Adds its values. It has the same places as the monthly tables, which list only published ones.
   */
  void addValues(Tables tables, ArrayNode values) {
    Table table = Catalogue.named("monthly_population");
    Variable own = table.variable(place.isEmpty() ? "age" : place);
    Map<String, List<String>> members = new HashMap<>();
    if (level == null) {
      Variable finest = place.isEmpty() ? own : table.variable("municipality");
      for (Category member : tables.categories(table, finest, List.of())) {
        String value = place.isEmpty() ? member.code().replace("+", "") : member.code();
        members
            .computeIfAbsent(
                tables.categoryOf(value, replacing(table, own), ageGroups).code(),
                unused -> new ArrayList<>())
            .add(member.code());
      }
    }
    for (Category category : categories(tables, table, own)) {
      ObjectNode value =
          values
              .addObject()
              .put("code", category.code())
              .put("label", Axis.presented(own, category, tables.labels()).label());
      members
          .getOrDefault(category.code(), List.of(category.code()))
          .forEach(value.putArray("valueMap")::add);
    }
  }
}
