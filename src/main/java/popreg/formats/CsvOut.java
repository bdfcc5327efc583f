package popreg.formats;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import popreg.files.WholeFile;

/** Writes CSV in which text stays text when a spreadsheet opens it. */
public final class CsvOut {
  private static final String FORMULA_STARTS = "=+-@\t\r";
  private static final Pattern NUMBER = Pattern.compile("-\\d+(\\.\\d+)?");

  private final CsvWriter csv;

  /** Begins with the header. The caller flushes and closes the writer. */
  public CsvOut(Writer writer, List<String> header) {
    this(writer, header, ',');
  }

  public CsvOut(Writer writer, List<String> header, char separator) {
    this(writer, header, separator, LineDelimiter.LF);
  }

  public CsvOut(Writer writer, List<String> header, char separator, LineDelimiter lineEnd) {
    csv =
        CsvWriter.builder()
            .fieldSeparator(separator)
            .lineDelimiter(lineEnd)
            .bufferSize(0)
            .build(writer);
    row(header);
  }

  /** Writes a file with the header and the rows that {@code body} gives. */
  public static void write(Path file, List<String> header, Consumer<CsvOut> body)
      throws IOException {
    WholeFile.write(file, writer -> body.accept(new CsvOut(writer, header)));
  }

  /** Writes each value's text; null is empty, and a fraction has all its digits and no exponent. */
  public void row(List<? extends @Nullable Object> values) {
    List<String> cells = new ArrayList<>(values.size());
    for (Object value : values) {
      cells.add(cell(value));
    }
    csv.writeRecord(cells);
  }

  private static String cell(@Nullable Object value) {
    if (value instanceof BigDecimal number) {
      return number.toPlainString();
    }
    if (value instanceof Double number) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    String text = value == null ? "" : value.toString();
    String start = text.stripLeading();
    boolean formula =
        !start.isEmpty()
            && FORMULA_STARTS.indexOf(start.charAt(0)) >= 0
            && !NUMBER.matcher(text).matches();
    return formula ? "'" + text : text;
  }
}
