package popreg.report;

import java.io.IOException;
import java.time.YearMonth;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.measure.Indicator;
import popreg.demography.region.Region;
import popreg.language.Language;
import popreg.language.Notes;
import popreg.register.ReleaseCalendar;
import popreg.register.Sex;
import popreg.register.figures.Measure;
import popreg.tables.Cube;
import popreg.tables.Tables;
import popreg.tables.Variables;

/** The page that goes with one release, for the country, a county or a municipality. */
public final class Bulletin {
  /** The chart of the population has this many years before the release's own. */
  private static final int EARLIER_YEARS = 3;

  private static final List<Measure> REVISED =
      List.copyOf(EnumSet.range(Measure.BIRTHS, Measure.ADJUSTMENT));

  private final ReleaseFigures figures;
  private final YearMonth release;
  private final Page page;
  private final Language language;

  private Bulletin(ReleaseFigures figures, Page page) {
    this.figures = figures;
    this.page = page;
    release = figures.release();
    language = page.language();
  }

  /** The latest release. It refuses a register that has none. */
  public static YearMonth latest(Tables tables) {
    NavigableSet<YearMonth> issued = tables.generation().figures().releases();
    YearMonth month =
        issued.isEmpty()
            ? tables.generation().control().settings().calendar().start()
            : issued.last();
    tables.checkIssued(month);
    return month;
  }

  /** Refuses a month without a release, and a region that the register does not know. */
  public static String html(Tables tables, YearMonth release, String region) throws IOException {
    tables.checkIssued(release);
    Page page = Page.of("bulletin.html", tables.labels());
    Region asked = tables.region(region);
    Region shown =
        asked.equals(Region.COUNTRY)
            ? tables.generation().regions().onlyRegion().orElse(asked)
            : asked;
    new Bulletin(new ReleaseFigures(tables, release, shown), page).fill();
    return page.document().outerHtml();
  }

  private void fill() {
    page.title(
        language.text(
            "bulletin.title", page.labels().place(figures.region()), language.month(release)));
    page.fill(
        "standing",
        "bulletin." + ReleaseCalendar.status(release),
        language.day(figures.calendar().cutOff(release)));
    Disclosure disclosure = figures.tables().disclosure();
    page.slot("disclosure")
        .text(language.note(disclosure.notice()))
        .addClass(disclosure.isExact() ? "warning-box" : "note");
    new BulletinLead(figures, page).fill();
    charts();
    changes();
    regions();
    measures();
    revisions();
  }

  /** The period over a column, such as "Jan–Jun 2024". */
  static String heading(ReleaseFigures.Period period, Language language) {
    String year = Integer.toString(period.last().getYear());
    return period.months().size() == 12
        ? year
        : Stream.of(period.first(), period.last())
            .distinct()
            .map(month -> language.monthName(month, TextStyle.SHORT).replace(".", ""))
            .collect(Collectors.joining("–", "", " " + year));
  }

  static long netMoves(Map<Measure, Long> flows) {
    return difference(flows, Measure.MOVES_IN, Measure.MOVES_OUT);
  }

  private static long difference(Map<Measure, Long> flows, Measure gain, Measure loss) {
    return flows.getOrDefault(gain, 0L) - flows.getOrDefault(loss, 0L);
  }

  private void charts() {
    page.slot("population")
        .appendChild(new Charts(language).monthlyPopulation(figures.populations(EARLIER_YEARS)));
    BulletinCharts charts = new BulletinCharts(language);
    Map<List<String>, Long> ages = figures.ages();
    page.fill("ages-lead", "bulletin.ages.lead", language.day(release.atEndOfMonth()));
    if (ages.isEmpty()) {
      page.explain("ages", "bulletin.ages.none");
    } else {
      page.slot("ages").appendChild(charts.pyramid(ages));
    }
    YearMonth december = release.minusYears(1).withMonth(12);
    for (Measure flow : List.of(Measure.BIRTHS, Measure.DEATHS)) {
      NavigableMap<YearMonth, Long> months = figures.byMonth(figures.yearSoFar(), flow);
      if (figures.hasPopulation(december)) {
        months.putAll(
            figures
                .byMonth(new ReleaseFigures.Period(december.withMonth(1), december), flow)
                .tailMap(figures.calendar().start(), false));
      }
      page.slot(flow.code())
          .appendChildren(
              charts.months("bulletin." + flow.code() + "_chart", release.getYear(), months));
    }
  }

  /** The year so far and its last month, each beside the same period last year. */
  private void changes() {
    List<ReleaseFigures.Period> periods =
        Stream.of(figures.yearSoFar(), ReleaseFigures.Period.of(release))
            .distinct()
            .flatMap(
                period ->
                    figures.covers(period.lastYear())
                        ? Stream.of(period, period.lastYear())
                        : Stream.of(period))
            .toList();
    page.columns(
        "changes-head", periods.stream().map(period -> heading(period, language)).toList());
    List<Map<Measure, Long>> columns = periods.stream().map(figures::in).toList();
    balance(columns, "code.natural_increase", Measure.BIRTHS, Measure.DEATHS);
    balance(columns, "code.net_immigration", Measure.IMMIGRATIONS, Measure.EMIGRATIONS);
    if (figures.hasMoves()) {
      balance(columns, "bulletin.net_moves", Measure.MOVES_IN, Measure.MOVES_OUT);
    }
    row(
        columns,
        "code.adjustment",
        flows -> language.signed(flows.getOrDefault(Measure.ADJUSTMENT, 0L)));
    row(columns, "bulletin.end_population", count(Measure.POPULATION)).addClass("sum");
  }

  private void balance(List<Map<Measure, Long>> columns, String key, Measure gain, Measure loss) {
    Stream.of(gain, loss).forEach(flow -> row(columns, "code." + flow.code(), count(flow)));
    row(columns, key, flows -> language.signed(difference(flows, gain, loss))).addClass("sum");
  }

  private Function<Map<Measure, Long>, String> count(Measure measure) {
    return flows -> language.count(flows.getOrDefault(measure, 0L));
  }

  private Element row(
      List<Map<Measure, Long>> columns, String key, Function<Map<Measure, Long>, String> cell) {
    return page.row("changes", language.heading(key), columns.stream().map(cell).toList());
  }

  private void regions() {
    ReleaseFigures.Period month = ReleaseFigures.Period.of(release);
    boolean compared = figures.hasPopulation(release.minusYears(1));
    Map<String, Long> now = figures.byRegion(month, Measure.POPULATION);
    Map<String, Long> before =
        compared ? figures.byRegion(month.lastYear(), Measure.POPULATION) : Map.of();
    Map<String, Long> births = figures.byRegion(figures.yearSoFar(), Measure.BIRTHS);
    Map<String, Long> deaths = figures.byRegion(figures.yearSoFar(), Measure.DEATHS);
    page.fill(
        "regions-lead",
        "bulletin.regions.lead",
        language.day(release.atEndOfMonth()),
        BulletinLead.during(figures.yearSoFar(), language));
    for (Region region : figures.neighbours()) {
      long population = now.getOrDefault(region.code(), 0L);
      long then = before.getOrDefault(region.code(), 0L);
      if (population != 0 || then != 0) {
        Element row =
            page.row(
                "regions",
                page.labels().place(region),
                List.of(
                    language.count(population),
                    compared ? language.signed(population - then) : Language.NO_FIGURE,
                    language.change(then, population),
                    language.count(births.getOrDefault(region.code(), 0L)),
                    language.count(deaths.getOrDefault(region.code(), 0L))));
        if (region.equals(figures.region())) {
          row.addClass("sum");
        }
      }
    }
    if (page.slot("regions").childrenSize() < 2) {
      page.slot("regions-section").remove();
    }
  }

  private void measures() {
    List<Integer> years = figures.finalYears();
    boolean country = figures.region().equals(Region.COUNTRY);
    page.fill(
        "measures-lead", country ? "bulletin.measures.lead" : "bulletin.measures.regional_lead");
    page.columns("measures-head", years.stream().map(String::valueOf).toList());
    List<String> notes = new ArrayList<>();
    measure(years, Indicator.MEAN_AGE, "all", 1, notes);
    measure(years, Indicator.TOTAL_FERTILITY, Sex.F.code(), 2, notes);
    for (Sex sex : Sex.values()) {
      measure(years, Indicator.LIFE_EXPECTANCY_AT_BIRTH, sex.code(), country ? 2 : 1, notes);
    }
    notes.forEach(note -> page.note("measures-section", mark(notes.indexOf(note)) + " " + note));
    if (page.slot("measures").childrenSize() == 0) {
      page.slot("measures-section").remove();
    }
  }

  private void measure(
      List<Integer> years, Indicator indicator, String sex, int decimals, List<String> notes) {
    String name =
        language.heading("code." + indicator.code())
            + (indicator == Indicator.LIFE_EXPECTANCY_AT_BIRTH
                ? ", " + language.text("code." + sex)
                : "");
    List<String> cells = new ArrayList<>();
    for (int year : years) {
      Cube cube = figures.measure(year, indicator, sex);
      Number value = cube.values().get(0);
      StringBuilder cell =
          new StringBuilder(
              value == null ? Language.NO_FIGURE : language.decimal(value.doubleValue(), decimals));
      for (String about : value == null ? List.<String>of() : cube.notes()) {
        // A note on a cell begins with its year and region, which the table shows.
        String note = about.substring(about.indexOf(": ") + 2);
        if (!notes.contains(note)) {
          notes.add(note);
        }
        cell.append(' ').append(mark(notes.indexOf(note)));
      }
      cells.add(cell.toString());
    }
    if (cells.stream().anyMatch(cell -> !cell.equals(Language.NO_FIGURE))) {
      page.row("measures", name, cells);
    }
  }

  /** The sign of a footnote, counted from 0. */
  private static String mark(int note) {
    return "(" + (char) ('a' + note) + ")";
  }

  private void revisions() {
    if (figures.yearSoFar().first().equals(release)) {
      page.fill("revisions-lead", "bulletin.revisions.first");
      page.slot("revisions-table").remove();
      return;
    }
    Map<List<String>, Long> changes = figures.revisions();
    page.columns(
        "revisions-head",
        Variables.CAUSES.stream()
            .map(cause -> language.heading("revisions." + cause.code()))
            .toList());
    for (Measure flow : REVISED) {
      List<Long> byCause =
          Variables.CAUSES.stream()
              .map(cause -> changes.getOrDefault(List.of(flow.code(), cause.code()), 0L))
              .toList();
      boolean isMove = flow == Measure.MOVES_IN || flow == Measure.MOVES_OUT;
      if (byCause.stream().anyMatch(change -> change != 0) && (figures.hasMoves() || !isMove)) {
        page.row(
            "revisions",
            language.heading("code." + flow.code()),
            byCause.stream().map(language::signed).toList());
      }
    }
    boolean changed = page.slot("revisions").childrenSize() > 0;
    YearMonth earlier = release.minusMonths(1);
    long before =
        new ReleaseFigures(figures.tables(), earlier, figures.region()).population(earlier);
    long now = figures.population(earlier);
    page.slot("revisions-lead")
        .text(
            Notes.join(
                language.text(
                    before == now ? "bulletin.revisions.same" : "bulletin.revisions.population",
                    language.day(earlier.atEndOfMonth()),
                    language.count(before),
                    language.count(now)),
                language.text(changed ? "bulletin.revisions.lead" : "bulletin.revisions.none")));
    if (!changed) {
      page.slot("revisions-table").remove();
    }
  }
}
