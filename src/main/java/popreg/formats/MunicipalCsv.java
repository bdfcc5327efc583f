package popreg.formats;

import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.municipal.Flow;
import popreg.demography.municipal.MunicipalIntervals;
import popreg.demography.municipal.MunicipalYear;
import popreg.demography.municipal.ProjectedArea;
import popreg.demography.projection.Alternative;
import popreg.demography.projection.Cohorts;
import popreg.demography.projection.PlanningGroup;
import popreg.demography.region.Region;
import popreg.register.Sex;
import popreg.tables.Words;

/**
 * A municipal projection's results and assumptions as CSV. Each writer takes one year at a time.
 */
public final class MunicipalCsv {
  private static final List<String> FLOWS = Stream.of(Flow.values()).map(Flow::code).toList();

  /** A header, and what writes one year's rows under it. */
  public record Sheet(List<String> header, BiConsumer<MunicipalYear, CsvOut> rows) {
    /** Writes the header, and returns what writes each year. */
    public Consumer<MunicipalYear> begin(Writer writer) {
      CsvOut out = new CsvOut(writer, header);
      return year -> rows.accept(year, out);
    }
  }

  private MunicipalCsv() {}

  private static List<String> header(String areaColumn, List<String> own, List<String> last) {
    return Stream.of(List.of("year", areaColumn), own, last).flatMap(List::stream).toList();
  }

  /** A row for each area, sex and age up to the top one, which holds everyone older. */
  public static Sheet byAge(String areaColumn, List<ProjectedArea> areas, int topAge) {
    return new Sheet(
        header(areaColumn, List.of("sex", "age", "population"), FLOWS),
        (year, out) -> {
          for (ProjectedArea area : areas) {
            List<Cohorts> columns =
                Stream.concat(Stream.of(year.population()), Stream.of(Flow.values()).map(year::of))
                    .map(figure -> figure.of(area))
                    .toList();
            writeCohorts(year, area, topAge, columns, Words::sixDecimals, out);
          }
        });
  }

  /** In full precision, so that the file gives the same projection again. */
  public static Sheet assumptions(List<ProjectedArea> municipalities) {
    return new Sheet(
        header(
            "municipality",
            List.of("sex", "age"),
            Stream.of(Flow.values()).map(Flow::assumption).toList()),
        (year, out) ->
            municipalities.forEach(
                area ->
                    writeCohorts(
                        year,
                        area,
                        Cohorts.TOP_AGE,
                        Stream.of(Flow.values()).map(flow -> year.assumption(flow, area)).toList(),
                        value -> value,
                        out)));
  }

  private static void writeCohorts(
      MunicipalYear year,
      ProjectedArea area,
      int topAge,
      List<Cohorts> columns,
      DoubleFunction<Object> written,
      CsvOut out) {
    for (Sex sex : Sex.values()) {
      for (int age = 0; age <= topAge; age++) {
        List<Object> row = new ArrayList<>(List.of(year.year(), area.region().code(), sex, age));
        for (Cohorts column : columns) {
          double value = 0;
          for (int held = age; held <= (age == topAge ? Cohorts.TOP_AGE : age); held++) {
            value += column.at(sex, held);
          }
          row.add(written.apply(value));
        }
        out.row(row);
      }
    }
  }

  /** A row for each area, with its flows. Only the main alternative has intervals. */
  public static Sheet totals(
      String areaColumn,
      List<ProjectedArea> areas,
      MunicipalIntervals intervals,
      Alternative alternative) {
    return new Sheet(
        header(areaColumn, List.of("population", "low", "high"), FLOWS),
        (year, out) -> {
          List<double[]> flows =
              Stream.of(Flow.values())
                  .map(flow -> year.of(flow).totals(PlanningGroup.ALL))
                  .toList();
          for (MunicipalIntervals.Row figure :
              intervals.rows(year, areas, List.of(PlanningGroup.ALL))) {
            List<@Nullable Object> row =
                new ArrayList<>(List.of(year.year(), figure.area().region().code()));
            row.addAll(ProjectionCsv.cells(figure.forecast(), alternative));
            flows.forEach(flow -> row.add(Words.sixDecimals(figure.area().sum(flow))));
            out.row(row);
          }
        });
  }

  /** A row for each area and planning group. */
  public static Sheet planningGroups(
      String areaColumn,
      Function<Region, String> code,
      List<ProjectedArea> areas,
      Supplier<MunicipalIntervals> intervals,
      Alternative alternative) {
    return new Sheet(
        header(areaColumn, List.of("age_group"), List.of("population", "low", "high")),
        (year, out) -> {
          for (MunicipalIntervals.Row figure :
              intervals.get().rows(year, areas, List.of(PlanningGroup.values()))) {
            List<@Nullable Object> row =
                new ArrayList<>(
                    List.of(
                        year.year(), code.apply(figure.area().region()), figure.group().code()));
            row.addAll(ProjectionCsv.cells(figure.forecast(), alternative));
            out.row(row);
          }
        });
  }
}
