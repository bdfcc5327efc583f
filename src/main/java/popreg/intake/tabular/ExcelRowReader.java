package popreg.intake.tabular;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import popreg.intake.unpack.ScannedFile;
import popreg.intake.values.NumberParser;
import popreg.register.RefusedException;

/**
 * One sheet of an Excel workbook. A number keeps all its digits, and a date is taken from its
 * value, not from how it is shown.
 */
public final class ExcelRowReader implements RowReader {
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*\\]|\\\\.");
  private static final Pattern ZEROS = Pattern.compile("0+(-0+)?");

  private final ScannedFile content;
  private final ReadableWorkbook workbook;
  private final Sheet sheet;
  private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
  private final Deque<Row> returned = new ArrayDeque<>();
  private int width;

  public ExcelRowReader(ScannedFile content, int index) throws IOException {
    this.content = content;
    workbook = open(content);
    sheet = workbook.getSheet(index).orElseThrow();
    try {
      rows = guarded(content, () -> sheet.openStream().iterator());
    } catch (RefusedException e) {
      workbook.close();
      throw e;
    }
  }

  private interface Step<T> {
    T take() throws IOException;
  }

  /**
   * The library throws many kinds of exception at a damaged file, and their messages may quote it.
   */
  private static <T> T guarded(ScannedFile content, Step<T> step) {
    try {
      return step.take();
    } catch (IOException | RuntimeException e) {
      throw content
          .source()
          .refusal("the workbook is damaged. Open it in a spreadsheet program, and save it again.");
    }
  }

  private static ReadableWorkbook open(ScannedFile content) {
    return guarded(
        content,
        () ->
            new ReadableWorkbook(
                requireNonNull(content.source().file()).toFile(), new ReadingOptions(true, true)));
  }

  /** The names of the sheets that are not hidden, by their positions. */
  static Map<Integer, String> visible(ScannedFile content) throws IOException {
    try (ReadableWorkbook workbook = open(content)) {
      return workbook
          .getSheets()
          .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
          .collect(
              Collectors.toMap(
                  Sheet::getIndex,
                  sheet -> String.valueOf(sheet.getName()),
                  (one, other) -> one,
                  TreeMap::new));
    }
  }

  @Override
  public @Nullable Row header(ToIntFunction<List<String>> knownNames) {
    List<Row> first = new ArrayList<>();
    int best = 0;
    for (Row row = read();
        row != null;
        row =
            first.size() <= MAX_TITLE_ROWS && knownNames.applyAsInt(row.cells()) < SURE_HEADER
                ? read()
                : null) {
      first.add(row);
      best =
          knownNames.applyAsInt(row.cells())
                  > Math.max(1, knownNames.applyAsInt(first.get(best).cells()))
              ? first.size() - 1
              : best;
    }
    if (first.isEmpty()) {
      return null;
    }
    returned.addAll(first.subList(best + 1, first.size()));
    width = first.get(best).cells().size();
    return first.get(best);
  }

  @Override
  public @Nullable Row next() {
    Row row = returned.isEmpty() ? read() : returned.pop();
    if (row == null || row.cells().size() >= width) {
      return row;
    }
    List<String> cells = new ArrayList<>(row.cells());
    cells.addAll(Collections.nCopies(width - cells.size(), ""));
    return new Row(row.line(), cells, null);
  }

  private @Nullable Row read() {
    while (guarded(content, rows::hasNext)) {
      Row row =
          guarded(
              content,
              () -> {
                org.dhatim.fastexcel.reader.Row stored = rows.next();
                return new Row(
                    stored.getRowNum(), stored.stream().map(ExcelRowReader::text).toList(), null);
              });
      if (!row.isBlankFrom(0)) {
        return row;
      }
    }
    return null;
  }

  /**
   * A formula that was never worked out stays a formula, so that it is not taken for an empty cell.
   */
  private static String text(@Nullable Cell cell) {
    Object value = cell == null ? null : cell.getValue();
    if (cell == null || value == null) {
      return cell != null && cell.getType() == CellType.FORMULA ? "=" + cell.getFormula() : "";
    }
    if (!(value instanceof BigDecimal number)) {
      return value.toString();
    }
    String format = requireNonNullElse(cell.getDataFormatString(), "");
    String pattern = LITERALS.matcher(format).replaceAll("").toLowerCase(Locale.ROOT);
    if (isDateFormat(requireNonNullElse(cell.getDataFormatId(), 0))
        || pattern.contains("yy")
        || pattern.contains("dd")
        || pattern.matches(".*d.*m.*|.*m.*d.*")) {
      return cell.asDate().toLocalDate().toString();
    }
    String digits = NumberParser.ofTyped(number.round(MathContext.DECIMAL64));
    String mask = format.replace("\\", "");
    // A format such as 0000 is how a spreadsheet keeps a code's leading zeros.
    return ZEROS.matcher(mask).matches() && digits.matches("\\d+")
        ? "0".repeat(Math.max(0, mask.replace("-", "").length() - digits.length())) + digits
        : digits;
  }

  private static boolean isDateFormat(int builtIn) {
    return (builtIn >= 14 && builtIn <= 17) || builtIn == 22;
  }

  @Override
  public long bytesRead() {
    return 0;
  }

  @Override
  public String describe() {
    return "Excel, sheet " + sheet.getName();
  }

  @Override
  public void close() throws IOException {
    workbook.close();
  }
}
