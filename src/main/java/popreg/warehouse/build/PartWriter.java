package popreg.warehouse.build;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.warehouse.DuckDb;
import popreg.warehouse.Manifest;
import popreg.warehouse.Part;
import popreg.warehouse.TableAppender;
import popreg.warehouse.Warehouse;

/**
 * Adds a topic's new records to one part of the warehouse. It writes one new file, which takes in
 * the files that hold a replaced key and the latest small ones, so that a part has few files and a
 * large one is seldom written again.
 */
public final class PartWriter implements AutoCloseable {
  /** A file is merged into the next one unless it has this many times as many rows. */
  private static final int GROWTH = 3;

  private final Supplier<DuckDb> database;
  private final Warehouse warehouse;
  private final Part part;
  private final String newRows;
  private final String newKeys;
  private @Nullable TableAppender rows;
  private @Nullable TableAppender keys;

  /** It asks for the database only once there is a record. */
  public PartWriter(Supplier<DuckDb> database, Warehouse warehouse, Part part) {
    this.database = database;
    this.warehouse = warehouse;
    this.part = part;
    newRows = "new_" + part.code();
    newKeys = newRows + "_keys";
  }

  /**
   * Takes a record, and returns what its rows are to be given to. A record with no rows removes its
   * key.
   */
  public Consumer<@Nullable Object[]> add(String key, long position) {
    if (rows == null || keys == null) {
      rows = database.get().table(newRows, part.columns());
      keys = database.get().table(newKeys, "key VARCHAR, position BIGINT");
    }
    if (part.isKeyed()) {
      keys.add(key, position);
    }
    TableAppender table = rows;
    return values -> {
      @Nullable Object[] row = new Object[values.length + 2];
      row[0] = key;
      row[1] = position;
      System.arraycopy(values, 0, row, 2, values.length);
      table.add(row);
    };
  }

  /** Also takes the rows of a query, for a part that is not keyed and has been given a record. */
  void addAll(String query) {
    database.get().execute("INSERT INTO " + newRows + " " + query);
  }

  /** Writes what has been added, and returns the part's files from now on. */
  public List<Manifest.Segment> finish(List<Manifest.Segment> before) throws IOException {
    if (rows == null) {
      return before;
    }
    close();
    long size = database.get().number("SELECT count(*) FROM " + newRows);
    if (size == 0 && !part.isKeyed()) {
      return before;
    }
    List<Manifest.Segment> kept = new ArrayList<>(before);
    List<Manifest.Segment> merged = new ArrayList<>();
    for (int i = before.size() - 1; i >= 0; i--) {
      Manifest.Segment segment = before.get(i);
      if (segment.rows() <= GROWTH * size || (part.isKeyed() && holdsNewKey(segment))) {
        merged.add(kept.remove(i));
        size += segment.rows();
      }
    }
    String old = part.rowsIn(warehouse.directory(), merged);
    String all =
        part.isKeyed()
            ? """
              FROM (%s) ANTI JOIN %s USING (key) UNION ALL FROM %s
              SEMI JOIN (SELECT key, max(position) AS position FROM %2$s GROUP BY key) USING (key, position)
              """
                .formatted(old, newKeys, newRows)
            : old + " UNION ALL FROM " + newRows;
    Path file = warehouse.newFile(part.code() + ".parquet");
    DuckDb sql = database.get();
    sql.write("FROM (" + all + ") ORDER BY " + part.order(), file);
    sql.execute("DROP TABLE " + newRows + "; DROP TABLE " + newKeys);
    kept.add(Manifest.Segment.of(file, sql));
    return kept;
  }

  private boolean holdsNewKey(Manifest.Segment segment) {
    return database
            .get()
            .number(
                "SELECT count(*) FROM ("
                    + part.rowsIn(warehouse.directory(), List.of(segment))
                    + ") SEMI JOIN "
                    + newKeys
                    + " USING (key)")
        > 0;
  }

  @Override
  public void close() {
    Stream.of(rows, keys).filter(Objects::nonNull).forEach(TableAppender::close);
    rows = null;
    keys = null;
  }
}
