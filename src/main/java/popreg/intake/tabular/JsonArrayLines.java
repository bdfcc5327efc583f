package popreg.intake.tabular;

import java.io.IOException;
import java.io.Reader;
import popreg.intake.unpack.SourceFile;

/** Gives a JSON array as JSON Lines: each element on a line of its own, however it was laid out. */
final class JsonArrayLines extends Reader {
  private final SourceFile source;
  private final Reader array;
  private int depth;
  private boolean inText;
  private boolean escaped;

  JsonArrayLines(SourceFile source, Reader array) {
    this.source = source;
    this.array = array;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    int read = array.read(buffer, offset, length);
    if (read < 0 && depth > 0) {
      throw source.refusal("its JSON array is cut off. Fetch the file again.");
    }
    for (int i = offset; i < offset + read; i++) {
      buffer[i] = next(buffer[i]);
    }
    return read;
  }

  private char next(char c) {
    if (inText) {
      inText = escaped || c != '"';
      escaped = !escaped && c == '\\';
      return c;
    }
    inText = c == '"';
    return switch (c) {
      case '[', '{' -> depth++ == 0 ? ' ' : c;
      case ']', '}' -> --depth == 0 ? '\n' : c;
      case ',' -> depth == 1 ? '\n' : c;
      case '\r', '\n' -> ' ';
      default -> c;
    };
  }

  @Override
  public void close() throws IOException {
    array.close();
  }
}
