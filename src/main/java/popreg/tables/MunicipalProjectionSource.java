package popreg.tables;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import popreg.demography.counts.Column;
import popreg.demography.municipal.Flow;
import popreg.demography.municipal.LocalCohorts;
import popreg.demography.municipal.MunicipalProjection;
import popreg.demography.municipal.MunicipalYear;
import popreg.demography.municipal.ProjectedArea;
import popreg.demography.projection.Cohorts;
import popreg.demography.projection.PlanningGroup;
import popreg.demography.projection.ProjectedYear;
import popreg.demography.region.Region;
import popreg.register.Sex;

/** The main projection of every municipality, by sex and age. */
final class MunicipalProjectionSource extends ProjectedSource {
  private static final String POPULATION = ProjectedYear.Component.POPULATION.code();

  static final Variable COMPONENTS =
      Variable.oneOf(
          Column.COMPONENT,
          Stream.concat(Stream.of(POPULATION), Stream.of(Flow.values()).map(Flow::code))
              .toArray(String[]::new));
  static final List<Variable> VARIABLES =
      Variables.join(
          Variables.MUNICIPALITY,
          List.of(
              Variables.SEX, Variables.AGE.get(0).openAt(Cohorts.TOP_AGE), Variables.AGE.get(1)));

  MunicipalProjectionSource(Tables tables) {
    super(tables, MunicipalProjection.USUAL_YEARS);
  }

  @Override
  void read(String period, Tabulation into) {
    MunicipalYear year = projections.municipalYears().get(position(period));
    List<ProjectedArea> municipalities =
        projections.municipalHistory().areas(Region.Level.MUNICIPALITY).stream()
            .filter(area -> into.keeps(Column.MUNICIPALITY, area.region().code()))
            .toList();
    add(POPULATION, year.population(), municipalities, into);
    Stream.of(Flow.values()).forEach(flow -> add(flow.code(), year.of(flow), municipalities, into));
  }

  private static void add(
      String component, LocalCohorts figure, List<ProjectedArea> municipalities, Tabulation into) {
    if (!into.keeps(Column.COMPONENT, component)) {
      return;
    }
    Map<Column, String> row = new HashMap<>(Map.of(Column.COMPONENT, component));
    double[] totals = figure.totals(PlanningGroup.ALL);
    for (ProjectedArea municipality : municipalities) {
      row.put(Column.MUNICIPALITY, municipality.region().code());
      if (!into.uses(Column.SEX) && !into.uses(Column.AGE)) {
        into.add(row, municipality.sum(totals));
        continue;
      }
      Cohorts persons = figure.of(municipality);
      for (Sex sex : Sex.values()) {
        row.put(Column.SEX, sex.code());
        for (int age = 0; age <= Cohorts.TOP_AGE; age++) {
          row.put(Column.AGE, Integer.toString(age));
          into.add(row, persons.at(sex, age));
        }
      }
    }
  }

  @Override
  List<String> published(Column column) {
    return column.equals(Column.MUNICIPALITY) ? municipalities() : super.published(column);
  }

  @Override
  List<String> ownNotes() {
    return projections.municipalHistory().notes();
  }
}
