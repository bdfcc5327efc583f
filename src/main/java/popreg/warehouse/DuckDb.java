package popreg.warehouse;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.duckdb.DuckDBConnection;
import org.duckdb.DuckDBDriver;
import org.duckdb.DuckDBFunctions;
import org.duckdb.DuckDBScalarFunctionBuilder;
import org.jspecify.annotations.Nullable;
import popreg.files.Directories;

/** A DuckDB database in memory, which spills to a scratch directory and loads no extensions. */
public final class DuckDb implements AutoCloseable {
  private static final int MEMORY_GB = 1;

  /** Each thread needs its own buffers, which must all fit in the limit. */
  private static final int THREADS = Math.min(4, Runtime.getRuntime().availableProcessors());

  /** Reads one row of a result. */
  public interface RowReader {
    void read(ResultSet row) throws SQLException;
  }

  /** Turns one row of a result into a value. */
  public interface RowMapper<T> {
    T map(ResultSet row) throws SQLException;
  }

  /** Work on a connection of its own. */
  public interface Job {
    void run(DuckDb database) throws IOException;
  }

  /** A query could not be run, for example because a file is damaged or the disk is full. */
  public static final class QueryFailedException extends IllegalStateException {
    private static final long serialVersionUID = 1;

    QueryFailedException(SQLException cause) {
      super("A query on the local files failed", cause);
    }
  }

  private final DuckDBConnection connection;
  private final Map<String, String> variables = new HashMap<>();

  /** Null if one thread has the database; else how long a query may take, or zero for no limit. */
  private @Nullable Duration sharedLimit;

  /**
   * A database for one thread, whose tables, views and variables last from one query to the next.
   */
  public DuckDb(Path scratch) {
    Properties config = new Properties();
    config.put("autoinstall_known_extensions", "false");
    config.put("autoload_known_extensions", "false");
    config.put("memory_limit", MEMORY_GB + "GB");
    config.put("threads", Integer.toString(THREADS));
    // Otherwise the driver holds a whole result in memory.
    config.put(DuckDBDriver.JDBC_STREAM_RESULTS, "true");
    config.put("temp_directory", scratch.toString());
    try {
      connection = (DuckDBConnection) new DuckDBDriver().connect("jdbc:duckdb:", config);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  private DuckDb(DuckDb first) {
    try {
      connection = first.connection.duplicate();
    } catch (SQLException e) {
      throw failure(e);
    }
    first.variables.forEach(this::set);
  }

  /** A database in which many threads may query files that never change. */
  public static DuckDb shared(Path scratch, Duration longestQuery) {
    DuckDb database = new DuckDb(scratch);
    database.sharedLimit = longestQuery;
    database.execute("SET GLOBAL parquet_metadata_cache = true");
    return database;
  }

  /**
   * For rows that are staged and read only once: a checkpoint compresses them, which doubles their
   * load.
   */
  public void skipCheckpoints() {
    execute("SET checkpoint_threshold = '1TB'");
  }

  /** The enum constant that a column holds the code of. */
  public static <E extends Enum<E>> E constant(Class<E> type, String code) {
    return Enum.valueOf(type, code.toUpperCase(Locale.ROOT));
  }

  /** The Parquet file as a table. Its path is neither a pattern nor a list of partition values. */
  public static String parquet(Path file) {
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
  public static String numbered(Path file) {
    return parquet(file, true);
  }

  public static String literal(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  static String literal(LocalDate day) {
    return "DATE '" + day + "'";
  }

  public static RuntimeException failure(SQLException cause) {
    return cause instanceof SQLTimeoutException
        ? new TimeLimitException()
        : new QueryFailedException(cause);
  }

  public void execute(String sql) {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** Gives a variable the value of an SQL expression. */
  public void set(String variable, Object value) {
    execute("SET VARIABLE " + variable + " = " + value);
    variables.put(variable, value.toString());
  }

  /**
   * Runs jobs that do not depend on each other, two at a time: DuckDB writes a wide file with one
   * thread, and Java reads a result with one. A job whose query fails is done again alone, since
   * the other may have taken the memory.
   */
  public void sideBySide(List<Job> jobs) throws IOException {
    Queue<Job> left = new ConcurrentLinkedQueue<>(jobs);
    Queue<Job> failed = new ConcurrentLinkedQueue<>();
    if (THREADS > 1) {
      // A caller spins while one of DuckDB's threads has its task, so that thread is left out.
      execute("SET external_threads = 2; SET memory_limit = '" + 2 * MEMORY_GB + "GB'");
      Lanes.run(lane -> runBesideAnother(left, failed));
      execute("SET memory_limit = '" + MEMORY_GB + "GB'");
    }
    left.addAll(failed);
    for (Job job : left) {
      job.run(this);
    }
  }

  private void runBesideAnother(Queue<Job> left, Queue<Job> failed) throws IOException {
    try (DuckDb own = new DuckDb(this)) {
      for (Job job = left.poll(); job != null; job = left.poll()) {
        try {
          job.run(own);
        } catch (QueryFailedException e) {
          failed.add(job);
        }
      }
      own.execute("SET external_threads = 1");
    }
  }

  /** A column type for a few known texts, which is sorted and written much faster than text. */
  public static String enumOf(Stream<String> texts) {
    return texts.map(DuckDb::literal).collect(Collectors.joining(", ", "ENUM (", ")"));
  }

  /** Runs one of the scripts of the annual work. */
  public void run(String script) throws IOException {
    try (InputStream sql =
        requireNonNull(DuckDb.class.getResourceAsStream("/popreg/annual/" + script), script)) {
      execute(new String(sql.readAllBytes(), UTF_8));
    }
  }

  /**
   * Gives queries a function from text to a value of this type. Several threads may call it at
   * once.
   */
  public <T> void function(String name, Class<T> type, Function<String, T> body) {
    try (DuckDBScalarFunctionBuilder function = DuckDBFunctions.scalarFunction()) {
      function
          .withName(name)
          .withParameter(String.class)
          .withReturnType(type)
          .withFunction(body)
          .register(connection);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** Gives a query a name for the scripts to use. */
  public void view(String name, String query) {
    execute("CREATE OR REPLACE VIEW " + name + " AS " + query);
  }

  public void query(String sql, RowReader reader) {
    query(sql, List.of(), reader);
  }

  /** Users' text goes in as parameters. The reader must not use this connection. */
  public void query(String sql, List<String> parameters, RowReader reader) {
    try (DuckDBConnection own = sharedLimit == null ? null : connection.duplicate();
        PreparedStatement statement = requireNonNullElse(own, connection).prepareStatement(sql)) {
      if (sharedLimit != null) {
        statement.setQueryTimeout((int) sharedLimit.toSeconds());
      }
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

  public <T> List<T> list(String sql, List<String> parameters, RowMapper<T> mapper) {
    List<T> values = new ArrayList<>();
    query(sql, parameters, row -> values.add(mapper.map(row)));
    return values;
  }

  /** The one value that the query gives. */
  public String text(String sql) {
    return list(sql, List.of(), row -> row.getString(1)).get(0);
  }

  public long number(String sql) {
    return Long.parseLong(text(sql));
  }

  /** Writes the query's result as a Parquet file, which appears whole or not at all. */
  public void write(String query, Path file) throws IOException {
    Path draft = file.resolveSibling(file.getFileName() + ".new").toAbsolutePath();
    Files.createDirectories(draft.getParent());
    execute(
        "COPY ("
            + query
            + ") TO "
            + literal(draft.toString())
            + " (FORMAT parquet, COMPRESSION zstd, COMPRESSION_LEVEL 1, WRITE_BLOOM_FILTER false)");
    Directories.publish(draft, file);
  }

  /**
   * Makes an empty table, in the place of any of that name. Close the rows before it is read.
   * Several threads may make tables at once, if none runs a query meanwhile.
   */
  public synchronized TableAppender table(String name, String columns) {
    execute("CREATE OR REPLACE TABLE " + name + " (" + columns + ")");
    return appender(name);
  }

  /** One more way into a table, for another thread. */
  public TableAppender appender(String table) {
    try {
      return new TableAppender(connection.duplicate(), table);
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
