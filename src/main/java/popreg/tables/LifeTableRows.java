package popreg.tables;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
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

  /** A row's M, D and d as they are printed. M is null if it is withheld. */
  private record Printed(
      @Nullable Double meanPopulation, double deaths, double deathsAfterBirthday) {}

  private LifeTableRows() {}

  /** The exact rows. */
  public static List<List<@Nullable Object>> rows(LifeTable table) {
    return rows(
        table,
        table.births(),
        position -> {
          AgeCounts counts = table.rows().get(position).counts();
          return new Printed(
              counts.meanPopulation(), counts.deaths(), counts.deathsAfterBirthday());
        });
  }

  /** Under protection the counts are perturbed, and where there is no table only a note is left. */
  public static List<List<@Nullable Object>> rows(TableWithTallies made, Disclosure disclosure) {
    LifeTable table = made.table();
    if (disclosure == Disclosure.EXACT) {
      return rows(table);
    }
    if (!table.isMade()) {
      int startAge = table.rows().get(0).age();
      // Even a note would show that a group of zeros hides someone.
      return made.tallies().at(startAge, true, disclosure).equals(AgeCounts.NO_ONE)
          ? List.of()
          : List.of(noteAlone(table, startAge, table.note(disclosure)));
    }
    return rows(
        table,
        (double) disclosure.count(made.tallies().births()),
        position -> {
          LifeTable.Row row = table.rows().get(position);
          AgeCounts counts = made.tallies().at(row.age(), table.isOpen(position), disclosure);
          boolean small =
              table.openEnded()
                  && Math.min(row.counts().meanPopulation(), counts.meanPopulation())
                      < SMALLEST_MEAN_POPULATION;
          return new Printed(
              small ? null : counts.meanPopulation(),
              counts.deaths(),
              counts.deathsAfterBirthday());
        });
  }

  private static List<@Nullable Object> noteAlone(
      LifeTable table, @Nullable Integer age, String note) {
    List<@Nullable Object> cells =
        new ArrayList<>(
            Arrays.asList(
                table.scope().period(),
                table.scope().region(),
                table.scope().group(),
                table.sex(),
                age));
    cells.addAll(Collections.nCopies(HEADER.size() - cells.size(), null));
    cells.set(HEADER.indexOf("note"), note);
    return cells;
  }

  private static List<List<@Nullable Object>> rows(
      LifeTable table, @Nullable Double births, IntFunction<Printed> printed) {
    if (table.rows().isEmpty()) {
      return List.of(noteAlone(table, null, table.note()));
    }
    LifeTable.Scope scope = table.scope();
    Map<Integer, ConfidenceInterval> intervals = ConfidenceInterval.byAge(table);
    Integer modalAge = table.modalAge();
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (int position = 0; position < table.rows().size(); position++) {
      LifeTable.Row row = table.rows().get(position);
      Printed counts = printed.apply(position);
      Double mean = counts.meanPopulation();
      ConfidenceInterval interval = intervals.get(row.age());
      boolean infants = row.age() == 0;
      rows.add(
          Arrays.asList(
              scope.period(),
              scope.region(),
              scope.group(),
              table.sex(),
              row.age(),
              mean == null ? null : BigDecimal.valueOf(mean).toPlainString(),
              counts.deaths(),
              counts.deathsAfterBirthday(),
              row.risk(),
              row.survivors(),
              Words.rounded(row.yearsLived()),
              Words.rounded(row.expectancy()),
              infants ? births : null,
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
