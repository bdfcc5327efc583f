package popreg.report.answer;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import popreg.demography.lifetable.LifeTable;
import popreg.demography.measure.Indicator;
import popreg.demography.measure.MeasureValue;
import popreg.demography.projection.Alternative;
import popreg.demography.projection.Projection;
import popreg.register.ReleaseCalendar;
import popreg.register.Sex;
import popreg.register.figures.Measure;
import popreg.report.AnnualSummary;
import popreg.report.ExportFiles;
import popreg.report.Summary;
import popreg.tables.Words;

/** The headline figures of an export. */
public final class ExportAnswer {
  private ExportAnswer() {}

  public static void add(Summary summary, ExportFiles.Target target, Answer answer) {
    Path directory = target.directory();
    boolean exact = summary.disclosure().isExact();
    StatusAnswer.addClosing(summary.manifest().control(), answer);
    summary
        .headlineYear()
        .ifPresent(
            year -> {
              addYear(summary, year, answer);
              addAnnual(summary.annual(), year, answer);
            });
    OvercoverageAnswer.addLatest(
        summary.overcoverage().estimates(), summary.overcoverage().missing(), answer);
    summary.projection().ifPresent(projection -> addProjection(projection, answer));
    if (exact) {
      StatusAnswer.addFindings(summary.manifest().status(), answer);
    } else {
      answer.line("Protected", summary.disclosure().notice());
    }
    Path report = directory.resolve(ExportFiles.REPORT).toAbsolutePath().normalize();
    answer.line("Report", report.toString());
    answer.json().put("protected", !exact).put("report", report.toString());
  }

  private static void addYear(Summary summary, int year, Answer answer) {
    YearMonth last = summary.months(year).last();
    long population = summary.total(year, Measure.POPULATION);
    answer.line(
        "Population",
        Words.count(population)
            + " on "
            + last.atEndOfMonth()
            + " ("
            + ReleaseCalendar.status(last)
            + ")");
    answer.json().put("year", year).put("population", population);
    for (Measure flow :
        List.of(Measure.BIRTHS, Measure.DEATHS, Measure.IMMIGRATIONS, Measure.EMIGRATIONS)) {
      answer.line(Words.label(flow.code()), Words.count(summary.total(year, flow)) + " in " + year);
      answer.json().put(flow.code(), summary.total(year, flow));
    }
  }

  private static void addAnnual(AnnualSummary annual, int year, Answer answer) {
    if (annual.households() > 0) {
      answer.line("Households", Words.count(annual.households()));
      answer.json().put("households", annual.households());
    }
    for (MeasureValue fertility : annual.measure(Indicator.TOTAL_FERTILITY)) {
      answer.line(
          "Total fertility",
          Words.years(fertility.value()) + " children per woman" + remark(fertility.note()));
      answer.json().put("total_fertility", fertility.value());
    }
    ObjectNode expectancies = answer.json().putObject("life_expectancy");
    for (Sex sex : Sex.values()) {
      annual
          .lifeTable(year, sex)
          .ifPresent(
              table -> {
                Double years = annual.lifeExpectancy(year, sex).orElse(null);
                answer.line("Life expectancy", describe(years, sex) + remark(table.note()));
                expectancies.put(sex.code(), years);
              });
    }
    annual
        .byEducation()
        .forEach(
            (level, tables) -> {
              if (tables.stream().anyMatch(LifeTable::isMade)) {
                answer.line(
                    "Years left at 30",
                    tables.stream()
                            .map(table -> describe(table.lifeExpectancy(), table.sex()))
                            .collect(Collectors.joining(", "))
                        + ": "
                        + level.code().replace('_', ' ')
                        + " education"
                        + remark(
                            tables.stream()
                                .map(LifeTable::note)
                                .filter(note -> !note.isEmpty())
                                .distinct()
                                .collect(Collectors.joining(" "))));
              }
            });
    for (Sex sex : Sex.values()) {
      DoubleSummaryStatistics years =
          annual.byCounty().values().stream()
              .flatMap(List::stream)
              .filter(table -> table.sex() == sex && table.note().isEmpty())
              .mapToDouble(table -> requireNonNull(table.lifeExpectancy()))
              .summaryStatistics();
      if (years.getCount() > 1) {
        answer.line(
            "By county",
            "life expectancy from "
                + Words.years(years.getMin())
                + " to "
                + Words.years(years.getMax())
                + " for "
                + Words.people(sex)
                + ", in "
                + years.getCount()
                + " counties over five years");
      }
    }
  }

  private static void addProjection(Projection projection, Answer answer) {
    ToLongFunction<Alternative> last =
        alternative ->
            Math.round(
                projection
                    .run(alternative)
                    .get(projection.assumptions().size() - 1)
                    .population()
                    .total());
    LongSummaryStatistics range = Alternative.ALL.stream().mapToLong(last).summaryStatistics();
    long main = last.applyAsLong(Alternative.MAIN);
    answer.line(
        "Projection",
        Words.count(main)
            + " in "
            + projection.lastYear()
            + "; the 27 alternatives give "
            + Words.count(range.getMin())
            + " to "
            + Words.count(range.getMax()));
    answer
        .json()
        .putObject("projection")
        .put("year", projection.lastYear())
        .put("population", main)
        .put("lowest", range.getMin())
        .put("highest", range.getMax());
  }

  private static String describe(@Nullable Double years, Sex sex) {
    return (years == null ? "none" : Words.years(years)) + " for " + Words.people(sex);
  }

  private static String remark(String note) {
    return note.isEmpty() ? "" : ". " + note;
  }
}
