package popreg.intake;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A record of a file, as it came.
 *
 * @param line its first line, counted from 1
 * @param fault why its cells cannot be matched to the header, if they cannot
 * @param readers for each column, what gives its cell in our spelling
 */
record Row(
    long line, List<String> cells, @Nullable String fault, List<Function<Row, String>> readers) {

  Row(long line, List<String> cells, @Nullable String fault) {
    this(line, cells, fault, List.of());
  }

  /** The cell in our spelling; empty for column -1, which stands for one that the file lacks. */
  String cell(int column) {
    return column < 0 ? "" : readers.get(column).apply(this);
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
