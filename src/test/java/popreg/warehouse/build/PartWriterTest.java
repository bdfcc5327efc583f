package popreg.warehouse.build;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import popreg.warehouse.DuckDb;
import popreg.warehouse.Manifest;
import popreg.warehouse.Part;
import popreg.warehouse.Warehouse;

class PartWriterTest {
  @TempDir Path directory;
  private Warehouse warehouse;
  private DuckDb database;
  private List<Manifest.Segment> files = List.of();
  private long position;

  @BeforeEach
  void open() {
    warehouse = new Warehouse(directory, Duration.ZERO);
    database = new DuckDb(directory.resolve("spill"));
  }

  @AfterEach
  void close() {
    database.close();
    warehouse.close();
  }

  /** Adds a record with this many rows, and returns their bodies. */
  private List<String> add(PartWriter writer, String key, int rows) {
    Consumer<Object[]> record = writer.add(key, ++position);
    List<String> bodies = IntStream.range(0, rows).mapToObj(row -> position + "." + row).toList();
    bodies.forEach(body -> record.accept(new Object[] {"", body}));
    return bodies;
  }

  private Map<String, Set<String>> read(Part part) {
    Map<String, Set<String>> stored = new TreeMap<>();
    database.query(
        "SELECT key, body FROM (" + part.rowsIn(directory, files) + ")",
        row ->
            assertThat(
                    stored
                        .computeIfAbsent(row.getString(1), unused -> new TreeSet<>())
                        .add(row.getString(2)))
                .as("a row is stored once")
                .isTrue());
    return stored;
  }

  private void assertHolds(Part part, Map<String, Set<String>> expected) {
    int rows = expected.values().stream().mapToInt(Set::size).sum();

    assertThat(read(part)).isEqualTo(expected);
    assertThat(files.stream().mapToLong(Manifest.Segment::rows).sum()).isEqualTo(rows);
    assertThat(files).hasSizeLessThanOrEqualTo(6);
  }

  @ParameterizedTest(name = "seed {0}, {1} keys")
  @CsvSource({"1, 5", "2, 300", "3, 100000"})
  void additionsReplacementsAndRemovalsLeaveWhatAMapWouldHoldInFewFiles(long seed, int keys)
      throws IOException {
    Random random = new Random(seed);
    Map<String, Set<String>> expected = new TreeMap<>();
    for (int build = 0; build < 30; build++) {
      try (PartWriter writer = new PartWriter(() -> database, warehouse, Part.FINDINGS)) {
        for (int records = build == 0 ? 200 : random.nextInt(8); records > 0; records--) {
          String key = "key " + random.nextInt(keys);
          List<String> rows = add(writer, key, random.nextInt(3));
          expected.compute(key, (unused, old) -> rows.isEmpty() ? null : Set.copyOf(rows));
        }
        files = writer.finish(files);
      }

      assertHolds(Part.FINDINGS, expected);
    }
  }

  @Test
  void aPartWithoutKeysKeepsEveryRecordAndSeldomWritesALargeFileAgain() throws IOException {
    Random random = new Random(4);
    Map<String, Set<String>> expected = new TreeMap<>();
    Set<Manifest.Segment> largest = new HashSet<>();
    for (int build = 0; build < 30; build++) {
      try (PartWriter writer =
          new PartWriter(() -> database, warehouse, Part.LIFE_TABLE_VERSIONS)) {
        for (int records = build == 0 ? 1000 : 1 + random.nextInt(5); records > 0; records--) {
          String key = "key " + random.nextInt(20);
          expected.computeIfAbsent(key, unused -> new TreeSet<>()).addAll(add(writer, key, 1));
        }
        files = writer.finish(files);
      }

      assertHolds(Part.LIFE_TABLE_VERSIONS, expected);
      largest.add(files.get(0));
    }
    assertThat(largest).hasSize(1);
  }

  @Test
  void withNoRecordsItNeedsNoDatabase() throws IOException {
    List<Manifest.Segment> before = List.of(new Manifest.Segment("old.parquet", 1));
    Supplier<DuckDb> none =
        () -> {
          throw new AssertionError("The database was started");
        };

    try (PartWriter writer = new PartWriter(none, warehouse, Part.FINDINGS)) {
      assertThat(writer.finish(before)).isEqualTo(before);
    }
  }
}
