package popreg.web.px;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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
  private final PxSite site;
  private final Map<String, CodeList> applied = new TreeMap<>();
  private final Map<String, Variable> variables = new LinkedHashMap<>();

  private PxTable(Tables tables, Table table, PxSite site) {
    this.site = site;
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
  static List<PxTable> all(Tables tables, List<Table> wanted, PxSite site) {
    return wanted.stream()
        .filter(tables::mayShow)
        .map(tables::divided)
        .sorted(
            Comparator.comparing(
                table -> FIRST.contains(table.name()) ? FIRST.indexOf(table.name()) : FIRST.size()))
        .map(table -> new PxTable(tables.in(site.language()), table, site))
        .filter(table -> !table.source.periods().isEmpty())
        .toList();
  }

  /** The table with these code lists, which are given by the names of their variables. */
  PxTable with(Map<String, String> codelists) {
    if (codelists.isEmpty()) {
      return this;
    }
    PxTable other = new PxTable(tables, table, site);
    codelists.forEach(
        (name, wanted) -> {
          String id = idOf(name);
          List<CodeList> offered = offered(id);
          other.applied.put(
              id,
              CodeList.named(wanted)
                  .filter(offered::contains)
                  .orElseThrow(
                      () ->
                          Problem.badRequest(
                              id
                                  + (offered.isEmpty()
                                      ? " has no code lists. Select its own values."
                                      : " has only the code lists "
                                          + offered.stream()
                                              .map(CodeList::code)
                                              .collect(Collectors.joining(", "))
                                          + "."))));
        });
    return other;
  }

  /** The ids of the code lists that it has been given, by the ids of their variables. */
  Map<String, String> codelists() {
    return applied.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, list -> list.getValue().code()));
  }

  /** A list of a level on which the table has no region would leave nothing to select. */
  List<CodeList> offered(String id) {
    return CodeList.of(table, variable(id)).stream()
        .filter(
            list ->
                !variable(id).kind().isPlace()
                    || !list.categories(tables, table, variable(id)).isEmpty())
        .toList();
  }

  PxSite site() {
    return site;
  }

  LocalDate updated() {
    return LocalDate.ofInstant(source.updated(), site.clock().getZone());
  }

  /** What a reader of the whole table should know, in English. */
  List<String> description() {
    return Stream.concat(
            source.description().stream(),
            Stream.of(site.remark()).filter(remark -> !remark.isEmpty()))
        .toList();
  }

  String id() {
    return table.name();
  }

  String title() {
    return site.language().text(table.layout().title());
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
    return ofSeveralYears || id.equals(Axis.CONTENTS)
        ? site.language().text(ofSeveralYears ? "variable.period" : "variable.contents")
        : tables.labels().variable(variable(id));
  }

  Axis axis(String id) {
    Variable variable = variable(id);
    CodeList list = applied.get(id);
    Stream<Category> categories =
        switch (id) {
          case Axis.TIME -> source.times().stream().map(Category::of);
          case Axis.CONTENTS -> variable.codes().stream().map(Category::of);
          default ->
              (list == null
                      ? tables.categories(table, variable, List.of())
                      : list.categories(tables, table, variable))
                  .stream();
        };
    return new Axis(
        id,
        label(id),
        list == null ? variable : list.replacing(table, variable),
        list == null ? List.of() : list.ageGroups(),
        categories.map(each -> Axis.presented(variable, each, tables.labels())).toList(),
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
    return tables.labels().unit(source.unit(table, content));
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
    Cube cube = tables.cube(query, source, description());
    return new Cube(
        id(),
        title(),
        units,
        title(),
        selected.stream().map(this::dimension).toList(),
        cube.values(),
        cube.notes(),
        tables.labels());
  }

  private Cube.Dimension dimension(Axis selected) {
    String id = selected.id();
    Map<String, String> units = new LinkedHashMap<>();
    if (id.equals(Axis.CONTENTS)) {
      selected.codes().forEach(content -> units.put(content, unit(content)));
    }
    boolean ofEveryone =
        Axis.ALL.equals(selected.omitted())
            && selected.variable().aggregation() == Variable.Aggregation.SUMMED
            && selected.categories().size() == axis(id).categories().size();
    return new Cube.Dimension(
        selected.variable(),
        id,
        selected.label(),
        id.equals(Axis.TIME)
            ? Cube.Role.TIME
            : id.equals(Axis.REGION) ? Cube.Role.PLACE : Cube.Role.OTHER,
        selected.categories(),
        new Cube.Total(
            selected.codes().stream()
                .filter(code -> code.equals(selected.omitted()))
                .findAny()
                .orElse(null),
            ofEveryone),
        units);
  }
}
