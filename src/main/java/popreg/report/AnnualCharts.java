package popreg.report;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import org.jsoup.nodes.Element;
import popreg.demography.household.Composition;
import popreg.demography.lifetable.ConfidenceInterval;
import popreg.demography.lifetable.LifeTable;
import popreg.demography.measure.MeasureValue;
import popreg.register.Sex;
import popreg.tables.Words;

/** The report's charts of households, fertility and life expectancy. */
final class AnnualCharts {
  private static final int FERTILITY_HEIGHT = 290;

  /** How far a sex's mark stands from the middle of its row, in rows. */
  private static final double SEXES_APART = 0.17;

  private AnnualCharts() {}

  static Element households(AnnualSummary summary) {
    List<Composition> types = List.of(Composition.values());
    long most = types.stream().mapToLong(summary::households).max().orElseThrow();
    Chart.Axis across =
        Chart.Axis.every(Chart.Axis.roundStep(most / 3.0), 0, most + most / 4 + 1, Charts::whole);
    Chart chart =
        Chart.ofRows("Households by type", across, types.stream().map(AnnualCharts::label).toList())
            .titled("Households", "");
    for (int row = 0; row < types.size(); row++) {
      long count = summary.households(types.get(row));
      chart.bar(
          new Chart.Point(0, row - 0.3),
          new Chart.Point(count, row + 0.3),
          "change",
          label(types.get(row)) + ": " + Words.count(count));
      chart.label(new Chart.Point(count, row), Words.count(count));
    }
    return chart.element();
  }

  private static String label(Composition type) {
    return Words.label(type.code().replaceFirst("_", ", "));
  }

  static Element fertility(List<MeasureValue> rates) {
    long highest =
        (long) Math.ceil(rates.stream().mapToDouble(MeasureValue::value).max().orElseThrow());
    Chart chart =
        new Chart(
                "Fertility by age",
                Chart.Axis.every(5, 15, 50, Charts::whole),
                Chart.Axis.covering(0, highest, Charts::whole),
                FERTILITY_HEIGHT)
            .titled("The mother's age at year-end", "Births per 1,000 women");
    for (MeasureValue rate : rates) {
      int age = requireNonNull(rate.age());
      chart.bar(
          new Chart.Point(age + 0.1, 0),
          new Chart.Point(age + 0.9, rate.value()),
          "women",
          "Age " + age + ": " + Words.years(rate.value()));
    }
    return chart.element();
  }

  /**
   * A row for each group, with each sex's life expectancy and its interval. One table must be made.
   */
  static Element expectancies(
      String description, String unit, List<String> labels, List<List<LifeTable>> groups) {
    List<ConfidenceInterval> intervals =
        groups.stream()
            .flatMap(List::stream)
            .filter(LifeTable::isMade)
            .map(ConfidenceInterval::atStart)
            .toList();
    long low = (long) intervals.stream().mapToDouble(ConfidenceInterval::low).min().orElseThrow();
    long high =
        (long)
            Math.ceil(intervals.stream().mapToDouble(ConfidenceInterval::high).max().orElseThrow());
    Chart chart =
        Chart.ofRows(description, Chart.Axis.covering(low, high + 1, Charts::whole), labels)
            .titled(unit, "");
    for (int row = 0; row < groups.size(); row++) {
      for (LifeTable table : groups.get(row)) {
        Double years = table.lifeExpectancy();
        if (years != null) {
          ConfidenceInterval interval = ConfidenceInterval.atStart(table);
          double level = row + (table.sex() == Sex.F ? -SEXES_APART : SEXES_APART);
          String people = Words.people(table.sex());
          chart.line(
              List.of(
                  new Chart.Point(interval.low(), level), new Chart.Point(interval.high(), level)),
              people + " interval");
          chart
              .dot(
                  new Chart.Point(years, level),
                  labels.get(row)
                      + ", "
                      + people
                      + ": "
                      + Words.years(years)
                      + " ("
                      + Words.years(interval.low())
                      + " to "
                      + Words.years(interval.high())
                      + ")")
              .addClass(people);
          chart.label(
              new Chart.Point(interval.high(), level), String.format(Locale.ROOT, "%.1f", years));
        }
      }
    }
    return chart.element();
  }
}
