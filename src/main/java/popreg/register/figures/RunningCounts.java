package popreg.register.figures;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import popreg.register.Sex;

/**
 * A municipality after every applied notification, open days included.
 *
 * @param years each year in which something happened, by sex and year
 * @param months each open month in which something happened, by month and sex
 */
public record RunningCounts(
    String municipality, List<YearRow> years, List<MunicipalRelease.MonthRow> months) {
  /** Bounds a record of a register that has not been closed for years. */
  private static final int MOST_MONTHS = 24;

  /** The flows dated in a year, and the population at its end as now known. */
  public record YearRow(int year, Sex sex, Figures figures) {}

  /**
   * The counts from sums of {@linkplain Cell#yearly yearly} and of {@linkplain Cell#monthly
   * monthly} cells.
   *
   * @param firstOpen the first month to give
   */
  public static RunningCounts of(
      String municipality, Sums yearly, Sums monthly, YearMonth firstOpen) {
    List<MunicipalRelease.MonthRow> months = rows(monthly);
    months.sort(Comparator.comparing(MunicipalRelease.MonthRow::month));
    YearMonth latest = months.isEmpty() ? firstOpen : months.get(months.size() - 1).month();
    months.removeIf(
        row ->
            row.month().isBefore(firstOpen)
                || !row.month().plusMonths(MOST_MONTHS).isAfter(latest));
    return new RunningCounts(
        municipality,
        rows(yearly).stream()
            .map(row -> new YearRow(row.month().getYear(), row.sex(), row.figures()))
            .toList(),
        months);
  }

  /** By sex and month, with the population in the place of its change. */
  private static List<MunicipalRelease.MonthRow> rows(Sums sums) {
    List<MunicipalRelease.MonthRow> rows = new ArrayList<>();
    for (Sex sex : Sex.values()) {
      Tally before = Tally.ZERO;
      for (Map.Entry<YearMonth, Figures> month : sums.byMonth(sex).entrySet()) {
        Figures figures = month.getValue().plus(Measure.POPULATION, before);
        rows.add(new MunicipalRelease.MonthRow(month.getKey(), sex, figures));
        before = figures.tally(Measure.POPULATION);
      }
    }
    return rows;
  }

  public long population(Sex sex) {
    long latest = 0;
    for (YearRow row : years) {
      if (row.sex() == sex) {
        latest = row.figures().count(Measure.POPULATION);
      }
    }
    return latest;
  }
}
