package popreg.publish.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counted;
import popreg.demography.counts.Counts;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.overcoverage.Estimate;
import popreg.demography.region.Regions;
import popreg.publish.Words;
import popreg.register.RefusedException;
import popreg.register.figures.Tally;

/** Counts a cross-table. Every cell, a total too, is summed exactly and only then disclosed. */
public final class Tabulation {
  /** The cells are held on the heap. */
  public static final int MOST_CELLS = 2_000_000;

  private static final Category TOTAL = Category.of("total");

  /** The number that stands for a total in the cells. */
  private static final int OF_TOTAL = -1;

  private final Query query;
  private final List<Integer> years;
  private final List<Coding> codings;
  private final Map<Variable, Selection> selections = new HashMap<>();
  private final Map<Column, Set<String>> where = new EnumMap<>(Column.class);

  /** By the number of the year, and then that of a category of each variable. */
  private final Map<List<Integer>, Tally> cells = new HashMap<>();

  /** Each dimension's categories, with the number that stands for each in the cells. */
  private final List<Map<Category, Integer>> numbers = new ArrayList<>();

  private Tabulation(Query query, NavigableMap<Integer, Counts> counts, Regions regions) {
    this.query = query;
    years = List.copyOf(counts.keySet());
    codings =
        query.by().stream()
            .map(variable -> new Coding(variable, regions, query.ageGroups()))
            .toList();
    IntStream.rangeClosed(0, codings.size()).forEach(dimension -> numbers.add(new HashMap<>()));
    query
        .where()
        .forEach(
            (variable, typed) -> {
              Set<String> values = new TreeSet<>();
              counts.values().forEach(ofYear -> values.addAll(ofYear.values(variable.column())));
              Selection selection =
                  new Selection(new Coding(variable, regions, List.of()), typed, values);
              selections.put(variable, selection);
              where
                  .computeIfAbsent(variable.column(), unused -> values)
                  .removeIf(value -> !selection.keeps(value));
            });
    List<Column> columns = query.by().stream().map(Variable::column).distinct().toList();
    counts.forEach(
        (year, ofYear) -> {
          int period = number(0, Category.of(splitsYears() ? year.toString() : period()));
          ofYear.count(columns, where, counted -> add(counted, new ArrayList<>(List.of(period))));
        });
  }

  /** The table of one year or several, each with its counts. */
  public static CrossTable of(
      Query query, NavigableMap<Integer, Counts> counts, Regions regions, Disclosure disclosure) {
    return new Tabulation(query, counts, regions).finish(disclosure);
  }

  /**
   * Events are summed over a range of years. A stock cannot be, and its days are told apart anyway.
   */
  private boolean splitsYears() {
    return query.byYear() || (query.table().isStock() && !query.by().contains(Variables.DAY));
  }

  private String period() {
    return years.size() == 1
        ? years.get(0).toString()
        : years.get(0) + "-" + years.get(years.size() - 1);
  }

  /** The country is the total of the regions, and days, alternatives and contents have none. */
  private boolean hasTotal(Variable variable) {
    return query.totals()
        && variable.kind() != Variable.Kind.REGION
        && !variable.equals(Variables.DAY)
        && !variable.name().equals(Variables.CONTENTS)
        && !Variables.FACTORS.contains(variable);
  }

  private boolean shows(Variable variable, Category category) {
    Selection selection = selections.get(variable);
    return selection == null || selection.shows(category);
  }

  private int number(int dimension, Category category) {
    Map<Category, Integer> known = numbers.get(dimension);
    return known.computeIfAbsent(category, unused -> known.size());
  }

  /** Adds the records to every cell that begins with these categories and holds them. */
  private void add(Counted counted, List<Integer> cell) {
    int dimension = cell.size();
    if (dimension > codings.size()) {
      cells.merge(List.copyOf(cell), counted.tally(), Tally::plus);
      checkSize(cells.size());
      return;
    }
    Coding coding = codings.get(dimension - 1);
    cell.add(OF_TOTAL);
    if (hasTotal(coding.variable())) {
      add(counted, cell);
    }
    for (Category category : coding.of(counted.text(coding.variable().column()))) {
      if (shows(coding.variable(), category)) {
        cell.set(dimension, number(dimension, category));
        add(counted, cell);
      }
    }
    cell.remove(dimension);
  }

  private static void checkSize(long size) {
    if (size > MOST_CELLS) {
      throw new RefusedException(
          "The table would have more than "
              + Words.count(MOST_CELLS)
              + " cells. Take a variable out of --by, or select with --where.");
    }
  }

  /** A projection has no persons to hide: disclosure control applies to its input. */
  private long figure(Tally tally, Disclosure disclosure) {
    return query.table().equals(Table.PROJECTION)
        ? Math.round(Disclosure.EXACT.count(tally) / (double) ProjectedCounts.PARTS_OF_A_PERSON)
        : disclosure.count(tally);
  }

  private CrossTable finish(Disclosure disclosure) {
    // A category that only zeros are published for must not show that someone is in it.
    cells.values().removeIf(tally -> figure(tally, disclosure) == 0);
    List<CrossTable.Dimension> dimensions = new ArrayList<>();
    dimensions.add(
        new CrossTable.Dimension(
            CrossTable.YEAR,
            false,
            numbers.get(0).keySet().stream().sorted(Comparator.comparing(Category::code)).toList(),
            false));
    long size = dimensions.get(0).size();
    for (int i = 1; i <= codings.size(); i++) {
      dimensions.add(dimension(i));
      size *= dimensions.get(i).size();
      checkSize(size);
    }
    @Nullable Number[] values = new Number[(int) size];
    Arrays.fill(values, 0L);
    List<Map<Integer, Integer>> places =
        IntStream.range(0, dimensions.size()).mapToObj(i -> places(i, dimensions.get(i))).toList();
    cells.forEach(
        (cell, tally) -> {
          int position = 0;
          for (int i = 0; i < cell.size(); i++) {
            position =
                position * dimensions.get(i).size()
                    + requireNonNull(places.get(i).get(cell.get(i)));
          }
          values[position] = figure(tally, disclosure);
        });
    if (query.by().contains(Variables.MARKS)) {
      addRates(values);
    }
    return new CrossTable(
        query.table(),
        title(),
        dimensions,
        Arrays.asList(values),
        query.table().equals(Table.PROJECTION) ? List.of() : List.of(disclosure.notice()));
  }

  /**
   * Each cell's contents run from the population to the estimate and its rate, which is of the
   * printed counts.
   */
  private static void addRates(@Nullable Number[] values) {
    int contents = Variables.MARKS.codes().size();
    for (int rate = contents - 1; rate < values.length; rate += contents) {
      values[rate] =
          Estimate.perCent(
              requireNonNull(values[rate - 1]).longValue(),
              requireNonNull(values[rate + 1 - contents]).longValue());
    }
  }

  private CrossTable.Dimension dimension(int index) {
    Coding coding = codings.get(index - 1);
    Variable variable = coding.variable();
    Set<Integer> used =
        cells.keySet().stream().map(cell -> cell.get(index)).collect(Collectors.toSet());
    List<Category> categories =
        Stream.concat(
                coding.fixed().stream().filter(category -> shows(variable, category)),
                numbers.get(index).entrySet().stream()
                    .filter(entry -> used.contains(entry.getValue()))
                    .map(Map.Entry::getKey))
            .distinct()
            .sorted(coding.order())
            .collect(Collectors.toCollection(ArrayList::new));
    // No format can hold a variable without categories.
    boolean withTotal = hasTotal(variable) || categories.isEmpty();
    if (withTotal) {
      Category total = TOTAL;
      for (Set<String> taken = categories.stream().map(Category::code).collect(Collectors.toSet());
          taken.contains(total.code()); ) {
        total = Category.of(total.code() + "_");
      }
      categories.add(total);
    }
    return new CrossTable.Dimension(
        variable.name(), variable.kind().isPlace(), categories, withTotal);
  }

  /** Where each of the cells' numbers stands in the finished dimension. */
  private Map<Integer, Integer> places(int index, CrossTable.Dimension dimension) {
    Map<Integer, Integer> places = new HashMap<>();
    for (int place = 0; place < dimension.size(); place++) {
      boolean total = dimension.total() && place == dimension.size() - 1;
      places.put(total ? OF_TOTAL : number(index, dimension.categories().get(place)), place);
    }
    return places;
  }

  private String title() {
    StringBuilder title = new StringBuilder(query.table().subject()).append(", ").append(period());
    List<Variable> by =
        query.by().stream()
            .filter(variable -> !variable.name().equals(Variables.CONTENTS))
            .toList();
    if (!by.isEmpty()) {
      title.append(
          by.stream()
              .map(variable -> variable.name().replace('_', ' '))
              .collect(Collectors.joining(", ", ", by ", "")));
    }
    query
        .where()
        .forEach(
            (variable, typed) ->
                title
                    .append("; ")
                    .append(variable.name())
                    .append(" = ")
                    .append(String.join(", ", typed)));
    return title.toString();
  }
}
