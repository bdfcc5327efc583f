package popreg.warehouse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SideBySideTest {
  @TempDir Path directory;

  @Test
  void aJobThatFailsBesideAnotherIsDoneAgainAlone() throws IOException {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1);
    AtomicBoolean crowded = new AtomicBoolean(true);
    try (DuckDb database = new DuckDb(directory)) {
      database.set("year", 2024);

      database.sideBySide(
          List.of(
              own -> own.execute("CREATE TABLE one AS SELECT getvariable('year') AS n"),
              own ->
                  own.execute(
                      crowded.getAndSet(false)
                          ? "SELECT error('Out of memory')"
                          : "CREATE TABLE other AS SELECT 1 AS n")));

      assertThat(database.number("SELECT one.n + other.n FROM one, other")).isEqualTo(2025);
    }
  }

  @Test
  void twoLanesMayMakeTablesAtOnce() throws IOException {
    try (DuckDb database = new DuckDb(directory)) {
      Lanes.run(
          lane -> {
            for (int i = 0; i < 100; i++) {
              database.table("staged_" + lane + "_" + i, "n INTEGER").close();
              database.appender("staged_" + lane + "_" + i).close();
            }
          });

      assertThat(database.number("SELECT count(*) FROM duckdb_tables()")).isEqualTo(200);
    }
  }

  @Test
  void aJobThatFailsAloneTooIsReported() {
    try (DuckDb database = new DuckDb(directory)) {
      assertThatThrownBy(
              () -> database.sideBySide(List.of(own -> {}, own -> own.execute("FROM nowhere"))))
          .isInstanceOf(DuckDb.QueryFailedException.class);
    }
  }
}
