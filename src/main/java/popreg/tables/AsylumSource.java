package popreg.tables;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counts;
import popreg.register.figures.Tally;
import popreg.warehouse.Part;

/** The delivered asylum counts. */
final class AsylumSource extends PartSource {
  AsylumSource(Tables tables) {
    super(tables, Part.ASYLUM);
  }

  @Override
  public List<String> periods() {
    return texts(generation.figures().years(Part.ASYLUM).stream()).stream()
        .filter(year -> !values(year, Column.MONTH).isEmpty())
        .toList();
  }

  @Override
  Counts counts(String year) {
    return generation.figures().asylum(Integer.parseInt(year));
  }

  @Override
  public Optional<Variable> time() {
    return Optional.of(Variables.MONTH);
  }

  @Override
  public List<String> times() {
    return periods().stream()
        .flatMap(year -> values(year, Column.MONTH).stream())
        .sorted()
        .toList();
  }

  @Override
  List<String> published(Column column) {
    Map<String, Tally> sums = new HashMap<>();
    periods()
        .forEach(
            year ->
                totals(year, column)
                    .forEach((value, tally) -> sums.merge(value, tally, Tally::plus)));
    return nonZero(sums).toList();
  }

  @Override
  Availability availability() {
    return new Availability(
        "delivered",
        "Ingest a file with the columns month, citizenship, sex, age and asylum_seekers.");
  }
}
