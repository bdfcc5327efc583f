package popreg.warehouse;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import popreg.files.Directories;

/** Writes rows that are in memory as a Parquet file. */
public final class ParquetRows {
  /** The types of column, by their names in SQL. Their values are strings, longs and doubles. */
  public enum Type {
    VARCHAR,
    BIGINT,
    DOUBLE
  }

  private ParquetRows() {}

  /**
   * Writes the file to the stream.
   *
   * @param columns in order
   * @param about texts for the file's metadata, by their keys
   */
  public static void write(
      Map<String, Type> columns,
      Consumer<Consumer<@Nullable Object[]>> rows,
      Map<String, String> about,
      OutputStream out)
      throws IOException {
    Path scratch = Files.createTempDirectory("popreg-");
    try (DuckDb database = new DuckDb(scratch)) {
      String declared =
          columns.entrySet().stream()
              .map(
                  column -> '"' + column.getKey().replace("\"", "\"\"") + "\" " + column.getValue())
              .collect(Collectors.joining(", "));
      try (TableAppender table = database.table("cells", declared)) {
        rows.accept(table::add);
      }
      Path file = scratch.resolve("cells.parquet");
      database.execute(
          "COPY cells TO %s (FORMAT parquet, COMPRESSION zstd, KV_METADATA {%s})"
              .formatted(
                  DuckDb.literal(file.toString()),
                  new TreeMap<>(about)
                      .entrySet().stream()
                          .map(
                              text ->
                                  DuckDb.literal(text.getKey())
                                      + ": "
                                      + DuckDb.literal(text.getValue()))
                          .collect(Collectors.joining(", "))));
      Files.copy(file, out);
    } finally {
      Directories.delete(scratch);
    }
  }
}
