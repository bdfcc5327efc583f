package popreg.warehouse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParquetColumnsTest {
  @TempDir Path directory;

  /** The source is not compressed, so that a secret that came along would show. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 10_000})
  void theCopyHasEveryRowOfItsColumnsAndNoTraceOfTheOthers(int rows) throws IOException {
    Path whole = directory.resolve("whole.parquet");
    Path part = directory.resolve("part.parquet");
    try (DuckDb database = new DuckDb(directory.resolve("spill"))) {
      database.execute(
          """
          COPY (SELECT 'p' || n AS person, 'secret' || n AS hidden, ['F', 'M', NULL][1 + n %% 3] AS sex,
                       'secret' AS also_hidden, DATE '2000-01-01' + n::INTEGER AS born FROM range(%d) AS numbers(n))
          TO %s (COMPRESSION uncompressed, ROW_GROUP_SIZE 2048)
          """
              .formatted(rows, DuckDb.literal(whole.toString())));

      ParquetColumns.copy(whole, List.of("person", "sex", "born"), part);

      assertThat(text(database, "FROM " + DuckDb.parquet(part)))
          .hasSize(rows)
          .isEqualTo(text(database, "SELECT person, sex, born FROM " + DuckDb.parquet(whole)));
      assertThat(text(database, "FROM " + DuckDb.parquet(part) + " WHERE sex = 'M'"))
          .hasSize((rows + 1) / 3);
    }
    assertThat(Files.readString(whole, ISO_8859_1)).contains("hidden");
    assertThat(Files.readString(part, ISO_8859_1)).doesNotContain("secret", "hidden");
  }

  private static List<String> text(DuckDb database, String rows) {
    return database.list(
        "SELECT each::TEXT FROM (" + rows + ") AS each", List.of(), row -> row.getString(1));
  }
}
