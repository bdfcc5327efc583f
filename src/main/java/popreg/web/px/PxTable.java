package popreg.web.px;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.counts.Column;
import popreg.demography.region.Region;
import popreg.tables.Category;
import popreg.tables.Cube;
import popreg.tables.Query;
import popreg.tables.Source;
import popreg.tables.Table;
import popreg.tables.Tables;
import popreg.tables.Variable;
import popreg.tables.Variables;

/**
 * A table of the catalogue as PxWeb presents it. A variable's values are looked up only when they
 * are asked for.
 */
final class PxTable {
  /** These come first in the list of tables, so that a client that reads one page finds them. */
  private static final List<String> FIRST =
      List.of(
          "monthly",
          "revisions",
          "population",
          "flows",
          "households",
          "overcoverage",
          "asylum_seekers",
          "life_tables",
          "regional_life_tables",
          "measures",
          "overcoverage_nowcast",
          "projection",
          "running_counts");

  private final Tables tables;
  private final Table table;
  private final Source source;
  private final Map<String, Variable> variables = new LinkedHashMap<>();

  private PxTable(Tables tables, Table table) {
    this.tables = tables;
    this.table = table;
    source = tables.source(table);
    table.layout().leading().stream()
        .filter(table.variableNames()::contains)
        .forEach(name -> variables.put(name, table.variable(name)));
    table.variables().forEach(variable -> variables.putIfAbsent(variable.name(), variable));
    Variable time = source.time().orElse(table.layout().period());
    variables.keySet().removeAll(List.of(time.name(), table.layout().contents().name()));
    variables.put(Axis.CONTENTS, table.layout().contents());
    variables.put(Axis.TIME, time);
  }

  /** The wanted tables that may be shown and have data. */
  static List<PxTable> all(Tables tables, List<Table> wanted) {
    return wanted.stream()
        .filter(tables::mayShow)
        .map(tables::divided)
        .sorted(
            Comparator.comparing(
                table -> FIRST.contains(table.name()) ? FIRST.indexOf(table.name()) : FIRST.size()))
        .map(table -> new PxTable(tables, table))
        .filter(table -> !table.source.periods().isEmpty())
        .toList();
  }

  String id() {
    return table.name();
  }

  String title() {
    return table.layout().title();
  }

  Source source() {
    return source;
  }

  /** The ids of its variables in order. The contents and the time are the last. */
  List<String> ids() {
    return List.copyOf(variables.keySet());
  }

  /** The id of a variable that is named in any letter case. */
  String idOf(String name) {
    return ids().stream()
        .filter(name::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                Problem.badRequest(
                    "The table has no variable '"
                        + name
                        + "'. It has "
                        + String.join(", ", ids())
                        + "."));
  }

  private Variable variable(String id) {
    return requireNonNull(variables.get(id));
  }

  String label(String id) {
    boolean ofSeveralYears =
        variable(id).equals(Variables.YEAR) && source.periods().get(0).contains("-");
    return ofSeveralYears
        ? "period"
        : id.equals(Axis.CONTENTS) ? Variables.CONTENTS : variable(id).name().replace('_', ' ');
  }

  Axis axis(String id) {
    Variable variable = variable(id);
    Stream<Category> categories =
        switch (id) {
          case Axis.TIME -> source.times().stream().map(Category::of);
          case Axis.CONTENTS -> variable.codes().stream().map(Category::of);
          default -> tables.categories(table, variable).stream();
        };
    return new Axis(
        id,
        label(id),
        variable,
        categories.map(each -> Axis.presented(variable, each)).toList(),
        omitted(id));
  }

  /** The code that a selection without the variable stands for, or null if it must be selected. */
  @Nullable String omitted(String id) {
    Variable variable = variable(id);
    if (id.equals(Axis.TIME)
        || id.equals(Axis.CONTENTS)
        || variable.aggregation() == Variable.Aggregation.REQUIRED) {
      return null;
    }
    return variable.kind().isRegion()
        ? Region.COUNTRY.code()
        : variable.usual().isEmpty() ? Axis.ALL : variable.usual();
  }

  /** The variable's codes in the default selection; none to leave it out. */
  List<String> usual(String id) {
    boolean shown = table.layout().shown().contains(variable(id).name());
    if (!shown && omitted(id) != null) {
      return List.of();
    }
    List<String> codes = axis(id).codes();
    String latest = codes.get(codes.size() - 1);
    if (id.equals(Axis.TIME) && variables.containsKey(Column.RELEASE.code())) {
      return codes.stream().filter(month -> month.regionMatches(0, latest, 0, 4)).toList();
    }
    return (id.equals(Axis.TIME) && !shown) || variable(id).column().equals(Column.RELEASE)
        ? List.of(latest)
        : codes;
  }

  String unit(String content) {
    String own = source.unit(content);
    return own.isEmpty() ? table.unit() : own;
  }

  /** The figures of the selected values, with the axes as its dimensions. */
  Cube read(List<Axis> selected) {
    Query query = Query.of(table, List.of());
    String units = "";
    for (Axis axis : selected) {
      query = query.by(axis.grouping());
      if (axis.id().equals(Axis.TIME)) {
        List<String> times = requireNonNull(axis.grouping().codes());
        query =
            query.in(
                source.time().isEmpty()
                    ? times
                    : times.stream().map(time -> time.substring(0, 4)).distinct().toList());
      } else if (axis.id().equals(Axis.CONTENTS)) {
        units = axis.codes().stream().map(this::unit).distinct().collect(Collectors.joining("; "));
      }
    }
    for (String id : ids()) {
      String omitted = omitted(id);
      if (omitted != null
          && !omitted.equals(Axis.ALL)
          && selected.stream().noneMatch(axis -> axis.id().equals(id))) {
        query = query.only(variable(id), omitted);
      }
    }
    Cube cube = tables.cube(query, source, source.description());
    List<Cube.Dimension> dimensions =
        selected.stream()
            .map(
                axis ->
                    new Cube.Dimension(
                        axis.id(),
                        axis.id().equals(Axis.TIME)
                            ? Cube.Role.TIME
                            : axis.id().equals(Axis.REGION) ? Cube.Role.PLACE : Cube.Role.OTHER,
                        axis.categories(),
                        false))
            .toList();
    return new Cube(id(), title(), units, title(), dimensions, cube.values(), cube.notes());
  }
}
