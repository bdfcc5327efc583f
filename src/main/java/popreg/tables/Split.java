package popreg.tables;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One dimension of a result while it is counted. Its categories are numbered as they turn up, and
 * put in order last.
 */
final class Split {
  /** The number of all categories together. */
  static final int TOTAL = 0;

  private final Variable variable;
  private final Coding coding;
  private final boolean listed;
  private final boolean hasTotal;

  /** Whether the total is counted, which it may be without being shown. */
  private final boolean countsTotal;

  private final boolean isContents;
  private final boolean isPeriod;
  private final boolean ofEveryone;
  private final Labels labels;
  private final UnaryOperator<String> unit;
  private final Predicate<Category> shown;
  private final List<Category> categories = new ArrayList<>(List.of(Category.of("total")));
  private final Map<String, Integer> numbers = new HashMap<>();
  private final Map<String, int[]> byValue = new HashMap<>();

  /** How many of the first categories are shown even if they are empty. */
  private final int alwaysShown;

  private Cube.@Nullable Dimension dimension;

  /** The filter is that of the same variable, if the query has one. */
  Split(Query.Grouping grouping, Query query, Source source, @Nullable ValueFilter filter) {

    Variable given = grouping.variable();
    variable =
        given.equals(Variables.ALL_YEARS) ? Variable.constant(given.name(), query.span()) : given;
    List<String> codes = grouping.codes();
    listed = codes != null;
    coding =
        listed
            ? Coding.listed(variable, source.tables, grouping.ageGroups())
            : new Coding(variable, source.tables, grouping.ageGroups());
    // The country is the total of the regions.
    boolean addsUp =
        variable.aggregation() == Variable.Aggregation.SUMMED && !variable.kind().isRegion();
    hasTotal = query.totals() && addsUp;
    ofEveryone = addsUp && filter == null;
    labels = source.tables.labels();
    unit = content -> labels.unit(source.unit(query.table(), content));
    countsTotal = hasTotal || (source.withholdsMarks() && variable.kind() == Variable.Kind.MARKS);
    isContents = variable.equals(query.table().contents());
    isPeriod = given.equals(Variables.ALL_YEARS) || given.equals(query.table().layout().period());
    if (codes != null) {
      codes.forEach(code -> number(Category.of(code)));
      shown = category -> numbers.containsKey(category.code());
    } else {
      shown =
          category ->
              filter == null
                  ? !isContents || variable.codes().contains(category.code())
                  : filter.shows(category);
      shownEvenIfEmpty(query, source).filter(shown).forEach(this::number);
    }
    alwaysShown = categories.size();
  }

  private Stream<Category> shownEvenIfEmpty(Query query, Source source) {
    if (variable.equals(query.table().layout().period())) {
      return query.periods().stream().map(Category::of);
    }
    if (variable.kind() == Variable.Kind.MONTH
        && variable.aggregation() == Variable.Aggregation.REQUIRED) {
      return source.times().stream()
          .filter(month -> query.periods().contains(month.substring(0, 4)))
          .map(Category::of);
    }
    return coding.fixed().stream();
  }

  Variable variable() {
    return variable;
  }

  /** Whether the query has listed its categories. */
  boolean isListed() {
    return listed;
  }

  boolean holds(String value) {
    return numbersOf(value).length > 0;
  }

  /** The numbers of the categories that count a record with this value. */
  int[] numbersOf(String value) {
    int[] found = byValue.get(value);
    if (found == null) {
      IntStream own = coding.of(value).stream().filter(shown).mapToInt(this::number);
      found = (countsTotal ? IntStream.concat(IntStream.of(TOTAL), own) : own).toArray();
      byValue.put(value, found);
    }
    return found;
  }

  private int number(Category category) {
    return numbers.computeIfAbsent(
        category.code(),
        unused -> {
          categories.add(category);
          return categories.size() - 1;
        });
  }

  /** How many numbers are in use, the total's included. */
  int size() {
    return categories.size();
  }

  Category category(int number) {
    return categories.get(number);
  }

  /**
   * Keeps the categories that are always shown and those that are used, and returns the place of
   * each number.
   */
  int[] finish(IntStream used) {
    BitSet kept = new BitSet();
    kept.set(0, alwaysShown);
    used.forEach(kept::set);
    kept.clear(TOTAL);
    List<Category> ordered =
        kept.stream().mapToObj(categories::get).collect(Collectors.toCollection(ArrayList::new));
    if (!listed) {
      ordered.sort(coding.order());
    }
    int[] places = new int[categories.size()];
    for (int place = 0; place < ordered.size(); place++) {
      places[requireNonNull(numbers.get(ordered.get(place).code()))] = place;
    }
    ordered.replaceAll(category -> labels.worded(variable, category));
    String total = null;
    // No format can hold a variable without categories.
    if (hasTotal || ordered.isEmpty()) {
      total = categories.get(TOTAL).code();
      while (numbers.containsKey(total) && kept.get(numbers.get(total))) {
        total += "_";
      }
      places[TOTAL] = ordered.size();
      ordered.add(labels.total(total));
    }
    Cube.Role role =
        isContents
            ? Cube.Role.CONTENTS
            : isPeriod
                ? Cube.Role.TIME
                : variable.kind().isPlace() ? Cube.Role.PLACE : Cube.Role.OTHER;
    Map<String, String> units = new LinkedHashMap<>();
    if (isContents) {
      ordered.forEach(content -> units.put(content.code(), unit.apply(content.code())));
    }
    dimension =
        new Cube.Dimension(
            variable,
            variable.name(),
            labels.variable(variable),
            role,
            ordered,
            new Cube.Total(total, ofEveryone),
            units);
    return places;
  }

  /** The finished dimension. */
  Cube.Dimension dimension() {
    return requireNonNull(dimension);
  }
}
