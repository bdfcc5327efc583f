package popreg.intake.tabular;

import java.io.IOException;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The rows of a table as one format holds them. */
public interface RowReader extends AutoCloseable {
  /** How many rows may stand above the header. */
  int MAX_TITLE_ROWS = 30;

  /** A row with this many known names is the header, without looking further. */
  int SURE_HEADER = 3;

  /**
   * Moves past the row that has most known column names, or else past the first, and gives it. Null
   * if there is no row.
   */
  @Nullable Row header(ToIntFunction<List<String>> knownNames) throws IOException;

  /** The next row, with a cell for each of the header's or else a fault; null at the end. */
  @Nullable Row next() throws IOException;

  /** How many of the source's bytes have been read. */
  long bytesRead();

  /** What stands between two cells, where that is text. */
  default String separator() {
    return ",";
  }

  /**
   * Whether a row so far has had a bare NA among quoted texts, which is how R writes a missing
   * value.
   */
  default boolean hasUnquotedNa() {
    return false;
  }

  /** Describes the format in a few words. */
  String describe();

  @Override
  void close() throws IOException;
}
