package popreg.tables;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import popreg.demography.counts.Column;
import popreg.demography.municipal.MunicipalIntervals;
import popreg.demography.municipal.MunicipalProjection;
import popreg.demography.municipal.ProjectedArea;
import popreg.demography.projection.Forecast;
import popreg.demography.projection.PlanningGroup;
import popreg.demography.region.Region;

/**
 * Each region's projected population in the planning groups, with 80% intervals. They cannot be
 * summed.
 */
final class ProjectionIntervalSource extends ProjectedSource {
  static final Variable FIGURES = Variable.oneOf(Column.MEASURE, "population", "low", "high");
  static final List<Variable> VARIABLES =
      List.of(
          Variables.OWN_REGION,
          Variable.oneOf(
                  Column.GROUP,
                  Stream.of(PlanningGroup.values()).map(PlanningGroup::code).toArray(String[]::new))
              .as("ages", Variable.Kind.TEXT)
              .defaultingTo(PlanningGroup.ALL.code()));

  ProjectionIntervalSource(Tables tables) {
    super(tables, MunicipalProjection.USUAL_YEARS);
  }

  @Override
  void read(String period, Tabulation into) {
    List<ProjectedArea> areas =
        projections.areas().stream().filter(area -> into.keeps(Column.REGION, code(area))).toList();
    List<PlanningGroup> groups =
        Stream.of(PlanningGroup.values())
            .filter(group -> into.keeps(Column.GROUP, group.code()))
            .toList();
    for (MunicipalIntervals.Row row :
        projections
            .municipalIntervals()
            .rows(projections.municipalYears().get(position(period)), areas, groups)) {
      Forecast forecast = row.forecast();
      List<Double> figures = List.of(forecast.population(), forecast.low(), forecast.high());
      for (int i = 0; i < figures.size(); i++) {
        into.add(
            Map.of(
                Column.REGION,
                code(row.area()),
                Column.GROUP,
                row.group().code(),
                Column.MEASURE,
                FIGURES.codes().get(i)),
            figures.get(i));
      }
    }
  }

  private String code(ProjectedArea area) {
    return projections.listed(area.region()).code();
  }

  @Override
  List<String> published(Column column) {
    return column.equals(Column.REGION) ? regions().stream().map(Region::code).toList() : List.of();
  }

  @Override
  boolean isCount() {
    return false;
  }

  @Override
  List<String> ownNotes() {
    return Stream.concat(
            projections.municipalHistory().notes().stream(),
            Stream.of(projections.countryIntervals().note()))
        .toList();
  }
}
