package popreg.intake.tabular;

import java.util.Iterator;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Rows that are on the heap. */
public final class ListRowReader implements RowReader {
  private final List<String> header;
  private final Iterator<Row> rows;

  public ListRowReader(List<String> header, List<Row> rows) {
    this.header = header;
    this.rows = rows.iterator();
  }

  @Override
  public Row header(ToIntFunction<List<String>> knownNames) {
    return new Row(0, header, null);
  }

  @Override
  public @Nullable Row next() {
    return rows.hasNext() ? rows.next() : null;
  }

  @Override
  public long bytesRead() {
    return 0;
  }

  @Override
  public String describe() {
    return "a published table";
  }

  @Override
  public void close() {}
}
