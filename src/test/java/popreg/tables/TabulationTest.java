package popreg.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counted;
import popreg.demography.counts.Counts;
import popreg.demography.counts.ListedCounts;
import popreg.register.RefusedException;
import popreg.register.figures.Tally;
import popreg.warehouse.Generation;
import popreg.warehouse.TestWarehouse;

class TabulationTest {
  private static final List<Column> COLUMNS =
      List.of(Column.MUNICIPALITY, Column.SEX, Column.AGE, Column.EDUCATION);
  private static final Counts PEOPLE =
      new ListedCounts(
          Stream.of(
                  "0180 F 4 - 1",
                  "0180 M 20 compulsory 2",
                  "0114 F 64 compulsory 4",
                  "1480 F 101 post_secondary 8",
                  "unknown M 65 - 16")
              .map(row -> List.of(row.replace("-", "").split(" ")))
              .map(
                  cells ->
                      new Counted(
                          COLUMNS, cells.subList(0, 4), new Tally(Long.parseLong(cells.get(4)), 0)))
              .toList());

  @TempDir static Path directory;
  private static TestWarehouse warehouse;
  private static Generation generation;

  @BeforeAll
  static void publish() throws IOException {
    warehouse = new TestWarehouse(directory);
    generation = warehouse.publish();
  }

  @AfterAll
  static void close() {
    warehouse.close();
  }

  @Test
  void aTableCannotHaveANameThatTheCommandWouldNotFind() {
    assertThatThrownBy(() -> Table.of("birth-order", "", List.of(), AsylumSource::new))
        .hasMessageContaining("underscores");
  }

  private static Cube table(String name, int years, String by, String where, Integer... ageGroups) {

    Query query =
        Query.parse(Catalogue.named(name), words(by), words(where), List.of(ageGroups), true);
    return ListedSource.cube(
        generation, query.in(IntStream.range(2020, 2020 + years).boxed().toList()), PEOPLE);
  }

  private static List<String> words(String text) {
    return text == null ? List.of() : List.of(text.split(" "));
  }

  /** The cells as "codes=count", with the year from this dimension on. */
  private static String cells(Cube table, int from) {
    return IntStream.range(0, table.values().size())
        .mapToObj(
            i ->
                table.cell(i).stream()
                        .skip(from)
                        .map(Category::code)
                        .collect(Collectors.joining("/"))
                    + "="
                    + table.values().get(i))
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest(name = "by {0} where {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
                   |                         | =31
      sex          |                         | F=13 M=18 total=31
      county       |                         | 01=7 14=8 unknown=16 total=31
      region       |                         | 00=31 01=7 0114=4 0180=3 14=8 1480=8 unknown=16
      region       | region=00,0180          | 00=31 0180=3
      Age-Group    |                         | 0-4=1 20-24=2 60-64=4 65-69=16 100+=8 total=31
      education    |                         | compulsory=6 upper_secondary=0 post_secondary=8 unknown=17 total=31
      county sex   | age=20-64               | 01/F=4 01/M=2 01/total=6 total/F=4 total/M=2 total/total=6
      age          | age=65+,4 sex=f         | 4=1 101=8 total=9
      sex          | sex=M                   | M=18 total=18
      sex          | county=01 municipality=göteborg,Stockholm | F=1 M=2 total=3
      sex          | municipality=2584       | F=0 M=0 total=0
      sex          | education=unknown       | F=1 M=16 total=17
      """)
  void cellsAndTotals(String by, String where, String expected) {
    assertThat(cells(table("population", 1, by, where), 1)).isEqualTo(expected);
  }

  @Test
  void ageGroupsCanBeChosen() {
    assertThat(cells(table("population", 1, "age", null, 18, 65), 1))
        .isEqualTo("<18=1 18-64=6 65+=24 total=31");
    assertThat(cells(table("population", 1, "age_group", null, 50), 1))
        .isEqualTo("0-49=3 50-99=20 100+=8 total=31");
  }

  @Test
  void eventsAreSummedOverYearsAndAStockNever() {
    assertThat(cells(table("deaths", 2, null, null), 0)).isEqualTo("2020-2021=62");
    assertThat(cells(table("deaths", 2, "year", null), 0)).isEqualTo("2020=31 2021=31");
    assertThat(cells(table("population", 2, null, null), 0)).isEqualTo("2020=31 2021=31");
  }

  @ParameterizedTest(name = "{3}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      populaton  |              |                         | Did you mean population?
      death      |              |                         | Did you mean deaths?
      population | muncipality  |                         | Did you mean municipality?
      population |              | municipality=180        | Did you mean 0180?
      population |              | municipality=Stokholm   | Did you mean Stockholm?
      population |              | sex=woman               | It takes F, M, missing.
      population |              | age=64-20               | takes a number or a range
      population |              | age=30+ age=<40         | has age twice
          population |              | sex                     | --where takes VARIABLE=VALUE
      """)
  void aMistypedNameIsRefusedWithHelp(String name, String by, String where, String message) {
    assertThatThrownBy(() -> table(name, 1, by, where))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aTableOfTooManyCellsIsRefused() {
    List<Column> columns = List.of(Column.DESO, Column.AGE);
    Counts diagonal =
        new ListedCounts(
            IntStream.range(0, 1500)
                .mapToObj(n -> new Counted(columns, List.of("d" + n, "" + n), new Tally(1, 0)))
                .toList());
    Query query =
        Query.parse(
            Catalogue.named("population"), List.of("deso", "age"), List.of(), List.of(), false);

    assertThatThrownBy(() -> ListedSource.cube(generation, query.in(List.of(2020)), diagonal))
        .hasMessageContaining("more than 2,000,000 cells");
  }
}
