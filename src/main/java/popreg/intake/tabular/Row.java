package popreg.intake.tabular;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import popreg.register.spelling.NormalText;

/** A record of a file, as it came, and its cells in our spelling. */
public final class Row {
  /** Gives the cells of a table's rows in our spelling. */
  public interface Reader {
    int columns();

    String read(Row row, int column);
  }

  private final long line;
  private final List<String> cells;
  private final @Nullable String fault;
  private final @Nullable Reader reader;

  /** The cells that have been read, kept so that each is read and reported only once. */
  private final @Nullable String[] spelled;

  public Row(long line, List<String> cells, @Nullable String fault) {
    this(line, cells, fault, null);
  }

  private Row(long line, List<String> cells, @Nullable String fault, @Nullable Reader reader) {
    this.line = line;
    this.cells = cells;
    this.fault = fault;
    this.reader = reader;
    spelled = new String[reader == null ? 0 : reader.columns()];
  }

  public Row readBy(Reader other) {
    return new Row(line, cells, fault, other);
  }

  /** The row's first line in the file, counted from 1. */
  public long line() {
    return line;
  }

  public List<String> cells() {
    return cells;
  }

  /** Why its cells cannot be matched to the header, if they cannot. */
  public @Nullable String fault() {
    return fault;
  }

  /** The cell in our spelling; empty for column -1, which stands for one that the file lacks. */
  public String cell(int column) {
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
  public String raw(int column) {
    return NormalText.trim(cells.get(column));
  }

  public boolean isBlankFrom(int column) {
    for (int i = column; i < cells.size(); i++) {
      if (!raw(i).isEmpty()) {
        return false;
      }
    }
    return true;
  }
}
