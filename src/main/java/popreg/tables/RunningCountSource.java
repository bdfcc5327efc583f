package popreg.tables;

import java.util.List;
import java.util.stream.IntStream;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counts;
import popreg.warehouse.Part;

/** The population and the flows by year, after every applied notification. */
final class RunningCountSource extends PartSource {
  RunningCountSource(Tables tables) {
    super(tables, Part.RUNNING_COUNTS);
  }

  @Override
  public List<String> periods() {
    List<Integer> years = generation.figures().years(Part.RUNNING_COUNTS);
    int first = generation.control().settings().calendar().start().getYear();
    return years.isEmpty()
        ? List.of()
        : texts(IntStream.rangeClosed(first, Math.max(first, years.get(years.size() - 1))).boxed());
  }

  @Override
  Counts counts(int year) {
    return generation.figures().running(year);
  }

  @Override
  List<String> municipalities() {
    return periods().stream()
        .flatMap(year -> values(year, Column.MUNICIPALITY).stream())
        .distinct()
        .toList();
  }

  @Override
  Availability availability() {
    return new Availability("counted", "A year comes with its first notification.");
  }

  @Override
  List<String> notes(List<String> periods) {
    return List.of(
        "Open days are included, so the figures are not published ones.",
        tables.disclosure().notice());
  }
}
