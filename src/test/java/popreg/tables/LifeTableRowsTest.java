package popreg.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import popreg.demography.counts.AnnualRegister;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counted;
import popreg.demography.counts.Counts;
import popreg.demography.counts.ListedCounts;
import popreg.demography.counts.SealedYears;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.lifetable.RegisterTables;
import popreg.demography.lifetable.TableWithTallies;
import popreg.demography.region.Regions;
import popreg.register.PerturbationTable;
import popreg.register.figures.Tally;

class LifeTableRowsTest {
  private static final List<Column> COLUMNS =
      List.of(
          Column.MUNICIPALITY,
          Column.SEX,
          Column.AGE,
          Column.AGE_AT_YEAR_END,
          Column.DAYS_LIVED,
          Column.EDUCATION,
          Column.LATEST_EDUCATION,
          Column.BORN,
          Column.HOUSEHOLD_TYPE);

  /** The highest cell key, whose noise is +3, in one cell and in sums of a few. */
  private static final int PLUS_THREE = -1;

  /** 100 women and 5 deaths at each age, but only 2 women aged 40 and no deaths among them. */
  private static final class Years implements SealedYears {
    @Override
    public List<Integer> years() {
      return List.of(2019, 2020);
    }

    @Override
    public Regions regions() {
      return new Regions("SE", List.of());
    }

    @Override
    public Counts counts(AnnualRegister register, int year) {
      return new ListedCounts(
          IntStream.rangeClosed(0, register == AnnualRegister.BIRTHS ? 0 : 100)
              .filter(age -> age != 40 || register.isStock())
              .mapToObj(
                  age ->
                      new Counted(
                          COLUMNS,
                          List.of(
                              "0180",
                              "F",
                              "" + age,
                              "" + age,
                              "9",
                              "compulsory",
                              "compulsory",
                              "",
                              ""),
                          new Tally(
                              register == AnnualRegister.DEATHS ? 5 : age == 40 ? 2 : 100,
                              PLUS_THREE)))
              .toList());
    }
  }

  private static String cells(String group, Disclosure disclosure, int age, String columns) {
    List<TableWithTallies> tables = new ArrayList<>();
    RegisterTables.of(new Years(), disclosure).forEachPeriod(tables::addAll);
    TableWithTallies table =
        tables.stream()
            .filter(made -> made.table().key().equals("2020/00/" + group + "/F"))
            .findFirst()
            .orElseThrow();
    List<Object> row =
        LifeTableRows.rows(table, disclosure).stream()
            .filter(cells -> cells.get(4).equals(age))
            .findFirst()
            .orElseThrow();
    return Stream.of(columns.split(" "))
        .map(column -> String.valueOf(row.get(LifeTableRows.HEADER.indexOf(column))))
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest(name = "{0} at {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      all        | 0  | mean_population deaths births   | 100.0 5.0 100.0 | 103.0 8.0 103.0
          all        | 0  | q a0                            | 0.05 0.024640657084188913 | 0.07766990291262135 0.13
          all        | 50 | deaths_after_birthday q         | 5.0 0.047619047619047616  | 8.0 0.07207207207207207
          all        | 40 | mean_population deaths          | 2.0 0.0         | 5.0 0.0
          compulsory | 40 | mean_population deaths          | 2.0 0.0         | 5.0 0.0
          compulsory | 95 | mean_population deaths open_age | 600.0 30.0 95+  | 603.0 33.0 95+
      """)
  void aProtectedTableIsMadeFromItsPerturbedCounts(
      String group, int age, String columns, String exact, String safe) {
    assertThat(cells(group, Disclosure.EXACT, age, columns)).isEqualTo(exact);
    assertThat(cells(group, Disclosure.protectedBy(PerturbationTable.USUAL), age, columns))
        .isEqualTo(safe);
  }
}
