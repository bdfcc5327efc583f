package popreg.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import popreg.demography.lifetable.LifeTable;
import popreg.register.ReleaseCalendar;
import popreg.register.Rule;
import popreg.register.Sex;
import popreg.register.figures.Measure;
import popreg.tables.Words;
import popreg.warehouse.Manifest;

/** Fills in the report's page. */
final class Report {
  private static final List<Measure> FLOWS =
      List.of(Measure.BIRTHS, Measure.DEATHS, Measure.IMMIGRATIONS, Measure.EMIGRATIONS);
  private static final int REVISED_MONTHS_SHOWN = 60;

  private final Summary summary;
  private final Page page;

  private Report(Summary summary, Page page) {
    this.summary = summary;
    this.page = page;
  }

  static String html(Summary summary, String remark) throws IOException {
    try (InputStream template = requireNonNull(Report.class.getResourceAsStream("report.html"))) {
      Report report = new Report(summary, new Page(Jsoup.parse(template, "UTF-8", "")));
      report.page.document().outputSettings().prettyPrint(false);
      report.fill();
      report.page.slot("standing").appendText(" ").appendElement("strong").text(remark);
      return report.page.document().outerHtml();
    }
  }

  private void fill() {
    LocalDate closed = summary.manifest().control().marker().closedThrough();
    String state =
        closed == null
            ? "The register has not been closed."
            : "The register is closed through " + Words.day(closed) + ".";
    page.slot("disclosure").text(summary.disclosure().notice());
    if (summary.disclosure().isExact()) {
      findings();
    } else {
      // Findings have no cell keys, and say more about the input than about the population.
      page.slot("findings-section").remove();
    }
    if (summary.headlineYear().isEmpty()) {
      ReleaseCalendar calendar = summary.calendar();
      page.slot("standing")
          .text(
              state
                  + " Its first release, "
                  + Words.month(calendar.start())
                  + ", is issued once it is closed through "
                  + Words.day(calendar.cutOff(calendar.start()))
                  + ".");
      page.document().select(".needs-release").remove();
      return;
    }
    int year = summary.headlineYear().get();
    YearMonth latest = summary.months().last();
    page.document().title("Population report " + year);
    page.slot("heading").text("Population report " + year);
    page.slot("standing")
        .text(
            state
                + " The latest release is "
                + Words.month(latest)
                + " ("
                + ReleaseCalendar.status(latest)
                + ").");
    headlines(year);
    pyramid();
    survival(year);
    new AnnualSections(page, summary.annual(), year).fill();
    new OvercoverageSections(page, summary.overcoverage()).fill();
    summary
        .projection()
        .ifPresentOrElse(
            projection -> {
              new ProjectionSections(page, projection).fill();
              new IntervalSections(page, summary.projections()).fill();
            },
            () -> {
              page.explain("projection-fan", "A projection starts from a final year.");
              page.document().select(".needs-projection").remove();
            });
    NavigableMap<YearMonth, Long> monthly = new TreeMap<>();
    summary.months().forEach(month -> monthly.put(month, summary.population(month)));
    page.slot("monthly").appendChild(Charts.monthlyPopulation(monthly));
    revisionChart();
    revisionTable();
    years();
  }

  private void headlines(int year) {
    YearMonth last = summary.months(year).last();
    YearMonth first = summary.months(year).first();
    String period =
        summary.months(year).size() == 12
            ? "in " + year
            : first.equals(last)
                ? "in " + Words.month(last)
                : Words.month(first) + " to " + Words.month(last);
    headline(
        "Population",
        Words.count(summary.total(year, Measure.POPULATION)),
        Words.day(last.atEndOfMonth()));
    headline("Births", Words.count(summary.total(year, Measure.BIRTHS)), period);
    headline("Deaths", Words.count(summary.total(year, Measure.DEATHS)), period);
    headline(
        "Net migration",
        Words.signed(
            summary.total(year, Measure.IMMIGRATIONS) - summary.total(year, Measure.EMIGRATIONS)),
        period);
    for (Sex sex : Sex.values()) {
      String expectancy = expectancy(year, sex);
      headline(
          "Life expectancy",
          expectancy,
          Words.people(sex) + (expectancy.equals(Words.NO_FIGURE) ? ": no table" : ", at birth"));
    }
  }

  private void headline(String name, String figure, String detail) {
    Element tile = page.slot("headlines").appendElement("div");
    tile.appendElement("dt").text(name);
    tile.appendElement("dd").addClass("figure").text(figure);
    tile.appendElement("dd").text(detail);
  }

  private String expectancy(int year, Sex sex) {
    return summary.annual().lifeExpectancy(year, sex).map(Words::years).orElse(Words.NO_FIGURE);
  }

  private void pyramid() {
    summary
        .ages()
        .ifPresentOrElse(
            ages -> {
              page.slot("pyramid-lead")
                  .text(
                      "Residents on "
                          + Words.day(ages.month().atEndOfMonth())
                          + ", by sex and age at year-end.");
              page.slot("pyramid").appendChild(Charts.pyramid(ages));
            },
            () -> page.explain("pyramid", "No release has any residents."));
  }

  private void survival(int year) {
    List<LifeTable> tables =
        Stream.of(Sex.values())
            .flatMap(sex -> summary.annual().lifeTable(year, sex).stream())
            .toList();
    List<LifeTable> made = tables.stream().filter(LifeTable::isMade).toList();
    page.slot("survival-lead").text("Survivors to each age at the death risks of " + year + ".");
    if (made.isEmpty()) {
      page.explain(
          "survival",
          tables.isEmpty()
              ? "A life table needs a whole year: a final year, and the year-end before it."
              : "There is no curve to draw.");
    } else {
      page.slot("survival").appendChild(Charts.survival(made));
    }
    for (LifeTable table : tables) {
      if (!table.note().isEmpty()) {
        page.note("survival", Words.label(Words.people(table.sex())) + ". " + table.note());
      }
    }
  }

  private void revisionChart() {
    YearMonth from = summary.months().last().minusMonths(REVISED_MONTHS_SHOWN);
    NavigableMap<YearMonth, Long> changes = summary.populationRevisions().tailMap(from, false);
    if (changes.values().stream().allMatch(change -> change == 0)) {
      page.explain(
          "revisions",
          "No month's population has been revised since " + Words.month(changes.firstKey()) + ".");
    } else {
      page.slot("revisions").appendChild(Charts.revisions(changes));
    }
  }

  private void revisionTable() {
    for (Measure flow : FLOWS) {
      List<Long> sums = summary.revisions(flow);
      long first = sums.get(0);
      long last = sums.get(sums.size() - 1);
      page.row(
          "causes",
          Words.label(flow.code()),
          List.of(
              Words.count(first),
              Words.signed(sums.get(1)),
              Words.signed(sums.get(2)),
              Words.signed(sums.get(3)),
              Words.signed(sums.get(4)),
              Words.count(last),
              first == 0
                  ? Words.NO_FIGURE
                  : String.format(Locale.ROOT, "%+.1f%%", 100.0 * (last - first) / first)
                      .replace('-', '−')));
    }
  }

  private void years() {
    for (int year = summary.months().last().getYear();
        year >= summary.calendar().start().getYear();
        year--) {
      List<String> cells = new ArrayList<>();
      for (Measure flow : FLOWS) {
        cells.add(Words.count(summary.total(year, flow)));
      }
      cells.add(Words.signed(summary.total(year, Measure.ADJUSTMENT)));
      cells.add(Words.count(summary.total(year, Measure.POPULATION)));
      cells.add(expectancy(year, Sex.F));
      cells.add(expectancy(year, Sex.M));
      YearMonth first = summary.months(year).first();
      YearMonth last = summary.months(year).last();
      Element row = page.row("years", Integer.toString(year), cells);
      if (summary.months(year).size() < 12) {
        String months =
            Words.shortMonth(first) + (first.equals(last) ? "" : "–" + Words.shortMonth(last));
        row.child(0)
            .appendElement("small")
            .text(" " + months + (ReleaseCalendar.isFinal(last) ? "" : ", preliminary"));
      }
    }
  }

  private void findings() {
    Manifest.Status status = summary.manifest().status();
    long most = status.findings().values().stream().reduce(0L, Math::max);
    new TreeMap<>(status.findings())
        .entrySet().stream()
            .sorted(Map.Entry.<Rule, Long>comparingByValue().reversed())
            .forEach(
                entry -> {
                  Rule rule = entry.getKey();
                  Element row =
                      page.row(
                          "findings",
                          Words.label(rule.code()),
                          List.of(
                              rule.effect(),
                              "The notification " + rule.predicate() + ".",
                              Words.count(entry.getValue())));
                  row.appendElement("td")
                      .appendElement("span")
                      .addClass("bar")
                      .addClass(rule.effect())
                      .attr("style", "width:" + Math.max(1, 100 * entry.getValue() / most) + "%");
                });
    if (most == 0) {
      page.slot("findings-table")
          .replaceWith(
              new Element("p").addClass("none").text("No notification is held or implausible."));
    }
    page.slot("rejections")
        .text("Rejected at intake: " + Words.count(status.rejected(), "row") + ".");
  }
}
