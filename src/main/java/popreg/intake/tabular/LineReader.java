package popreg.intake.tabular;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lines of a text, numbered from 1, with any of the three line ends. */
public final class LineReader {
  /** The most characters in a line, far above any real row. Any further ones are dropped. */
  public static final int LONGEST = 65_536;

  /** A line without its end. One that is too long is cut after {@code LONGEST + 1} characters. */
  public record Line(long number, String text) {
    public boolean isTooLong() {
      return text.length() > LONGEST;
    }
  }

  private final Reader reader;
  private final char[] buffer = new char[LONGEST];
  private final StringBuilder text = new StringBuilder();
  private final Deque<Line> returned = new ArrayDeque<>();
  private int position;
  private int limit;
  private long number;
  private boolean afterCarriageReturn;
  private boolean insideLongLine;

  public LineReader(Reader reader) {
    this.reader = reader;
  }

  public @Nullable Line next() throws IOException {
    if (!returned.isEmpty()) {
      return returned.pop();
    }
    // Put off until now, so that a huge file with no line ends is refused without being read.
    while (insideLongLine) {
      read();
    }
    return read() ? new Line(++number, text.toString()) : null;
  }

  /** Has these lines come next again. */
  public void pushBack(List<Line> lines) {
    for (int i = lines.size() - 1; i >= 0; i--) {
      returned.push(lines.get(i));
    }
  }

  /** Reads up to a line end or the length limit. False at the end of the text. */
  private boolean read() throws IOException {
    text.setLength(0);
    insideLongLine = false;
    while (position < limit || fill()) {
      if (afterCarriageReturn && buffer[position] == '\n') {
        position++;
      }
      afterCarriageReturn = false;
      int start = position;
      int stop = Math.min(limit, start + LONGEST + 1 - text.length());
      while (position < stop && buffer[position] != '\n' && buffer[position] != '\r') {
        position++;
      }
      text.append(buffer, start, position - start);
      if (position < stop) {
        afterCarriageReturn = buffer[position++] == '\r';
        return true;
      }
      if (text.length() > LONGEST) {
        insideLongLine = true;
        return true;
      }
    }
    return !text.isEmpty();
  }

  private boolean fill() throws IOException {
    position = 0;
    limit = Math.max(0, reader.read(buffer));
    return limit > 0;
  }
}
