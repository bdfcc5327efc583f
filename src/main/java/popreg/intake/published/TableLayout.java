package popreg.intake.published;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import popreg.intake.tabular.Mapping;
import popreg.intake.tabular.Row;
import popreg.intake.values.AgeParser;
import popreg.intake.values.NumberParser;
import popreg.register.spelling.MissingValues;

/** Where a published table has its titles, headings, labels and figures. */
final class TableLayout {
  /** How a note begins that gives the day to which the figures refer. */
  static final String REFERENCE_DAY = "Referenstid: ";

  /** The footnotes. */
  final List<String> notes = new ArrayList<>();

  /** The lines above the headings. */
  final List<String> titles;

  /** The rows from below the headings to the last that has a figure. Footnotes are left out. */
  final List<Row> body;

  /** Each column of labels, with its heading or an empty text. */
  final NavigableMap<Integer, String> labelColumns = new TreeMap<>();

  /** Each column of figures, with the headings above it. */
  final NavigableMap<Integer, List<String>> figureColumns = new TreeMap<>();

  private TableLayout(List<String> titles, List<Row> body) {
    this.titles = titles;
    this.body = body;
  }

  /** Finds the layout, or returns empty if the grid has no figures under a heading. */
  static Optional<TableLayout> of(CellGrid grid, Mapping mapping) {
    List<Row> rows = grid.rows();
    int first =
        IntStream.range(1, rows.size()).filter(i -> beginsFigures(rows, i)).findFirst().orElse(0);
    if (first == 0) {
      return Optional.empty();
    }
    int width = rows.get(first).cells().size();
    int lastFigure =
        IntStream.range(0, width)
            .filter(column -> isFigure(cell(rows.get(first), column)))
            .max()
            .orElseThrow();
    int end = rows.size();
    while (!hasFigures(rows.get(end - 1)) && cell(rows.get(end - 1), lastFigure).isEmpty()) {
      end--;
    }
    // Below the headings, an outer label may have a row to itself.
    int below = first;
    while (below > 0 && !isHeading(rows.get(below - 1), lastFigure, mapping)) {
      below--;
    }
    int top = below - 1;
    while (top > 0
        && rows.get(top - 1).line() == rows.get(top).line() - 1
        && isUpperHeading(rows.get(top - 1), rows.get(first))) {
      top--;
    }
    if (top < 0) {
      return Optional.empty();
    }
    TableLayout layout =
        new TableLayout(
            Stream.concat(
                    grid.titles().stream(),
                    rows.subList(0, top).stream().map(row -> String.join(" ", row.cells()).strip()))
                .toList(),
            rows.subList(below, end));
    layout.notes.addAll(grid.notes());
    rows.subList(end, rows.size())
        .forEach(row -> layout.notes.add(String.join(" ", row.cells()).strip()));
    layout.sortColumns(rows.subList(top, below), mapping);
    return Optional.of(layout);
  }

  static String cell(Row row, int column) {
    return column < row.cells().size() ? row.cells().get(column) : "";
  }

  private static boolean isFigure(String cell) {
    return NumberParser.isNumber(cell)
        || (!cell.isEmpty() && MissingValues.isMissing(cell) && cell.length() <= 6);
  }

  private static boolean hasFigures(Row row) {
    return row.cells().stream().skip(1).anyMatch(TableLayout::isFigure)
        && row.cells().stream().filter(cell -> !cell.isEmpty()).count() > 1;
  }

  /** A row of years is a heading, unless it also names a sex or an age. */
  private static boolean beginsFigures(List<Row> rows, int position) {
    List<String> cells = rows.get(position).cells();
    boolean years =
        cells.stream().filter(TableLayout::isFigure).allMatch(LabelVariable::isYear)
            && cells.stream()
                .noneMatch(
                    cell ->
                        LabelVariable.isSex(cell)
                            || (!isFigure(cell)
                                && AgeParser.parse(AgeParser.plain(cell)).isPresent()));
    return hasFigures(rows.get(position)) && !years;
  }

  private static boolean isHeading(Row row, int lastFigure, Mapping mapping) {
    return !cell(row, lastFigure).isEmpty()
        || row.cells().stream()
                .filter(cell -> LabelVariable.named(cell, mapping).isPresent())
                .count()
            > 1;
  }

  /** A title begins at the left, and an upper heading over a figure. */
  private static boolean isUpperHeading(Row row, Row firstFigures) {
    return IntStream.range(1, row.cells().size())
        .anyMatch(column -> !cell(row, column).isEmpty() && isFigure(cell(firstFigures, column)));
  }

  /** An upper heading holds for the columns to its right, until the next one. */
  private void sortColumns(List<Row> headings, Mapping mapping) {
    String[] carried = new String[headings.size()];
    Arrays.fill(carried, "");
    int width =
        Stream.concat(headings.stream(), body.stream())
            .mapToInt(row -> row.cells().size())
            .max()
            .orElse(0);
    for (int i = 0; i < width; i++) {
      int column = i;
      List<String> own = headings.stream().map(row -> cell(row, column)).toList();
      String lowest =
          own.stream().filter(heading -> !heading.isEmpty()).reduce("", (upper, lower) -> lower);
      if (LabelVariable.named(lowest, mapping).isPresent()
          || holdsText(column)
          || (lowest.isEmpty() && figureColumns.isEmpty())) {
        labelColumns.put(column, lowest);
      } else if (!lowest.isEmpty()) {
        int firstOwn =
            own.indexOf(
                own.stream().filter(heading -> !heading.isEmpty()).findFirst().orElseThrow());
        IntStream.range(firstOwn, own.size()).forEach(row -> carried[row] = own.get(row));
        figureColumns.put(
            column, Stream.of(carried).filter(heading -> !heading.isEmpty()).toList());
      }
    }
  }

  private boolean holdsText(int column) {
    List<String> sample =
        body.stream()
            .map(row -> cell(row, column))
            .filter(cell -> !cell.isEmpty())
            .limit(100)
            .toList();
    return 2 * sample.stream().filter(cell -> !isFigure(cell)).count() > sample.size();
  }
}
