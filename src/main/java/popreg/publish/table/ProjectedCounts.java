package popreg.publish.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counted;
import popreg.demography.counts.Counts;
import popreg.demography.counts.ListedCounts;
import popreg.demography.projection.Alternative;
import popreg.demography.projection.Cohorts;
import popreg.demography.projection.ProjectedYear;
import popreg.demography.projection.Projection;
import popreg.register.Coded;
import popreg.register.figures.Tally;

/**
 * A projection as a table's records. Its persons are not whole, so they are counted in parts of one
 * and rounded last.
 */
public final class ProjectedCounts {
  static final int PARTS_OF_A_PERSON = 1_000_000;

  private static final List<Column> FACTORS =
      List.of(Column.MORTALITY, Column.FERTILITY, Column.MIGRATION);

  private static final List<Column> COLUMNS =
      Stream.concat(
              FACTORS.stream(), Stream.of(Column.COMPONENT, Column.BORN, Column.SEX, Column.AGE))
          .toList();

  private final Projection projection;
  private final Map<Alternative, List<ProjectedYear>> results = new HashMap<>();

  public ProjectedCounts(Projection projection) {
    this.projection = projection;
  }

  /** Those after the base year. */
  public List<Integer> years() {
    return IntStream.rangeClosed(projection.base().year() + 1, projection.lastYear())
        .boxed()
        .toList();
  }

  /** Only the alternatives that a count selects are worked out. */
  public Counts of(int year) {
    return new Counts() {
      @Override
      public void count(List<Column> by, Map<Column, Set<String>> where, Consumer<Counted> action) {
        new ListedCounts(
                Alternative.ALL.stream()
                    .filter(alternative -> isSelected(alternative, where))
                    .flatMap(alternative -> rows(alternative, year).stream())
                    .toList())
            .count(by, where, action);
      }

      @Override
      public Set<String> values(Column column) {
        return FACTORS.contains(column)
            ? Stream.of(Alternative.Level.values()).map(Coded::code).collect(Collectors.toSet())
            : new ListedCounts(rows(Alternative.MAIN, year)).values(column);
      }
    };
  }

  private static boolean isSelected(Alternative alternative, Map<Column, Set<String>> where) {
    return IntStream.range(0, FACTORS.size())
        .allMatch(
            i ->
                !where.containsKey(FACTORS.get(i))
                    || requireNonNull(where.get(FACTORS.get(i)))
                        .contains(alternative.codes().get(i)));
  }

  private List<Counted> rows(Alternative alternative, int year) {
    ProjectedYear projected =
        results
            .computeIfAbsent(alternative, projection::run)
            .get(year - projection.base().year() - 1);
    List<Counted> rows = new ArrayList<>();
    for (ProjectedYear.Component component : ProjectedYear.Component.values()) {
      for (Cohorts.Group group : Cohorts.Group.ALL) {
        for (int age = 0; age <= projected.population().topAge(); age++) {
          List<String> values = new ArrayList<>(alternative.codes());
          values.addAll(
              List.of(
                  component.code(),
                  projection.base().byBirthplace() ? group.born().code() : "",
                  group.sex().code(),
                  Integer.toString(age)));
          rows.add(
              new Counted(
                  COLUMNS,
                  values,
                  new Tally(
                      Math.round(projected.of(component).at(group, age) * PARTS_OF_A_PERSON), 0)));
        }
      }
    }
    return rows;
  }
}
