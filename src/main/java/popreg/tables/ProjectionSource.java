package popreg.tables;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import popreg.demography.counts.Column;
import popreg.demography.projection.Alternative;
import popreg.demography.projection.Cohorts;
import popreg.demography.projection.ProjectedYear;
import popreg.demography.projection.Projection;

/** The country's projection in all its alternatives. */
final class ProjectionSource extends ProjectedSource {
  private static final List<Column> FACTORS =
      List.of(Column.MORTALITY, Column.FERTILITY, Column.MIGRATION);

  static final Variable COMPONENTS =
      Variable.oneOf(Column.COMPONENT, Stream.of(ProjectedYear.Component.values()));
  static final List<Variable> VARIABLES =
      Variables.join(
          List.of(
              Variables.SEX,
              Variables.AGE.get(0).openAt(Cohorts.TOP_AGE),
              Variables.AGE.get(1),
              Variables.BORN),
          FACTORS.stream()
              .map(
                  factor ->
                      Variable.oneOf(factor, Stream.of(Alternative.Level.values()))
                          .defaultingTo(Alternative.Level.MAIN.code()))
              .toList());

  ProjectionSource(Tables tables) {
    super(tables, Projection.USUAL_YEARS);
  }

  /** Only the alternatives that a query selects are worked out. */
  @Override
  void read(String period, Tabulation into) {
    Projection projection = projections.country();
    boolean inDetail = into.uses(Column.SEX) || into.uses(Column.AGE) || into.uses(Column.BORN);
    Map<Column, String> row = new LinkedHashMap<>();
    for (Alternative alternative : Alternative.ALL) {
      IntStream.range(0, FACTORS.size())
          .forEach(i -> row.put(FACTORS.get(i), alternative.codes().get(i)));
      if (!FACTORS.stream()
          .allMatch(factor -> into.keeps(factor, requireNonNull(row.get(factor))))) {
        continue;
      }
      ProjectedYear year =
          tables
              .cached(List.of(alternative), () -> projection.run(alternative))
              .get(position(period));
      for (ProjectedYear.Component component : ProjectedYear.Component.values()) {
        row.put(Column.COMPONENT, component.code());
        if (!inDetail) {
          into.add(row, year.of(component).total());
        } else if (into.keeps(Column.COMPONENT, component.code())) {
          add(year.of(component), projection.base().byBirthplace(), row, into);
        }
      }
    }
  }

  private static void add(
      Cohorts persons, boolean byBirthplace, Map<Column, String> row, Tabulation into) {
    for (Cohorts.Group group : Cohorts.Group.ALL) {
      row.put(Column.BORN, byBirthplace ? group.born().code() : "");
      row.put(Column.SEX, group.sex().code());
      for (int age = 0; age <= persons.topAge(); age++) {
        row.put(Column.AGE, Integer.toString(age));
        into.add(row, persons.at(group, age));
      }
    }
  }
}
