package popreg.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import popreg.demography.municipal.LocalCohorts;
import popreg.demography.municipal.MunicipalHistory;
import popreg.demography.municipal.MunicipalIntervals;
import popreg.demography.municipal.MunicipalYear;
import popreg.demography.municipal.ProjectedArea;
import popreg.demography.projection.Forecast;
import popreg.demography.projection.PlanningGroup;
import popreg.demography.region.Region;
import popreg.language.Language;
import popreg.tables.RegisterProjections;

/** Fills in the report's sections on how sure the projection is, and on each region's. */
final class IntervalSections {
  private static final int HEIGHT = 260;

  /** Municipalities plan their schools and their care about this far ahead. */
  private static final int PLANNING_YEARS = 10;

  private final Page page;
  private final Language language;
  private final RegisterProjections projections;
  private final MunicipalHistory history;
  private final LocalCohorts residents;
  private final List<MunicipalYear> years;

  IntervalSections(Page page, RegisterProjections projections) {
    this.page = page;
    language = page.language();
    this.projections = projections;
    history = projections.municipalHistory();
    residents = history.residents();
    years = projections.municipalYears();
  }

  void fill() {
    List<ProjectedArea> areas = projections.areas();
    if (areas.isEmpty()) {
      page.document().select(".needs-residents").remove();
      return;
    }
    page.slot("intervals-lead")
        .appendText(" " + language.note(projections.countryIntervals().note()));
    Stream.of(PlanningGroup.values())
        .forEach(group -> page.slot("intervals").appendChild(fan(areas.get(0), group)));
    MunicipalYear year = years.get(PLANNING_YEARS - 1);
    page.fill("regions-lead", "report.regions.lead", history.baseYear(), year.year())
        .appendText(" " + language.note(String.join(" ", history.notes())));
    page.slot("regions-base").text(Integer.toString(history.baseYear()));
    page.slot("regions-year").text(Integer.toString(year.year()));
    double[] now = residents.totals(PlanningGroup.ALL);
    List<ProjectedArea> byCode =
        areas.stream().sorted(Comparator.comparing(ProjectedArea::region)).toList();
    for (MunicipalIntervals.Row row :
        projections.municipalIntervals().rows(year, byCode, List.of(PlanningGroup.ALL))) {
      Region region = row.area().region();
      Forecast later = row.forecast();
      page.row(
          "regions",
          (region.code() + " " + page.labels().regions().name(projections.listed(region), language))
              .strip(),
          List.of(
              language.whole(row.area().sum(now)),
              language.whole(later.population()),
              language.range(language.whole(later.low()), language.whole(later.high())),
              language.signed(Math.round(later.population()) - Math.round(row.area().sum(now)))));
    }
  }

  private Element fan(ProjectedArea area, PlanningGroup group) {
    double now = area.sum(residents.totals(group));
    List<Forecast> forecasts = new ArrayList<>(List.of(new Forecast(now, now, now)));
    years.forEach(
        year ->
            forecasts.add(
                projections
                    .municipalIntervals()
                    .rows(year, List.of(area), List.of(group))
                    .get(0)
                    .forecast()));
    String title =
        group == PlanningGroup.ALL
            ? language.text("report.all_ages")
            : language.text("report.aged", group.code());
    Chart chart =
        new Chart(
                language.text("report.intervals.chart", title),
                Chart.Axis.every(
                    5,
                    history.baseYear(),
                    history.baseYear() + years.size(),
                    year -> Long.toString(Math.round(year))),
                Chart.Axis.covering(
                    (long) forecasts.stream().mapToDouble(Forecast::low).min().orElseThrow(),
                    (long)
                        Math.ceil(
                            forecasts.stream().mapToDouble(Forecast::high).max().orElseThrow()),
                    language::whole),
                HEIGHT)
            .titled("", title);
    chart.band(
        points(forecasts, Forecast::low),
        points(forecasts, Forecast::high),
        language.text("report.interval"));
    chart.line(points(forecasts, Forecast::population), "final");
    return chart.element();
  }

  private List<Chart.Point> points(List<Forecast> forecasts, ToDoubleFunction<Forecast> figure) {
    return IntStream.range(0, forecasts.size())
        .mapToObj(
            later ->
                new Chart.Point(
                    history.baseYear() + later, figure.applyAsDouble(forecasts.get(later))))
        .toList();
  }
}
