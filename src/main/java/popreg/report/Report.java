package popreg.report;

import java.io.IOException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import popreg.demography.lifetable.LifeTable;
import popreg.language.Language;
import popreg.register.ReleaseCalendar;
import popreg.register.Rule;
import popreg.register.Sex;
import popreg.register.figures.Measure;
import popreg.tables.Labels;
import popreg.warehouse.Manifest;

/** Fills in the report's page. */
final class Report {
  private static final List<Measure> FLOWS =
      List.of(Measure.BIRTHS, Measure.DEATHS, Measure.IMMIGRATIONS, Measure.EMIGRATIONS);
  private static final int REVISED_MONTHS_SHOWN = 60;

  private final Summary summary;
  private final Page page;
  private final Language language;

  private Report(Summary summary, Page page) {
    this.summary = summary;
    this.page = page;
    language = page.language();
  }

  /** The remark is a note, or nothing. */
  static String html(Summary summary, Labels labels, String remark) throws IOException {
    Page page = Page.of("report.html", labels);
    new Report(summary, page).fill();
    page.slot("standing")
        .appendText(" ")
        .appendElement("strong")
        .text(labels.language().note(remark));
    return page.document().outerHtml();
  }

  private void fill() {
    LocalDate closed = summary.manifest().control().marker().closedThrough();
    String state =
        closed == null
            ? language.text("report.open")
            : language.text("report.closed", language.day(closed));
    page.slot("disclosure").text(language.note(summary.disclosure().notice()));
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
                  + " "
                  + language.text(
                      "report.first_release",
                      language.month(calendar.start()),
                      language.day(calendar.cutOff(calendar.start()))));
      page.document().select(".needs-release").remove();
      return;
    }
    int year = summary.headlineYear().get();
    YearMonth latest = summary.months().last();
    page.title(language.text("report.title_of_year", year));
    page.slot("standing")
        .text(
            state
                + " "
                + language.text(
                    "report.latest_release",
                    language.month(latest),
                    language.text("code." + ReleaseCalendar.status(latest))));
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
              page.explain("projection-fan", "report.projection.none");
              page.document().select(".needs-projection").remove();
            });
    NavigableMap<YearMonth, Long> monthly = new TreeMap<>();
    summary.months().forEach(month -> monthly.put(month, summary.population(month)));
    page.slot("monthly").appendChild(new Charts(language).monthlyPopulation(monthly));
    revisionChart();
    revisionTable();
    years();
  }

  private void headlines(int year) {
    YearMonth last = summary.months(year).last();
    YearMonth first = summary.months(year).first();
    String period =
        summary.months(year).size() == 12
            ? language.text("report.in", year)
            : first.equals(last)
                ? language.text("report.in", language.month(last))
                : language.range(language.month(first), language.month(last));
    page.headline(
        language.heading("code.population"),
        language.count(summary.total(year, Measure.POPULATION)),
        language.day(last.atEndOfMonth()));
    page.headline(
        language.heading("code.births"),
        language.count(summary.total(year, Measure.BIRTHS)),
        period);
    page.headline(
        language.heading("code.deaths"),
        language.count(summary.total(year, Measure.DEATHS)),
        period);
    page.headline(
        language.text("report.net_migration"),
        language.signed(
            summary.total(year, Measure.IMMIGRATIONS) - summary.total(year, Measure.EMIGRATIONS)),
        period);
    for (Sex sex : Sex.values()) {
      String expectancy = expectancy(year, sex);
      page.headline(
          language.text("report.life_expectancy"),
          expectancy,
          language.text(
              expectancy.equals(Language.NO_FIGURE) ? "report.no_table" : "report.at_birth",
              language.text("code." + sex)));
    }
  }

  private String expectancy(int year, Sex sex) {
    return summary
        .annual()
        .lifeExpectancy(year, sex)
        .map(years -> language.decimal(years, 2))
        .orElse(Language.NO_FIGURE);
  }

  private void pyramid() {
    summary
        .ages()
        .ifPresentOrElse(
            ages -> {
              page.fill(
                  "pyramid-lead", "report.pyramid.lead", language.day(ages.month().atEndOfMonth()));
              page.slot("pyramid").appendChild(new Charts(language).pyramid(ages));
            },
            () -> page.explain("pyramid", "report.pyramid.none"));
  }

  private void survival(int year) {
    List<LifeTable> tables =
        Stream.of(Sex.values())
            .flatMap(sex -> summary.annual().lifeTable(year, sex).stream())
            .toList();
    List<LifeTable> made = tables.stream().filter(LifeTable::isMade).toList();
    page.fill("survival-lead", "report.survival.lead", year);
    if (made.isEmpty()) {
      page.explain(
          "survival", tables.isEmpty() ? "report.survival.no_year" : "report.survival.none");
    } else {
      page.slot("survival").appendChild(new Charts(language).survival(made));
    }
    for (LifeTable table : tables) {
      if (!table.note().isEmpty()) {
        page.note(
            "survival",
            language.heading("code." + table.sex()) + ". " + language.note(table.note()));
      }
    }
  }

  private void revisionChart() {
    YearMonth from = summary.months().last().minusMonths(REVISED_MONTHS_SHOWN);
    NavigableMap<YearMonth, Long> changes = summary.populationRevisions().tailMap(from, false);
    if (changes.values().stream().allMatch(change -> change == 0)) {
      page.explain("revisions", "report.revisions.none", language.month(changes.firstKey()));
    } else {
      page.slot("revisions").appendChild(new Charts(language).revisions(changes));
    }
  }

  private void revisionTable() {
    for (Measure flow : FLOWS) {
      List<Long> sums = summary.revisions(flow);
      long first = sums.get(0);
      long last = sums.get(sums.size() - 1);
      page.row(
          "causes",
          language.heading("code." + flow.code()),
          List.of(
              language.count(first),
              language.signed(sums.get(1)),
              language.signed(sums.get(2)),
              language.signed(sums.get(3)),
              language.signed(sums.get(4)),
              language.count(last),
              language.change(first, last)));
    }
  }

  private void years() {
    for (int year = summary.months().last().getYear();
        year >= summary.calendar().start().getYear();
        year--) {
      List<String> cells = new ArrayList<>();
      for (Measure flow : FLOWS) {
        cells.add(language.count(summary.total(year, flow)));
      }
      cells.add(language.signed(summary.total(year, Measure.ADJUSTMENT)));
      cells.add(language.count(summary.total(year, Measure.POPULATION)));
      cells.add(expectancy(year, Sex.F));
      cells.add(expectancy(year, Sex.M));
      YearMonth first = summary.months(year).first();
      YearMonth last = summary.months(year).last();
      Element row = page.row("years", Integer.toString(year), cells);
      if (summary.months(year).size() < 12) {
        String months =
            language.monthName(first, TextStyle.SHORT)
                + (first.equals(last) ? "" : "–" + language.monthName(last, TextStyle.SHORT));
        row.child(0)
            .appendElement("small")
            .text(
                " "
                    + months
                    + (ReleaseCalendar.isFinal(last)
                        ? ""
                        : ", " + language.text("code.preliminary")));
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
                          language.heading("code." + rule.code()),
                          List.of(
                              language.text("code." + rule.effect()),
                              language.text("rule." + rule.code()),
                              language.count(entry.getValue())));
                  row.appendElement("td")
                      .appendElement("span")
                      .addClass("bar")
                      .addClass(rule.effect())
                      .attr("style", "width:" + Math.max(1, 100 * entry.getValue() / most) + "%");
                });
    if (most == 0) {
      page.slot("findings-table")
          .replaceWith(
              new Element("p").addClass("none").text(language.text("report.findings.none")));
    }
    page.fill("rejections", "report.rejected", language.count(status.rejected()));
  }
}
