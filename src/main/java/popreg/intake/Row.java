package popreg.intake;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A record of a file, as it came, and its cells in our spelling. */
final class Row {
  /** Gives the cells of a table's rows in our spelling. */
  interface Reader {
    int columns();

    String read(Row row, int column);
  }

  private final long line;
  private final List<String> cells;
  private final @Nullable String fault;
  private final @Nullable Reader reader;

  /** Those that have been read, so that each is read and reported once. */
  private final @Nullable String[] spelled;

  Row(long line, List<String> cells, @Nullable String fault) {
    this(line, cells, fault, null);
  }

  private Row(long line, List<String> cells, @Nullable String fault, @Nullable Reader reader) {
    this.line = line;
    this.cells = cells;
    this.fault = fault;
    this.reader = reader;
    spelled = new String[reader == null ? 0 : reader.columns()];
  }

  Row readBy(Reader other) {
    return new Row(line, cells, fault, other);
  }

  /** Its first line, counted from 1. */
  long line() {
    return line;
  }

  List<String> cells() {
    return cells;
  }

  /** Why its cells cannot be matched to the header, if they cannot. */
  @Nullable String fault() {
    return fault;
  }

  /** The cell in our spelling; empty for column -1, which stands for one that the file lacks. */
  String cell(int column) {
    if (column < 0) {
      return "";
    }
    String text = spelled[column];
    if (text == null) {
      text = requireNonNull(reader).read(this, column);
      spelled[column] = text;
    }
    return text;
  }

  /** The cell as it came, trimmed. */
  String raw(int column) {
    return trim(cells.get(column));
  }

  boolean isBlankFrom(int column) {
    for (int i = column; i < cells.size(); i++) {
      if (!raw(i).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  /** Removes white space, and the no-break spaces and byte order marks that look like it. */
  static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isInvisible(text.charAt(start))) {
      start++;
    }
    while (start < end && isInvisible(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isInvisible(char c) {
    if (c > ' ' && c < 0x7F) {
      return false;
    }
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B';
  }
}
