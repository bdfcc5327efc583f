package popreg.report;

import java.time.YearMonth;
import java.time.format.TextStyle;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.jsoup.nodes.Element;
import popreg.language.Language;
import popreg.register.Sex;
import popreg.tables.Words;

/** The bulletin's charts of ages, and of a flow in this year and the last. */
record BulletinCharts(Language language) {
  private static final int GROUP_YEARS = 5;
  private static final int HEIGHT = 280;
  private static final int MONTHS_HEIGHT = 220;

  /** The counts are by the codes of sex and age group, and there is at least one. */
  Element pyramid(Map<List<String>, Long> counts) {
    Chart chart =
        new Charts(language)
            .emptyPyramid("bulletin.ages", Collections.max(counts.values()), HEIGHT);
    counts.forEach(
        (codes, count) -> {
          Sex sex = Sex.valueOf(codes.get(0));
          int first = Integer.parseInt(codes.get(1).replaceFirst("[-+].*", ""));
          chart.bar(
              new Chart.Point(0, first + 0.3),
              new Chart.Point(sex == Sex.F ? count : -count, first + GROUP_YEARS - 0.3),
              Words.people(sex),
              language.heading(
                  "report.pyramid.hint",
                  language.text("code." + sex),
                  codes.get(1),
                  language.count(count)));
        });
    return chart.element();
  }

  /**
   * A legend, and bars for each month of the year. The counts are of that year and the one before.
   */
  List<Element> months(String titleKey, int year, NavigableMap<YearMonth, Long> counts) {
    Chart chart =
        new Chart(
                language.text(titleKey),
                new Chart.Axis(
                    0.5,
                    12.5,
                    Chart.Axis.every(1, 1, 12, language::whole).ticks(),
                    month ->
                        language
                            .monthName(YearMonth.of(year, (int) month), TextStyle.SHORT)
                            .replace(".", "")),
                Chart.Axis.covering(0, Collections.max(counts.values()), language::whole),
                MONTHS_HEIGHT)
            .titled("", language.heading("unit.persons"));
    counts.forEach(
        (month, count) -> {
          boolean earlier = month.getYear() < year;
          chart.bar(
              new Chart.Point(month.getMonthValue(), 0),
              new Chart.Point(month.getMonthValue() + (earlier ? -0.38 : 0.38), count),
              earlier ? "earlier" : "change",
              language.month(month) + ": " + language.count(count));
        });
    Element legend = new Element("p").addClass("legend");
    if (counts.firstKey().getYear() < year) {
      legend.appendElement("span").addClass("earlier").text(Integer.toString(year - 1));
    }
    legend.appendElement("span").addClass("estimated").text(Integer.toString(year));
    return List.of(legend, chart.element());
  }
}
