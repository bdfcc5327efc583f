package popreg.tables;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import popreg.demography.counts.Column;
import popreg.demography.projection.Cohorts;
import popreg.demography.projection.Projection;
import popreg.language.Notes;

/**
 * A source of projected years. Its input has been through disclosure control, and its cells are no
 * persons.
 */
abstract class ProjectedSource extends Source {
  final RegisterProjections projections;
  private final int years;

  ProjectedSource(Tables tables, int years) {
    super(tables);
    this.years = years;
    projections = tables.projections();
  }

  @Override
  public List<String> periods() {
    List<Integer> finalYears = tables.registers().years();
    return finalYears.isEmpty()
        ? List.of()
        : texts(
            IntStream.rangeClosed(1, years)
                .mapToObj(later -> finalYears.get(finalYears.size() - 1) + later));
  }

  /** The period's place among the projected years. */
  int position(String period) {
    return periods().indexOf(period);
  }

  @Override
  List<String> published(Column column) {
    return column.equals(Column.AGE)
        ? texts(IntStream.rangeClosed(0, Cohorts.TOP_AGE).boxed())
        : List.of();
  }

  @Override
  Availability availability() {
    return new Availability("projected", "'popreg project --until' goes further.");
  }

  @Override
  String whyEmpty() {
    return tables.noBaseYear();
  }

  /** What this table rests on besides the country's assumptions. */
  List<String> ownNotes() {
    return List.of();
  }

  @Override
  List<String> notes(List<String> periods) {
    return notesWith(Notes.of("projection.open_ages"));
  }

  @Override
  public List<String> description() {
    return notesWith(Notes.of("projection.ages"));
  }

  private List<String> notesWith(String ages) {
    Projection projection = projections.country();
    String first = Notes.join(Notes.of("projection.base", projection.base().year()), ages);
    return Stream.of(List.of(first), projection.notes(), ownNotes()).flatMap(List::stream).toList();
  }
}
