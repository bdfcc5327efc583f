package popreg.warehouse;

import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.IdentityHashMap;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;
import org.jspecify.annotations.Nullable;
import popreg.register.Coded;

/** Appends rows to a table, on a connection of its own so that a query can be read meanwhile. */
public final class TableAppender implements AutoCloseable {
  private final DuckDBConnection connection;
  private final DuckDBAppender appender;
  private final IdentityHashMap<Coded, String> codes = new IdentityHashMap<>();
  private long count;

  public TableAppender(DuckDBConnection connection, String table) throws SQLException {
    this.connection = connection;
    // Otherwise each 2,048 rows are a transaction, whose commit copies them once more.
    connection.setAutoCommit(false);
    try (Statement first = connection.createStatement()) {
      // The driver begins a transaction at a statement, and not at an appender.
      first.execute("SELECT 1");
    }
    appender = connection.createAppender(table);
    // The threads that use it take turns, each after the one before has ended.
    appender.unsafeBreakThreadConfinement();
  }

  /** Each value must have its column's type. Enums go in as their codes. */
  public void add(@Nullable Object... values) {
    try {
      appender.beginRow();
      for (Object value : values) {
        append(value);
      }
      appender.endRow();
    } catch (SQLException e) {
      throw DuckDb.failure(e);
    }
    count++;
  }

  private void append(@Nullable Object value) throws SQLException {
    if (value == null) {
      appender.appendNull();
    } else if (value instanceof String text) {
      appender.append(text);
    } else if (value instanceof Integer number) {
      appender.append(number);
    } else if (value instanceof LocalDate date) {
      appender.append(date);
    } else if (value instanceof Boolean flag) {
      appender.append(flag);
    } else if (value instanceof Long number) {
      appender.append(number);
    } else if (value instanceof Double number) {
      appender.append(number);
    } else {
      appender.append(
          value instanceof Coded coded
              ? codes.computeIfAbsent(coded, Coded::code)
              : value.toString());
    }
  }

  public long count() {
    return count;
  }

  @Override
  public void close() {
    try (connection) {
      if (!appender.isClosed()) {
        appender.close();
        connection.commit();
      }
    } catch (SQLException e) {
      throw DuckDb.failure(e);
    }
  }
}
