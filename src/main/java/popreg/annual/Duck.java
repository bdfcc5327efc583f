package popreg.annual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.duckdb.DuckDBConnection;
import org.duckdb.DuckDBDriver;
import popreg.kafka.Directories;

/** A DuckDB database in memory, which spills to a scratch directory and loads no extensions. */
final class Duck implements AutoCloseable {
  private static final String MEMORY_LIMIT = "1GB";

  /** Each thread needs its own buffers, which must all fit in the limit. */
  private static final int MOST_THREADS = 4;

  /** Reads one row of a result. */
  interface RowReader {
    void read(ResultSet row) throws SQLException;
  }

  private final DuckDBConnection connection;

  Duck(Path scratch) {
    Properties config = new Properties();
    config.put("autoinstall_known_extensions", "false");
    config.put("autoload_known_extensions", "false");
    config.put("memory_limit", MEMORY_LIMIT);
    config.put(
        "threads",
        Integer.toString(Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors())));
    // Otherwise the driver holds a whole result in memory.
    config.put(DuckDBDriver.JDBC_STREAM_RESULTS, "true");
    config.put("temp_directory", scratch.toString());
    try {
      connection = (DuckDBConnection) new DuckDBDriver().connect("jdbc:duckdb:", config);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** The Parquet file as a table. Its path is neither a pattern nor a list of partition values. */
  static String parquet(Path file) {
    return parquet(file, false);
  }

  private static String parquet(Path file, boolean numbered) {
    String exact = file.toAbsolutePath().toString().replaceAll("[*?\\[]", "[$0]");
    return "read_parquet("
        + literal(exact)
        + ", hive_partitioning = false, file_row_number = "
        + numbered
        + ")";
  }

  /** The same with the column {@code file_row_number}. */
  static String numbered(Path file) {
    return parquet(file, true);
  }

  static String literal(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  static IllegalStateException failure(SQLException cause) {
    return new IllegalStateException("The annual work failed", cause);
  }

  void execute(String sql) {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** Runs one of the scripts that lie beside this class. */
  void run(String script) throws IOException {
    try (InputStream sql = requireNonNull(Duck.class.getResourceAsStream(script), script)) {
      execute(new String(sql.readAllBytes(), UTF_8));
    }
  }

  /** Gives a query a name for the scripts to use. */
  void view(String name, String query) {
    execute("CREATE OR REPLACE VIEW " + name + " AS " + query);
  }

  void query(String sql, RowReader reader) {
    query(sql, List.of(), reader);
  }

  /** Users' text goes in as parameters. The reader must not use this connection. */
  void query(String sql, List<String> parameters, RowReader reader) {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int i = 0; i < parameters.size(); i++) {
        statement.setString(i + 1, parameters.get(i));
      }
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          reader.read(rows);
        }
      }
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** The one value that the query gives. */
  String text(String sql) {
    List<String> values = new ArrayList<>();
    query(sql, row -> values.add(row.getString(1)));
    return values.get(0);
  }

  /** Writes the query's result as a Parquet file, which appears whole or not at all. */
  void write(String query, Path file) throws IOException {
    Path draft = file.resolveSibling(file.getFileName() + ".new").toAbsolutePath();
    Files.createDirectories(draft.getParent());
    execute(
        "COPY ("
            + query
            + ") TO "
            + literal(draft.toString())
            + " (FORMAT parquet, COMPRESSION zstd)");
    Directories.publish(draft, file);
  }

  /** Makes an empty table, in the place of any of that name. Close the rows before it is read. */
  Rows table(String name, String columns) {
    execute("CREATE OR REPLACE TABLE " + name + " (" + columns + ")");
    try {
      return new Rows(connection.duplicate(), name);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      throw failure(e);
    }
  }
}
