package popreg.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import popreg.demography.projection.Alternative;
import popreg.demography.projection.Cohorts;
import popreg.demography.projection.DependencyRatios;
import popreg.demography.projection.ProjectedYear;
import popreg.demography.projection.Projection;
import popreg.language.Language;
import popreg.register.Sex;
import popreg.tables.Words;

/** Fills in the report's sections on the projection. */
final class ProjectionSections {
  private static final int HEIGHT = 380;

  private final Page page;
  private final Language language;
  private final Projection projection;
  private final Cohorts now;
  private final List<ProjectedYear> main;

  ProjectionSections(Page page, Projection projection) {
    this.page = page;
    language = page.language();
    this.projection = projection;
    now = projection.base().residents();
    main = projection.run(Alternative.MAIN);
  }

  void fill() {
    page.fill(
        "projection-lead",
        "report.projection.lead",
        language.whole(now.total()),
        projection.base().year(),
        language.whole(last().total()),
        projection.lastYear());
    page.slot("projection-fan").appendChild(fan());
    page.fill(
        "projection-pyramid-lead",
        "report.pyramids.lead",
        projection.base().year(),
        projection.lastYear());
    page.slot("projection-pyramid").appendChild(pyramids());
    dependency();
    projection.notes().forEach(note -> page.note("projection-notes", language.note(note)));
  }

  private Cohorts last() {
    return main.get(main.size() - 1).population();
  }

  /** A figure for the base year and each later one, where it exists. */
  private List<Chart.Point> series(
      List<ProjectedYear> years, Function<Cohorts, Optional<Double>> figure) {
    List<Chart.Point> points = new ArrayList<>();
    figure
        .apply(now)
        .ifPresent(value -> points.add(new Chart.Point(projection.base().year(), value)));
    years.forEach(
        year ->
            figure
                .apply(year.population())
                .ifPresent(value -> points.add(new Chart.Point(year.year(), value))));
    return points;
  }

  private Chart overTime(
      String description, Collection<List<Chart.Point>> lines, boolean fromZero) {
    DoubleSummaryStatistics range =
        lines.stream().flatMap(List::stream).mapToDouble(Chart.Point::y).summaryStatistics();
    return new Chart(
        description,
        Chart.Axis.every(
            10,
            projection.base().year(),
            projection.lastYear(),
            year -> Long.toString(Math.round(year))),
        Chart.Axis.covering(
            fromZero ? 0 : (long) range.getMin(),
            (long) Math.ceil(range.getMax()),
            language::whole),
        HEIGHT);
  }

  private Element fan() {
    Map<Alternative, List<Chart.Point>> lines = new LinkedHashMap<>();
    Alternative.ALL.forEach(
        alternative ->
            lines.put(
                alternative,
                series(
                    projection.run(alternative), population -> Optional.of(population.total()))));
    Chart chart =
        overTime(language.text("report.projection.chart"), lines.values(), false)
            .titled("", language.text("report.projection.axis"));
    lines.values().forEach(line -> chart.line(line, "alternative"));
    chart.line(requireNonNull(lines.get(Alternative.MAIN)), "final");
    return chart.element();
  }

  private Element pyramids() {
    long widest =
        (long)
            Math.ceil(
                Stream.of(now, last())
                    .flatMapToDouble(
                        population ->
                            IntStream.rangeClosed(0, population.topAge())
                                .mapToDouble(
                                    age ->
                                        Math.max(
                                            population.at(Sex.F, age), population.at(Sex.M, age))))
                    .max()
                    .orElseThrow());
    Chart chart = new Charts(language).emptyPyramid("report.pyramids.chart", widest, HEIGHT);
    for (Sex sex : Sex.values()) {
      int side = sex == Sex.F ? 1 : -1;
      List<Chart.Point> outline = new ArrayList<>();
      for (int age = 0; age <= now.topAge(); age++) {
        chart.bar(
            new Chart.Point(0, age),
            new Chart.Point(side * now.at(sex, age), age + 1),
            "faint " + Words.people(sex),
            language.heading(
                "report.pyramids.hint",
                language.text("code." + sex),
                age,
                language.whole(now.at(sex, age)),
                language.whole(last().at(sex, age))));
        outline.add(new Chart.Point(side * last().at(sex, age), age + 0.5));
      }
      chart.line(outline, Words.people(sex) + " interval");
    }
    return chart.element();
  }

  private void dependency() {
    Map<String, List<Chart.Point>> lines = new LinkedHashMap<>();
    lines.put(
        "women",
        series(main, population -> DependencyRatios.of(population).map(DependencyRatios::young)));
    lines.put(
        "men",
        series(main, population -> DependencyRatios.of(population).map(DependencyRatios::old)));
    lines.put(
        "final",
        series(
            main,
            population ->
                DependencyRatios.of(population).map(ratios -> ratios.young() + ratios.old())));
    if (lines.values().stream().anyMatch(List::isEmpty)) {
      page.explain("projection-dependency", "report.dependency.none");
      return;
    }
    Chart chart =
        overTime(language.text("report.dependency"), lines.values(), true)
            .titled("", language.text("report.dependency.axis"));
    lines.forEach((style, line) -> chart.line(line, style));
    page.slot("projection-dependency").appendChild(chart.element());
  }
}
