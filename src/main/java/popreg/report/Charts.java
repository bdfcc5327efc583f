package popreg.report;

import static java.util.Objects.requireNonNull;

import java.time.YearMonth;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.NavigableMap;
import org.jsoup.nodes.Element;
import popreg.demography.lifetable.LifeTable;
import popreg.register.ReleaseCalendar;
import popreg.register.Sex;
import popreg.tables.Words;

/** The report's charts of the population, its revisions and its survival. */
final class Charts {
  private static final int OPEN_AGE = Summary.OPEN_AGE;

  private static final int TALL = 380;
  private static final int LOW = 280;

  private Charts() {}

  static Element pyramid(Summary.Ages ages) {
    Map<Sex, long[]> bars = ages.population();
    long widest = bars.values().stream().flatMapToLong(Arrays::stream).max().orElseThrow();
    Chart chart = emptyPyramid("Population pyramid", widest);
    bars.forEach(
        (sex, counts) -> {
          for (int age = 0; age <= OPEN_AGE; age++) {
            if (counts[age] > 0) {
              String hint =
                  Words.label(Words.people(sex))
                      + " aged "
                      + age
                      + (age == OPEN_AGE ? " or more: " : ": ")
                      + Words.count(counts[age]);
              chart.bar(
                  new Chart.Point(0, age),
                  new Chart.Point(sex == Sex.F ? counts[age] : -counts[age], age + 1),
                  Words.people(sex),
                  hint);
            }
          }
        });
    return chart.element();
  }

  /** Axes with room for this many persons of one sex and age. */
  static Chart emptyPyramid(String description, long widest) {
    long reach = widest + widest / 10 + 1;
    return new Chart(
            description,
            Chart.Axis.every(
                Chart.Axis.roundStep(widest / 3.5), -reach, reach, n -> whole(Math.abs(n))),
            Chart.Axis.every(10, 0, OPEN_AGE + 1, Charts::whole),
            TALL)
        .titled("Persons: men to the left, women to the right", "Age");
  }

  static Element monthlyPopulation(NavigableMap<YearMonth, Long> months) {
    LongSummaryStatistics range =
        months.values().stream().mapToLong(Long::longValue).summaryStatistics();
    Chart chart =
        new Chart(
                "Population at the end of each month",
                timeAxis(months.firstKey(), months.lastKey()),
                Chart.Axis.covering(range.getMin(), range.getMax(), Charts::whole),
                LOW)
            .titled("", "Persons");
    int lastFinalYear = months.lastKey().plusMonths(1).getYear() - 1;
    YearMonth lastFinal = YearMonth.of(lastFinalYear, 12);
    chart.line(population(months.headMap(lastFinal, true)), "final");
    chart.line(population(months.tailMap(lastFinal, true)), "preliminary");
    months.forEach(
        (month, count) -> {
          if (month.equals(months.lastKey()) || ReleaseCalendar.isFinal(month)) {

            chart.dot(
                new Chart.Point(endOf(month), count),
                Words.day(month.atEndOfMonth()) + ": " + Words.count(count));
          }
        });
    return chart.element();
  }

  private static List<Chart.Point> population(Map<YearMonth, Long> months) {
    return months.entrySet().stream()
        .map(e -> new Chart.Point(endOf(e.getKey()), e.getValue()))
        .toList();
  }

  /** Bars of the change in each month's population, of which at least one is not zero. */
  static Element revisions(NavigableMap<YearMonth, Long> changes) {
    long low = Math.min(0, Collections.min(changes.values()));
    long high = Math.max(0, Collections.max(changes.values()));
    Chart chart =
        new Chart(
                "Revision of each month's population",
                timeAxis(changes.firstKey(), changes.lastKey()),
                Chart.Axis.covering(low, high, n -> Words.signed(Math.round(n))),
                LOW)
            .titled("", "Persons");
    changes.forEach(
        (month, change) ->
            chart.bar(
                new Chart.Point(endOf(month) - 0.9, 0),
                new Chart.Point(endOf(month) - 0.1, change),
                "change",
                Words.month(month) + ": " + Words.signed(change)));
    return chart.element();
  }

  /** A curve for each table, all of which must have been made. */
  static Element survival(List<LifeTable> tables) {
    Chart chart =
        new Chart(
                "Survivors by age",
                Chart.Axis.every(10, 0, 110, Charts::whole),
                Chart.Axis.every(20_000, 0, 100_000, Charts::whole),
                TALL)
            .titled("Age", "Survivors of 100,000 born");
    for (LifeTable table : tables) {
      List<Chart.Point> points =
          table.rows().stream()
              .limit(111)
              .map(row -> new Chart.Point(row.age(), requireNonNull(row.survivors())))
              .toList();
      chart.line(points, Words.people(table.sex()));
    }
    return chart.element();
  }

  /** In months since year 0. A label marks the beginning of its year or month. */
  private static Chart.Axis timeAxis(YearMonth first, YearMonth last) {
    long min = endOf(first) - 1;
    long span = endOf(last) - min;
    if (span > 24) {
      return Chart.Axis.every(
          12 * Chart.Axis.roundStep(span / 12.0 / 8),
          min,
          endOf(last),
          months -> Long.toString(Math.round(months / 12)));
    }
    long step = span > 15 ? 6 : span > 5 ? 3 : 1;
    return Chart.Axis.every(
        step,
        min,
        endOf(last),
        months -> YearMonth.of(0, 1).plusMonths(Math.round(months)).toString());
  }

  private static long endOf(YearMonth month) {
    return month.getYear() * 12L + month.getMonthValue();
  }

  static String whole(double number) {
    return Words.count(Math.round(number));
  }
}
