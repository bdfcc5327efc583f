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
import popreg.language.Language;
import popreg.register.ReleaseCalendar;
import popreg.register.Sex;
import popreg.tables.Words;

/** The report's charts of the population, its revisions and its survival. */
record Charts(Language language) {
  private static final int OPEN_AGE = Summary.OPEN_AGE;

  private static final int TALL = 380;
  private static final int LOW = 280;

  Element pyramid(Summary.Ages ages) {
    Map<Sex, long[]> bars = ages.population();
    long widest = bars.values().stream().flatMapToLong(Arrays::stream).max().orElseThrow();
    Chart chart = emptyPyramid("report.pyramid", widest, TALL);
    bars.forEach(
        (sex, counts) -> {
          for (int age = 0; age <= OPEN_AGE; age++) {
            if (counts[age] > 0) {
              String hint =
                  language.heading(
                      age == OPEN_AGE ? "report.pyramid.open_hint" : "report.pyramid.hint",
                      language.text("code." + sex),
                      age,
                      language.count(counts[age]));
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
  Chart emptyPyramid(String titleKey, long widest, int height) {
    long reach = widest + widest / 10 + 1;
    return new Chart(
            language.text(titleKey),
            Chart.Axis.every(
                Chart.Axis.roundStep(widest / 3.5),
                -reach,
                reach,
                n -> language.whole(Math.abs(n))),
            Chart.Axis.every(10, 0, OPEN_AGE + 1, language::whole),
            height)
        .titled(language.text("report.pyramid.axis"), language.heading("variable.age"));
  }

  Element monthlyPopulation(NavigableMap<YearMonth, Long> months) {
    LongSummaryStatistics range =
        months.values().stream().mapToLong(Long::longValue).summaryStatistics();
    Chart chart =
        new Chart(
                language.text("report.monthly.chart"),
                timeAxis(months.firstKey(), months.lastKey()),
                Chart.Axis.covering(range.getMin(), range.getMax(), language::whole),
                LOW)
            .titled("", language.heading("unit.persons"));
    int lastFinalYear = months.lastKey().plusMonths(1).getYear() - 1;
    YearMonth lastFinal = YearMonth.of(lastFinalYear, 12);
    chart.line(population(months.headMap(lastFinal, true)), "final");
    chart.line(population(months.tailMap(lastFinal, true)), "preliminary");
    months.forEach(
        (month, count) -> {
          if (month.equals(months.lastKey()) || ReleaseCalendar.isFinal(month)) {

            chart.dot(
                new Chart.Point(endOf(month), count),
                language.day(month.atEndOfMonth()) + ": " + language.count(count));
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
  Element revisions(NavigableMap<YearMonth, Long> changes) {
    long low = Math.min(0, Collections.min(changes.values()));
    long high = Math.max(0, Collections.max(changes.values()));
    Chart chart =
        new Chart(
                language.text("report.revisions.chart"),
                timeAxis(changes.firstKey(), changes.lastKey()),
                Chart.Axis.covering(low, high, n -> language.signed(Math.round(n))),
                LOW)
            .titled("", language.heading("unit.persons"));
    changes.forEach(
        (month, change) ->
            chart.bar(
                new Chart.Point(endOf(month) - 0.9, 0),
                new Chart.Point(endOf(month) - 0.1, change),
                "change",
                language.month(month) + ": " + language.signed(change)));
    return chart.element();
  }

  /** A curve for each table, all of which must have been made. */
  Element survival(List<LifeTable> tables) {
    Chart chart =
        new Chart(
                language.text("report.survival.chart"),
                Chart.Axis.every(10, 0, 110, language::whole),
                Chart.Axis.every(20_000, 0, 100_000, language::whole),
                TALL)
            .titled(language.heading("variable.age"), language.text("report.survival.axis"));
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
}
