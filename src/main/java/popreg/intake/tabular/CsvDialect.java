package popreg.intake.tabular;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a file's lines split into cells. */
public final class CsvDialect {
  private static final String SEPARATORS = ",;\t|";
  private static final char QUOTE = '"';

  private final char separator;
  private final CsvReader.CsvReaderBuilder parser;

  /** The dialect whose separator is the commonest in the header. */
  public CsvDialect(String header) {
    char best = SEPARATORS.charAt(0);
    for (int i = 1; i < SEPARATORS.length(); i++) {
      if (count(header, SEPARATORS.charAt(i)) > count(header, best)) {
        best = SEPARATORS.charAt(i);
      }
    }
    separator = best;
    parser = CsvReader.builder().fieldSeparator(separator).trimWhitespacesAroundQuotes(true);
  }

  private static long count(String line, char wanted) {
    return line.chars().filter(c -> c == wanted).count();
  }

  /** How many cells the line has if quotes mean nothing. */
  long plainWidth(String line) {
    return count(line, separator) + 1;
  }

  String separator() {
    return String.valueOf(separator);
  }

  /** Whether the text ends inside a quoted cell. A quote opens one only at the start of a cell. */
  boolean endsInQuotes(String text) {
    if (text.indexOf(QUOTE) < 0) {
      return false;
    }
    boolean quoted = false;
    boolean mayOpen = true;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == QUOTE && (quoted || mayOpen)) {
        quoted = !quoted;
      } else if (!quoted) {
        mayOpen = c == separator || (mayOpen && c == ' ');
      }
    }
    return quoted;
  }

  /** The cells of one record; null if its quotes are misplaced. */
  public @Nullable List<String> cells(String text) {
    if (text.indexOf(QUOTE) < 0) {
      return plainCells(text);
    }
    if (endsInQuotes(text)) {
      return null;
    }
    try {
      return parser.ofSingleCsvRecord(text).getFields();
    } catch (CsvParseException e) {
      return null;
    }
  }

  /** The cells if quotes mean nothing. */
  public List<String> plainCells(String text) {
    List<String> cells = new ArrayList<>();
    int start = 0;
    for (int end = text.indexOf(separator); end >= 0; end = text.indexOf(separator, start)) {
      cells.add(text.substring(start, end));
      start = end + 1;
    }
    cells.add(text.substring(start));
    return cells;
  }
}
