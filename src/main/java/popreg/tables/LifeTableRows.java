package popreg.tables;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.lifetable.AgeCounts;
import popreg.demography.lifetable.ConfidenceInterval;
import popreg.demography.lifetable.LifeTable;
import popreg.demography.lifetable.TableWithTallies;

/** The columns of {@code life-tables.csv}. */
public final class LifeTableRows {
  public static final List<String> HEADER =
      List.of(
          "period,region,group,sex,age,mean_population,deaths,deaths_after_birthday,q,l,L,e,births,a0,note,e_low,e_high,table_deaths,modal_age,open_age"
              .split(","));

  /** Statistics Sweden withholds a smaller mean population in its tables by education. */
  private static final double SMALLEST_MEAN_POPULATION = 2.5;

  private LifeTableRows() {}

  private static List<@Nullable Object> noteAlone(LifeTable table, @Nullable Integer age) {
    List<@Nullable Object> cells =
        new ArrayList<>(
            Arrays.asList(
                table.scope().period(),
                table.scope().region(),
                table.scope().group(),
                table.sex(),
                age));
    cells.addAll(Collections.nCopies(HEADER.size() - cells.size(), null));
    cells.set(HEADER.indexOf("note"), table.note());
    return cells;
  }

  /** The rows of an exact table. */
  public static List<List<@Nullable Object>> rows(LifeTable table) {
    return table.rows().isEmpty() ? List.of(noteAlone(table, null)) : rows(table, 0);
  }

  /** The rows of a register's table, which was made under this disclosure. */
  public static List<List<@Nullable Object>> rows(TableWithTallies made, Disclosure disclosure) {
    LifeTable table = made.table();
    if (table.rows().isEmpty()) {
      return List.of(noteAlone(table, made.stratum().startAge()));
    }
    return rows(table, disclosure.isExact() || !table.openEnded() ? 0 : SMALLEST_MEAN_POPULATION);
  }

  private static List<List<@Nullable Object>> rows(LifeTable table, double smallestMean) {
    LifeTable.Scope scope = table.scope();
    Map<Integer, ConfidenceInterval> intervals = ConfidenceInterval.byAge(table);
    Integer modalAge = table.modalAge();
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (int position = 0; position < table.rows().size(); position++) {
      LifeTable.Row row = table.rows().get(position);
      AgeCounts counts = row.counts();
      double mean = counts.meanPopulation();
      ConfidenceInterval interval = intervals.get(row.age());
      boolean infants = row.age() == 0;
      rows.add(
          Arrays.asList(
              scope.period(),
              scope.region(),
              scope.group(),
              table.sex(),
              row.age(),
              mean < smallestMean ? null : BigDecimal.valueOf(mean).toPlainString(),
              counts.deaths(),
              counts.deathsAfterBirthday(),
              row.risk(),
              row.survivors(),
              Words.rounded(row.yearsLived()),
              Words.rounded(row.expectancy()),
              infants ? table.births() : null,
              infants ? table.a0() : null,
              table.note(),
              interval == null ? null : Words.rounded(interval.low()),
              interval == null ? null : Words.rounded(interval.high()),
              table.tableDeaths(position),
              modalAge,
              table.isOpen(position) ? row.age() + "+" : null));
    }
    return rows;
  }
}
