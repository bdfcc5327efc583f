package popreg.report;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jsoup.nodes.Element;
import popreg.demography.household.Composition;
import popreg.demography.lifetable.ConfidenceInterval;
import popreg.demography.lifetable.LifeTable;
import popreg.demography.measure.MeasureValue;
import popreg.language.Language;
import popreg.register.Sex;
import popreg.tables.Words;

/** The report's charts of households, fertility and life expectancy. */
record AnnualCharts(Language language) {
  private static final int FERTILITY_HEIGHT = 290;

  /** How far a sex's mark stands from the middle of its row, in rows. */
  private static final double SEXES_APART = 0.17;

  Element households(AnnualSummary summary) {
    List<Composition> types = List.of(Composition.values());
    long most = types.stream().mapToLong(summary::households).max().orElseThrow();
    Chart.Axis across =
        Chart.Axis.every(Chart.Axis.roundStep(most / 3.0), 0, most + most / 4 + 1, language::whole);
    Chart chart =
        Chart.ofRows(
                language.text("report.households.chart"),
                across,
                types.stream().map(this::label).toList())
            .titled(language.heading("code.households"), "");
    for (int row = 0; row < types.size(); row++) {
      long count = summary.households(types.get(row));
      chart.bar(
          new Chart.Point(0, row - 0.3),
          new Chart.Point(count, row + 0.3),
          "change",
          label(types.get(row)) + ": " + language.count(count));
      chart.label(new Chart.Point(count, row), language.count(count));
    }
    return chart.element();
  }

  private String label(Composition type) {
    return language.heading("code." + type.code());
  }

  Element fertility(List<MeasureValue> rates) {
    long highest =
        (long) Math.ceil(rates.stream().mapToDouble(MeasureValue::value).max().orElseThrow());
    Chart chart =
        new Chart(
                language.text("report.fertility"),
                Chart.Axis.every(5, 15, 50, language::whole),
                Chart.Axis.covering(0, highest, language::whole),
                FERTILITY_HEIGHT)
            .titled(language.text("report.fertility.ages"), language.text("report.fertility.axis"));
    for (MeasureValue rate : rates) {
      int age = requireNonNull(rate.age());
      chart.bar(
          new Chart.Point(age + 0.1, 0),
          new Chart.Point(age + 0.9, rate.value()),
          "women",
          language.text("report.fertility.hint", age, language.decimal(rate.value(), 2)));
    }
    return chart.element();
  }

  /**
   * A row for each group, with each sex's life expectancy and its interval. One table must be made.
   */
  Element expectancies(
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
        Chart.ofRows(description, Chart.Axis.covering(low, high + 1, language::whole), labels)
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
                      + language.text("code." + table.sex())
                      + ": "
                      + language.decimal(years, 2)
                      + " ("
                      + language.range(
                          language.decimal(interval.low(), 2), language.decimal(interval.high(), 2))
                      + ")")
              .addClass(people);
          chart.label(new Chart.Point(interval.high(), level), language.decimal(years, 1));
        }
      }
    }
    return chart.element();
  }
}
