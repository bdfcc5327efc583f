package popreg.intake.published;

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
import popreg.intake.tabular.CsvDialect;
import popreg.intake.tabular.CsvRowReader;
import popreg.intake.tabular.ExcelRowReader;
import popreg.intake.tabular.LineReader;
import popreg.intake.tabular.Row;
import popreg.intake.tabular.TableSource;
import popreg.register.spelling.NormalText;

/**
 * All cells of a table whose layout is not yet known, in their normal form.
 *
 * @param titles the lines that are known to stand above the table
 * @param rows the rows that are not empty
 * @param notes what the format keeps apart as such
 */
record CellGrid(List<String> titles, List<Row> rows, List<String> notes) {
  /** Statistics Sweden gives at most 150,000 figures in one download. */
  static final int MAX_CELLS = 10_000_000;

  private static final int SAMPLED_LINES = 200;
  private static final Pattern SPACED_CELL = Pattern.compile("\"([^\"]*)\"|(\\S+)");

  /** Matches any cell separator, but not a decimal comma. */
  private static final Pattern SEPARATOR = Pattern.compile("[;|]|\\S\\t\\S|\\D,|,\\D");

  private static final Pattern TITLE = Pattern.compile("(?i)[^;,|\\t]* (by|efter) .*");

  /** Reads the cells of a text file, a sheet or a PX file. */
  static CellGrid of(TableSource source) throws IOException {
    return switch (source.content().format()) {
      case PX -> PxReader.read(source);
      case EXCEL -> ofSheet(source);
      default -> ofText(source);
    };
  }

  static void checkSize(TableSource source, long cells) {
    if (cells > MAX_CELLS) {
      throw source.refusal(
          "it has more than " + MAX_CELLS + " cells. Download fewer years or regions.");
    }
  }

  private static Row normal(long line, List<String> cells, @Nullable String fault) {
    return new Row(
        line, cells.stream().map(cell -> NormalText.of(NormalText.trim(cell))).toList(), fault);
  }

  private static CellGrid ofSheet(TableSource source) throws IOException {
    List<Row> rows = new ArrayList<>();
    long cells = 0;
    try (ExcelRowReader sheet = new ExcelRowReader(source.content(), source.sheet())) {
      for (Row row = sheet.next(); row != null; row = sheet.next()) {
        cells += row.cells().size();
        checkSize(source, cells);
        rows.add(normal(row.line(), row.cells(), null));
      }
    }
    return new CellGrid(List.of(), rows, List.of());
  }

  private static CellGrid ofText(TableSource source) throws IOException {
    try (Reader text = new InputStreamReader(source.content().open(), source.content().charset())) {
      LineReader lines = new LineReader(text);
      List<LineReader.Line> sample = new ArrayList<>();
      for (LineReader.Line line = next(lines, source);
          line != null;
          line = sample.size() < SAMPLED_LINES ? next(lines, source) : null) {
        sample.add(line);
      }
      lines.pushBack(sample);
      Layout layout = Layout.of(sample);
      CellGrid grid = new CellGrid(new ArrayList<>(), new ArrayList<>(), List.of());
      long cells = 0;
      for (LineReader.Line line = next(lines, source); line != null; line = next(lines, source)) {
        cells += grid.add(line, layout);
        checkSize(source, cells);
      }
      return grid;
    }
  }

  private static LineReader.@Nullable Line next(LineReader lines, TableSource source)
      throws IOException {
    for (LineReader.Line line = lines.next(); line != null; line = lines.next()) {
      if (line.isTooLong()) {
        throw source.refusal(
            "line "
                + line.number()
                + " is over "
                + LineReader.LONGEST
                + " characters long. Put the years in rows.");
      }
      if (!NormalText.trim(line.text()).isEmpty()) {
        return new LineReader.Line(line.number(), line.text().replace("\uFEFF", ""));
      }
    }
    return null;
  }

  /** Returns the number of cells. */
  private int add(LineReader.Line line, Layout layout) {
    List<String> cells = layout.split().apply(line.text());
    Row row = normal(line.number(), cells, null);
    boolean fits = cells.size() >= layout.width() && row.isBlankFrom(layout.width());
    if (rows.isEmpty() && (!fits || TITLE.matcher(line.text()).matches())) {
      titles.add(NormalText.of(line.text().replace("\"", "").replace('\t', ' ')));
    } else if (!row.isBlankFrom(0)) {
      rows.add(
          fits
              ? row
              : normal(
                  line.number(), cells, CsvRowReader.widthFault(cells.size(), layout.width())));
    }
    return cells.size();
  }

  /** How the lines split, and into how many cells most of them do. */
  private record Layout(Function<String, List<String>> split, int width, long lines) {
    /**
     * The separator that gives most lines the same number of cells. Spaces come last, since labels
     * have them.
     */
    static Layout of(List<LineReader.Line> sample) {
      Stream<Layout> separated =
          Stream.of("\t", ";", "|", ",")
              .map(CsvDialect::new)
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

    private static Layout of(Function<String, List<String>> split, List<LineReader.Line> sample) {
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
