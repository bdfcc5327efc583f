package popreg.report;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import popreg.demography.overcoverage.Estimate;
import popreg.demography.overcoverage.Mark;
import popreg.demography.overcoverage.StudyYear;
import popreg.language.Language;
import popreg.tables.Words;

/** The report's charts of overcoverage. */
record OvercoverageCharts(Language language) {
  private static final int HEIGHT = 400;

  /** Keeps a nowcast's interval clear of the year's other marks, in years. */
  private static final double ASIDE = 0.08;

  /** Of at least one year. */
  Element overTime(List<Estimate> years) {
    int first = years.get(0).year();
    int last = years.get(years.size() - 1).year();
    long most =
        years.stream()
            .flatMap(year -> Stream.of(year.count(Mark.SUSPECTED), year.count(Mark.ESTIMATED)))
            .reduce(0L, Math::max);
    List<Double> ticks =
        Chart.Axis.every(
                Chart.Axis.roundStep((last - first + 1) / 10.0), first, last, language::whole)
            .ticks();
    Chart chart =
        new Chart(
                language.text("report.over_time"),
                new Chart.Axis(
                    first - 0.5, last + 0.5, ticks, year -> Long.toString(Math.round(year))),
                Chart.Axis.covering(0, most, language::whole),
                HEIGHT)
            .titled("", language.text("report.over_time.axis"));
    for (int i = 0; i < years.size(); i++) {
      Estimate year = years.get(i);
      if (i > 0 && years.get(i - 1).year() == year.year() - 1) {
        Estimate before = years.get(i - 1);
        chart.line(
            List.of(point(before, Mark.SUSPECTED), point(year, Mark.SUSPECTED)), "suspected");
        chart.line(
            List.of(point(before, Mark.ESTIMATED), point(year, Mark.ESTIMATED)),
            year.study().status() == StudyYear.Status.PROVISIONAL ? "preliminary" : "final");
      }
      for (Mark mark : List.of(Mark.SUSPECTED, Mark.ESTIMATED)) {
        chart
            .dot(
                point(year, mark),
                year.year()
                    + ": "
                    + language.count(year.count(mark))
                    + " "
                    + language.text("code." + mark.code()))
            .addClass(mark.code());
      }
      year.nowcast()
          .ifPresent(
              nowcast -> {
                double at = year.year() + ASIDE;
                chart.line(
                    List.of(
                        new Chart.Point(at, (double) nowcast.low()),
                        new Chart.Point(at, (double) nowcast.high())),
                    "nowcast");
                chart
                    .dot(
                        new Chart.Point(at, (double) nowcast.persons()),
                        year.year()
                            + ": "
                            + language.text("code.nowcast")
                            + " "
                            + Words.nowcast(nowcast, language))
                    .addClass("nowcast");
              });
    }
    return chart.element();
  }

  private static Chart.Point point(Estimate year, Mark mark) {
    return new Chart.Point(year.year(), (double) year.count(mark));
  }

  /** A bar for each rate, which is in per cent. There must be one. */
  Element byGroup(Map<String, Double> rates) {
    List<String> labels = List.copyOf(rates.keySet());
    Chart chart =
        Chart.ofRows(
                language.text("report.groups"),
                Chart.Axis.covering(
                    0, (long) Math.ceil(1.15 * Collections.max(rates.values())), language::whole),
                labels)
            .titled(language.text("report.groups.axis"), "");
    rates.forEach(
        (label, rate) -> {
          int row = labels.indexOf(label);
          chart.bar(
              new Chart.Point(0, row - 0.3),
              new Chart.Point(rate, row + 0.3),
              "change",
              label + ": " + language.text("format.per_cent", language.decimal(rate, 2)));
          chart.label(new Chart.Point(rate, row), language.decimal(rate, 2));
        });
    return chart.element();
  }
}
