package popreg.tables;

import static java.util.Objects.requireNonNull;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.counts.Column;
import popreg.demography.lifetable.RegisterTables;
import popreg.language.Language;
import popreg.register.Coded;
import popreg.register.RefusedException;

/**
 * What is asked of a table.
 *
 * @param periods the table's periods to read, in order
 * @param by the dimensions of the result, in order
 * @param where the values to keep, as a user typed them; one that cannot occur is refused
 * @param only the one category to keep of each of these variables, by its exact code
 */
public record Query(
    Table table,
    List<String> periods,
    List<Grouping> by,
    Map<Variable, List<String>> where,
    Map<Variable, String> only,
    boolean totals) {

  private static final int OLDEST_GROUP = 100;

  /**
   * One dimension of the result.
   *
   * @param ageGroups the lowest age of each group; empty for single years, or the usual five
   * @param codes the categories to give, from {@link Tables#categories}; null for those that occur
   */
  public record Grouping(
      Variable variable, List<Integer> ageGroups, @Nullable List<String> codes) {}

  /** The table in these periods, summed over everything. */
  public static Query of(Table table, Collection<?> periods) {
    return new Query(table, List.of(), List.of(), Map.of(), Map.of(), false).in(periods);
  }

  /** A table of the releases, as one release gave it. */
  public static Query ofRelease(Table table, YearMonth release) {
    return of(table, List.of(release.getYear())).only("release", release);
  }

  public Query in(Collection<?> others) {
    return new Query(table, others.stream().map(String::valueOf).toList(), by, where, only, totals);
  }

  public Query by(Grouping grouping) {
    return new Query(
        table,
        periods,
        Stream.concat(by.stream(), Stream.of(grouping)).toList(),
        where,
        only,
        totals);
  }

  /** The query with more dimensions, which are named by their variables. */
  public Query by(String... names) {
    Query split = this;
    for (String name : names) {
      split = split.by(new Grouping(table.variable(name), List.of(), null));
    }
    return split;
  }

  /** The query with only these values of a variable. */
  public Query where(String name, Collection<?> values) {
    Map<Variable, List<String>> more = new LinkedHashMap<>(where);
    more.put(table.variable(name), values.stream().map(String::valueOf).toList());
    return new Query(table, periods, by, more, only, totals);
  }

  public Query only(String name, Object code) {
    return only(table.variable(name), code);
  }

  public Query only(Variable variable, Object code) {
    Map<Variable, String> more = new HashMap<>(only);
    more.put(variable, code instanceof Coded coded ? coded.code() : code.toString());
    return new Query(table, periods, by, where, more, totals);
  }

  /**
   * Reads the words of a call, and refuses those that the table does not know. The result has the
   * period first, and no periods yet.
   */
  public static Query parse(
      Table table, List<String> by, List<String> where, List<Integer> ageGroups, boolean totals) {
    Set<Variable> split = new LinkedHashSet<>();
    Variable period = table.layout().period();
    Predicate<String> isPeriod = name -> TypedNames.normal(name).equals(period.name());
    boolean summed =
        period.equals(Variables.YEAR) && !table.stock() && by.stream().noneMatch(isPeriod);
    split.add(summed ? Variables.ALL_YEARS : period);
    table.variables().stream()
        .filter(each -> each.aggregation() == Variable.Aggregation.REQUIRED)
        .forEach(split::add);
    by.stream()
        .filter(isPeriod.negate())
        .map(table::variable)
        .filter(each -> !each.equals(table.contents()))
        .forEach(split::add);
    Map<Variable, List<String>> selected = parseConditions(table, where);
    if (!ageGroups.isEmpty()) {
      checkAgeGroups(split, ageGroups);
    }
    for (Variable variable : table.variables()) {
      if (variable.aggregation() == Variable.Aggregation.DEFAULTED && !split.contains(variable)) {
        boolean shown =
            !variable.usual().isEmpty() && table.layout().shown().contains(variable.name());
        if (selected.containsKey(variable)
            ? requireNonNull(selected.get(variable)).size() > 1
            : shown) {
          split.add(variable);
        } else if (!variable.usual().isEmpty()) {
          selected.putIfAbsent(variable, List.of(variable.usual()));
        }
      }
    }
    Stream.ofNullable(table.contents()).forEach(split::add);
    List<Integer> groups = ageGroups.size() == 1 ? every(ageGroups.get(0)) : ageGroups;
    return new Query(
        table,
        List.of(),
        split.stream().map(each -> new Grouping(each, groups, null)).toList(),
        selected,
        Map.of(),
        totals);
  }

  private static Map<Variable, List<String>> parseConditions(Table table, List<String> where) {
    Map<Variable, List<String>> selected = new LinkedHashMap<>();
    for (String condition : where) {
      String[] sides = condition.split("=", 2);
      if (sides.length < 2 || sides[1].isBlank()) {
        throw new RefusedException(
            "--where takes VARIABLE=VALUE, such as sex=F, age=20-64 or county=01,03.");
      }
      Variable variable = table.variable(sides[0]);
      if (selected.put(variable, Stream.of(sides[1].split(",", -1)).map(String::strip).toList())
          != null) {
        throw new RefusedException(
            "--where has "
                + variable.name()
                + " twice, which could mean both or either. Give it once, as a range such as 30-39 or a list such as F,M.");
      }
    }
    return selected;
  }

  private static void checkAgeGroups(Set<Variable> split, List<Integer> ages) {
    if (split.stream().noneMatch(each -> each.kind().isAge())) {
      throw new RefusedException("--age-groups needs an age in --by.");
    }
    for (int i = 0; i < ages.size(); i++) {
      if (ages.get(i) <= (i > 0 ? ages.get(i - 1) : ages.size() == 1 ? 0 : -1)) {
        throw new RefusedException(
            "--age-groups takes a width, such as 10, or each group's lowest age in rising order, such as 0,18,65.");
      }
    }
  }

  /**
   * The query with a dimension for each variable that it selects by, so that every cell's
   * categories say whom it counts. Ages are cut where a selected range begins or ends.
   */
  public Query withSelectionAsDimensions() {
    List<Grouping> all = new ArrayList<>(by);
    where.forEach(
        (variable, typed) -> {
          if (variable.kind() == Variable.Kind.DELAY_GROUP) {
            throw new RefusedException(
                "This format cannot name a part of a delay_group. Select by delay.");
          }
          int place = all.stream().map(Grouping::variable).toList().indexOf(variable);
          Grouping given = place < 0 ? null : all.get(place);
          SortedSet<Integer> lowest = new TreeSet<>(given == null ? List.of() : given.ageGroups);
          if (given != null && lowest.isEmpty() && variable.kind() == Variable.Kind.AGE_GROUP) {
            lowest.addAll(every(5));
          }
          if (variable.kind().isAge() && (given == null || !lowest.isEmpty())) {
            lowest.addAll(ValueFilter.cuts(typed));
          }
          Grouping grouping = new Grouping(variable, List.copyOf(lowest), null);
          if (given == null) {
            all.add(all.size() - (table.contents() == null ? 0 : 1), grouping);
          } else {
            all.set(place, grouping);
          }
        });
    return new Query(table, periods, all, where, only, totals);
  }

  /** Groups of this width, up to an open one at 100 or just below. */
  public static List<Integer> every(int years) {
    return IntStream.iterate(
            0, age -> age <= Math.max(years, OLDEST_GROUP) && age >= 0, age -> age + years)
        .boxed()
        .toList();
  }

  /** The periods as one, such as 2019 or 2015-2019. */
  String span() {
    String first = periods.get(0);
    return periods.size() == 1
        ? first
        : !table.layout().period().equals(Variables.YEAR)
            ? first + "/" + periods.get(periods.size() - 1)
            : first.split("-", 2)[0]
                + "-"
                + RegisterTables.lastYear(periods.get(periods.size() - 1));
  }

  String title(Labels labels) {
    Language language = labels.language();
    StringBuilder title =
        new StringBuilder(language.text(table.subject())).append(", ").append(span());
    List<String> names =
        by.stream()
            .map(Grouping::variable)
            .filter(
                variable ->
                    !variable.column().equals(Column.PERIOD) && !variable.equals(table.contents()))
            .map(labels::variable)
            .toList();
    if (!names.isEmpty()) {
      title.append(", ").append(language.text("title.by", String.join(", ", names)));
    }
    where.forEach(
        (variable, typed) ->
            title
                .append("; ")
                .append(language.readsCodes() ? variable.name() : labels.variable(variable))
                .append(" = ")
                .append(
                    typed.stream()
                        .map(text -> labels.worded(variable, Category.of(text)).label())
                        .collect(Collectors.joining(", "))));
    return title.toString();
  }
}
