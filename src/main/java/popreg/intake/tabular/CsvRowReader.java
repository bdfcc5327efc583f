package popreg.intake.tabular;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import popreg.intake.unpack.CountingInputStream;
import popreg.intake.unpack.ScannedFile;
import popreg.register.spelling.NormalText;

/**
 * CSV. It is split into lines before it is parsed, so that a stray quote spoils its own row and not
 * those after it.
 */
public final class CsvRowReader implements RowReader {
  private static final int MAX_LINES_IN_A_ROW = 100;
  private static final int MAX_BLANK_LINES = 10_000;
  private static final String BAD_QUOTE =
      "a quote is not closed, or has text after it; mend or remove the quote";

  private final ScannedFile content;
  private final CountingInputStream bytes;
  private final LineReader lines;
  private CsvDialect dialect = new CsvDialect("");
  private List<String> header = List.of();
  private boolean quotedHeader;
  private boolean unquotedNa;

  CsvRowReader(ScannedFile content) throws IOException {
    this.content = content;
    bytes = content.open();
    lines = new LineReader(new InputStreamReader(bytes, content.charset()));
  }

  /** Each line is split at its own commonest separator, since a title does not show the table's. */
  @Override
  public @Nullable Row header(ToIntFunction<List<String>> knownNames) throws IOException {
    List<LineReader.Line> first = new ArrayList<>();
    int best = 0;
    int most = 1;
    while (most < SURE_HEADER && first.size() <= MAX_TITLE_ROWS) {
      LineReader.Line line = lines.next();
      if (line == null) {
        break;
      }
      if (first.isEmpty() && (line.isTooLong() || line.number() > MAX_BLANK_LINES)) {
        throw content
            .source()
            .refusal(
                "it is not CSV text: its first line is over "
                    + LineReader.LONGEST
                    + " characters long, or comes after "
                    + MAX_BLANK_LINES
                    + " empty ones.");
      }
      if (!NormalText.trim(line.text()).isEmpty()) {
        int known = knownNames.applyAsInt(headings(line));
        best = known > most ? first.size() : best;
        most = Math.max(most, known);
        first.add(line);
      }
    }
    if (first.isEmpty()) {
      return null;
    }
    lines.pushBack(first.subList(best + 1, first.size()));
    dialect = new CsvDialect(first.get(best).text());
    header = headings(first.get(best));
    quotedHeader = first.get(best).text().endsWith("\"");
    return new Row(first.get(best).number(), header, null);
  }

  private static List<String> headings(LineReader.Line line) {
    String text = line.text().replace("\uFEFF", "");
    CsvDialect own = new CsvDialect(text);
    return requireNonNullElse(own.cells(text), own.plainCells(text));
  }

  @Override
  public long bytesRead() {
    return bytes.count();
  }

  @Override
  public boolean hasUnquotedNa() {
    return unquotedNa;
  }

  @Override
  public String separator() {
    return dialect.separator();
  }

  @Override
  public String describe() {
    return "CSV in "
        + content.charset()
        + ", split at "
        + (separator().equals("\t") ? "tabs" : "'" + separator() + "'");
  }

  @Override
  public @Nullable Row next() throws IOException {
    for (LineReader.Line line = lines.next(); line != null; line = lines.next()) {
      Row row = rowFrom(line);
      if (line.isTooLong() || !row.isBlankFrom(0)) {
        return row;
      }
    }
    content.checkSize(bytes);
    return null;
  }

  private Row rowFrom(LineReader.Line line) throws IOException {
    String text = line.text();
    if (line.isTooLong()) {
      return new Row(
          line.number(),
          dialect.plainCells(text),
          "the line is longer than " + LineReader.LONGEST + " characters; shorten it");
    }
    List<String> cells = dialect.endsInQuotes(text) ? continued(text) : dialect.cells(text);
    if (cells == null) {
      return new Row(line.number(), dialect.plainCells(text), BAD_QUOTE);
    }
    if (quotedHeader && !unquotedNa && text.contains("NA") && text.contains("\"")) {
      unquotedNa = dialect.plainCells(text).contains("NA");
    }
    Row row = new Row(line.number(), cells, null);
    if (cells.size() >= header.size() && row.isBlankFrom(header.size())) {
      return row;
    }
    return new Row(line.number(), cells, widthFault(cells.size(), header.size()));
  }

  public static String widthFault(int ofRow, int ofHeader) {
    return "the row has "
        + ofRow
        + " fields and the header "
        + ofHeader
        + "; check its separators, and that it was not cut off";
  }

  /**
   * The cells of a record whose quoted cell runs on over the next lines. Null, with those lines
   * given back, if the quote is a stray one: it is never closed, or the lines are rows of their
   * own.
   */
  private @Nullable List<String> continued(String first) throws IOException {
    List<LineReader.Line> taken = new ArrayList<>();
    String text = first;
    int wholeRows = dialect.plainWidth(first) >= header.size() ? 1 : 0;
    while (dialect.endsInQuotes(text)
        && wholeRows < 2
        && taken.size() < MAX_LINES_IN_A_ROW
        && text.length() <= LineReader.LONGEST) {
      LineReader.Line next = lines.next();
      if (next == null) {
        break;
      }
      taken.add(next);
      text += '\n' + next.text();
      wholeRows += dialect.plainWidth(next.text()) >= header.size() ? 1 : 0;
    }
    List<String> cells =
        wholeRows < 2 && text.length() <= LineReader.LONGEST ? dialect.cells(text) : null;
    if (cells != null && cells.size() == header.size()) {
      return cells;
    }
    lines.pushBack(taken);
    return null;
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
