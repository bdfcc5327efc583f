package popreg.intake;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.register.spelling.NormalText;

/**
 * All cells of a table whose layout is not yet known, in their normal form.
 *
 * @param titles the lines that are known to stand above the table
 * @param rows those that are not empty
 * @param notes what the format keeps apart as such
 */
record Grid(List<String> titles, List<Row> rows, List<String> notes) {
  /** Statistics Sweden gives at most 150,000 figures in one download. */
  static final int MOST_CELLS = 10_000_000;

  private static final int SAMPLED_LINES = 200;
  private static final Pattern SPACED_CELL = Pattern.compile("\"([^\"]*)\"|(\\S+)");

  /** Any but a decimal comma. */
  private static final Pattern SEPARATOR = Pattern.compile("[;|]|\\S\\t\\S|\\D,|,\\D");

  private static final Pattern TITLE = Pattern.compile("(?i)[^;,|\\t]* (by|efter) .*");

  /** Of text, a sheet or a PX file. */
  static Grid of(TableSource source) throws IOException {
    return switch (source.content().format()) {
      case PX -> PxFile.read(source);
      case EXCEL -> ofSheet(source);
      default -> ofText(source);
    };
  }

  static void checkSize(TableSource source, long cells) {
    if (cells > MOST_CELLS) {
      throw source.refusal(
          "it has more than " + MOST_CELLS + " cells. Download fewer years or regions.");
    }
  }

  private static Row normal(long line, List<String> cells, @Nullable String fault) {
    return new Row(line, cells.stream().map(cell -> NormalText.of(Row.trim(cell))).toList(), fault);
  }

  private static Grid ofSheet(TableSource source) throws IOException {
    List<Row> rows = new ArrayList<>();
    long cells = 0;
    try (SheetRows sheet = new SheetRows(source.content(), source.sheet())) {
      for (Row row = sheet.next(); row != null; row = sheet.next()) {
        cells += row.cells().size();
        checkSize(source, cells);
        rows.add(normal(row.line(), row.cells(), null));
      }
    }
    return new Grid(List.of(), rows, List.of());
  }

  private static Grid ofText(TableSource source) throws IOException {
    try (Reader text = new InputStreamReader(source.content().open(), source.content().charset())) {
      Lines lines = new Lines(text);
      List<Lines.Line> sample = new ArrayList<>();
      for (Lines.Line line = next(lines, source);
          line != null;
          line = sample.size() < SAMPLED_LINES ? next(lines, source) : null) {
        sample.add(line);
      }
      lines.giveBack(sample);
      Layout layout = Layout.of(sample);
      Grid grid = new Grid(new ArrayList<>(), new ArrayList<>(), List.of());
      long cells = 0;
      for (Lines.Line line = next(lines, source); line != null; line = next(lines, source)) {
        cells += grid.add(line, layout);
        checkSize(source, cells);
      }
      return grid;
    }
  }

  private static Lines.@Nullable Line next(Lines lines, TableSource source) throws IOException {
    for (Lines.Line line = lines.next(); line != null; line = lines.next()) {
      if (line.isTooLong()) {
        throw source.refusal(
            "line "
                + line.number()
                + " is over "
                + Lines.LONGEST
                + " characters long. Put the years in rows.");
      }
      if (!Row.trim(line.text()).isEmpty()) {
        return new Lines.Line(line.number(), line.text().replace("\uFEFF", ""));
      }
    }
    return null;
  }

  /** Returns the number of cells. */
  private int add(Lines.Line line, Layout layout) {
    List<String> cells = layout.split().apply(line.text());
    Row row = normal(line.number(), cells, null);
    boolean fits = cells.size() >= layout.width() && row.isBlankFrom(layout.width());
    if (rows.isEmpty() && (!fits || TITLE.matcher(line.text()).matches())) {
      titles.add(NormalText.of(line.text().replace("\"", "").replace('\t', ' ')));
    } else if (!row.isBlankFrom(0)) {
      rows.add(
          fits
              ? row
              : normal(line.number(), cells, CsvRows.widthFault(cells.size(), layout.width())));
    }
    return cells.size();
  }

  /** How the lines split, and into how many cells most of them do. */
  private record Layout(Function<String, List<String>> split, int width, long lines) {
    /**
     * The separator that gives most lines the same number of cells. Spaces come last, since labels
     * have them.
     */
    static Layout of(List<Lines.Line> sample) {
      Stream<Layout> separated =
          Stream.of("\t", ";", "|", ",")
              .map(Dialect::new)
              .map(
                  dialect ->
                      of(
                          line -> requireNonNullElse(dialect.cells(line), dialect.plainCells(line)),
                          sample));
      Layout spaced =
          of(
              Layout::atSpaces,
              sample.stream()
                  .filter(
                      line -> !SEPARATOR.matcher(line.text().replaceAll("\"[^\"]*\"", "x")).find())
                  .toList());
      return Stream.concat(separated, Stream.of(spaced))
          .reduce((best, next) -> next.lines > best.lines ? next : best)
          .orElseThrow();
    }

    private static Layout of(Function<String, List<String>> split, List<Lines.Line> sample) {
      return sample.stream()
          .map(line -> split.apply(line.text()).size())
          .filter(width -> width > 1)
          .collect(Collectors.groupingBy(width -> width, TreeMap::new, Collectors.counting()))
          .entrySet()
          .stream()
          .map(width -> new Layout(split, width.getKey(), width.getValue()))
          .reduce(new Layout(split, 1, 0), (best, next) -> next.lines >= best.lines ? next : best);
    }

    private static List<String> atSpaces(String line) {
      return SPACED_CELL
          .matcher(line)
          .results()
          .map(cell -> requireNonNullElse(cell.group(1), cell.group()))
          .toList();
    }
  }
}
