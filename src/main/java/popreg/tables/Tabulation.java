package popreg.tables;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counted;
import popreg.demography.overcoverage.Estimate;
import popreg.demography.overcoverage.Mark;
import popreg.language.Language;
import popreg.language.Notes;
import popreg.register.RefusedException;
import popreg.register.figures.Tally;

/**
 * Sums a source's rows into the cells of one query. Every cell, a total too, is summed exactly and
 * only then disclosed.
 */
final class Tabulation {
  /** A cube's cells are held on the heap. */
  static final int MOST_CELLS = 2_000_000;

  private static final int MOST_NOTES = 50;
  private static final int ROWS_BETWEEN_TIME_CHECKS = 4096;

  /** A cell's sums. Two cells are equal if they have the same categories. */
  private static final class Cell {
    private final int[] categories;
    private Tally tally = Tally.ZERO;
    private @Nullable Double amount;

    Cell(int[] categories) {
      this.categories = categories;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Cell cell && Arrays.equals(categories, cell.categories);
    }

    /**
     * The usual factor of 31 is smaller than most dimensions, so it would give many cells one hash.
     */
    @Override
    public int hashCode() {
      int hash = 0;
      for (int category : categories) {
        hash = hash * 0x9E3779B1 + category;
      }
      return hash;
    }
  }

  private final Query query;
  private final Source source;
  private final Tables tables;
  private final int mostCells;
  private final List<Split> splits;
  private final Map<Column, Predicate<String>> conditions = new LinkedHashMap<>();
  private final Map<Cell, Cell> cells = new HashMap<>();
  private final Cell probe;

  /** The dimension of the marks if those of small groups are withheld, and else -1. */
  private final int marks;

  /** What each note is about, and its English text. */
  private final Set<Map.Entry<String, String>> notes = new LinkedHashSet<>();

  private String period = "";
  private long rows;

  /** Reads the source. */
  Tabulation(Query query, Source source, Tables tables, int mostCells) {
    this.query = query;
    this.source = source;
    this.tables = tables;
    this.mostCells = mostCells;
    Map<Variable, ValueFilter> filters = new HashMap<>();
    query.where().forEach((variable, typed) -> filters.put(variable, filter(variable, typed)));
    filters.forEach((variable, filter) -> require(variable, filter::keeps));
    query
        .only()
        .forEach(
            (variable, code) -> {
              Coding coding = new Coding(variable, tables, List.of());
              require(
                  variable,
                  value -> coding.of(value).stream().anyMatch(each -> each.code().equals(code)));
            });
    splits =
        query.by().stream()
            .map(each -> new Split(each, query, source, filters.get(each.variable())))
            .toList();
    splits.stream()
        .filter(Split::isListed)
        .forEach(split -> require(split.variable(), split::holds));
    marks =
        source.withholdsMarks()
            ? splits.stream().map(split -> split.variable().column()).toList().indexOf(Column.MARKS)
            : -1;
    if (source.withholdsMarks() && marks < 0 && uses(Column.MARKS)) {
      throw new IllegalArgumentException("Protected marks can be selected only as a dimension");
    }
    probe = new Cell(new int[splits.size()]);
    for (String each : query.periods()) {
      period = each;
      tables.checkTime();
      source.read(period, this);
    }
  }

  private ValueFilter filter(Variable variable, List<String> typed) {
    Set<String> occurring = new TreeSet<>();
    query.periods().forEach(each -> occurring.addAll(source.values(each, variable.column())));
    return new ValueFilter(
        new Coding(variable, tables, List.of()), typed, occurring, tables.labels());
  }

  private void require(Variable variable, Predicate<String> condition) {
    if (!variable.column().equals(Column.PERIOD)) {
      conditions.merge(variable.column(), condition, Predicate::and);
    }
  }

  /** The columns that the result is split by. */
  List<Column> columns() {
    return splits.stream()
        .map(split -> split.variable().column())
        .filter(column -> !column.equals(Column.PERIOD))
        .distinct()
        .toList();
  }

  /** The columns of which only some values are wanted. */
  Set<Column> filteredColumns() {
    return conditions.keySet();
  }

  boolean uses(Column column) {
    return conditions.containsKey(column) || columns().contains(column);
  }

  boolean keeps(Column column, String value) {
    Predicate<String> condition = conditions.get(column);
    return condition == null || condition.test(value);
  }

  /** Adds records that meet every condition. */
  void add(Counted records) {
    add(records::text, 0, cell -> cell.tally = cell.tally.plus(records.tally()));
  }

  /**
   * Adds a figure that is no count of records, or that has been through disclosure control, if its
   * row is wanted.
   */
  void add(Map<Column, String> row, double amount) {
    if (row.entrySet().stream().allMatch(value -> keeps(value.getKey(), value.getValue()))) {
      add(row::get, 0, cell -> cell.amount = amount + requireNonNullElse(cell.amount, 0.0));
    }
  }

  /** Adds to every cell that holds the row and has the probe's categories before this dimension. */
  private void add(Function<Column, @Nullable String> row, int dimension, Consumer<Cell> addition) {
    if (dimension < splits.size()) {
      Split split = splits.get(dimension);
      Column column = split.variable().column();
      for (int category :
          split.numbersOf(
              column.equals(Column.PERIOD) ? period : requireNonNull(row.apply(column)))) {
        probe.categories[dimension] = category;
        add(row, dimension + 1, addition);
      }
      return;
    }
    Cell cell = cells.get(probe);
    if (cell == null) {
      cell = new Cell(probe.categories.clone());
      cells.put(cell, cell);
      checkSize(cells.size());
    }
    addition.accept(cell);
    if (++rows % ROWS_BETWEEN_TIME_CHECKS == 0) {
      tables.checkTime();
    }
  }

  /** Something to bear in mind about some of the cells. */
  void note(String about, String text) {
    if (!text.isEmpty()) {
      notes.add(
          notes.size() < MOST_NOTES
              ? Map.entry(about + ": ", text)
              : Map.entry("", Notes.of("more")));
    }
  }

  private void checkSize(long size) {
    if (size > mostCells) {
      throw new RefusedException(
          "The table would have more than "
              + Words.count(mostCells)
              + " cells. Take a variable out of --by, or select with --where.");
    }
  }

  /** The figure as it may be printed. */
  private @Nullable Number figure(Cell cell) {
    if (cell.amount == null) {
      return tables.disclosure().count(cell.tally);
    }
    if (!Double.isFinite(cell.amount)) {
      return null;
    }
    int decimals =
        source.decimals(code(Column.MEASURE, i -> splits.get(i).category(cell.categories[i])));
    BigDecimal rounded =
        BigDecimal.valueOf(cell.amount)
            .setScale(decimals, RoundingMode.HALF_UP)
            .stripTrailingZeros();
    return rounded.scale() > 0 ? rounded : (Number) rounded.longValue();
  }

  /** A cell's code in the dimension on this column; empty if there is none. */
  private String code(Column column, IntFunction<Category> categories) {
    for (int i = 0; i < splits.size(); i++) {
      if (splits.get(i).variable().column().equals(column)) {
        return categories.apply(i).code();
      }
    }
    return "";
  }

  /**
   * Finishes the dimensions, and returns the figures by their places in them. A category with only
   * zeros is left out, so that it cannot show that someone is in it.
   */
  private List<Map.Entry<int[], Number>> figures() {
    List<Map.Entry<int[], Number>> figures = new ArrayList<>();
    for (Cell cell : cells.keySet()) {
      if (marks >= 0) {
        addMarks(cell, figures);
        continue;
      }
      Number figure = figure(cell);
      if (figure != null && !(source.isCount() && figure.longValue() == 0)) {
        figures.add(Map.entry(cell.categories, figure));
      }
    }
    for (int i = 0; i < splits.size(); i++) {
      int dimension = i;
      int[] places =
          splits.get(i).finish(figures.stream().mapToInt(each -> each.getKey()[dimension]));
      figures.forEach(each -> each.getKey()[dimension] = places[each.getKey()[dimension]]);
    }
    return figures;
  }

  /**
   * If the cell is a group's total, adds its population, and its other marks unless it is small.
   */
  private void addMarks(Cell group, List<Map.Entry<int[], Number>> figures) {
    if (group.categories[marks] != Split.TOTAL || tables.disclosure().count(group.tally) == 0) {
      return;
    }
    Split split = splits.get(marks);
    for (int mark = Split.TOTAL + 1; mark < split.size(); mark++) {
      if (isPopulation(split.category(mark))
          || tables.disclosure().showsOvercoverageOf(group.tally)) {
        Cell cell = new Cell(group.categories.clone());
        cell.categories[marks] = mark;
        figures.add(
            Map.entry(
                cell.categories, tables.disclosure().count(cells.getOrDefault(cell, cell).tally)));
      }
    }
  }

  private static boolean isPopulation(Category mark) {
    return mark.code().equals(Mark.POPULATION.code());
  }

  /** The counts that are not zero, by their codes, in the order of the dimensions. */
  Map<List<String>, Long> nonZeroCounts() {
    Map<List<String>, Long> counts = new LinkedHashMap<>();
    figures().stream()
        .sorted(Map.Entry.comparingByKey(Arrays::compare))
        .forEach(
            each ->
                counts.put(
                    IntStream.range(0, splits.size())
                        .mapToObj(
                            i ->
                                splits.get(i).dimension().categories().get(each.getKey()[i]).code())
                        .toList(),
                    each.getValue().longValue()));
    return counts;
  }

  /** The result, with these notes before those about single cells. */
  Cube cube(List<String> tableNotes) {
    List<Map.Entry<int[], Number>> figures = figures();
    List<Cube.Dimension> dimensions = splits.stream().map(Split::dimension).toList();
    long size = 1;
    for (Cube.Dimension dimension : dimensions) {
      size *= dimension.size();
      checkSize(size);
    }
    @Nullable Number[] values = new Number[(int) size];
    Table table = query.table();
    Language language = tables.language();
    Cube cube =
        new Cube(
            table.name(),
            language.text(table.subject()),
            tables.labels().unit(table.unit()),
            query.title(tables.labels()),
            dimensions,
            Arrays.asList(values),
            Stream.concat(
                    tableNotes.stream().map(language::note),
                    notes.stream().map(note -> note.getKey() + language.note(note.getValue())))
                .toList(),
            tables.labels());
    for (Map.Entry<int[], Number> figure : figures) {
      int position = 0;
      for (int i = 0; i < dimensions.size(); i++) {
        position = position * dimensions.get(i).size() + figure.getKey()[i];
      }
      values[position] = figure.getValue();
    }
    for (int i = 0; source.isCount() && i < values.length; i++) {
      int position = i;
      if (values[i] == null
          && (marks < 0 || isPopulation(cube.cell(position).get(marks)))
          && source.hasCell(column -> code(column, cube.cell(position)::get))) {
        values[i] = 0L;
      }
    }
    if (cube.hasRates()) {
      addRates(values);
    }
    return cube;
  }

  /**
   * Each cell's contents run from the population to the estimate and its rate, which is of the
   * printed counts.
   */
  private static void addRates(@Nullable Number[] values) {
    int contents = Variables.MARKS_AND_RATE.codes().size();
    for (int rate = contents - 1; rate < values.length; rate += contents) {
      Number estimated = values[rate - 1];
      values[rate] =
          estimated == null
              ? null
              : Estimate.perCent(
                  estimated.longValue(), requireNonNull(values[rate + 1 - contents]).longValue());
    }
  }
}
