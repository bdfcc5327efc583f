package popreg.tables;

import java.util.List;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counts;
import popreg.warehouse.Part;

/** The delivered asylum counts. */
final class AsylumSource extends PartSource {
  AsylumSource(Tables tables) {
    super(tables, Part.ASYLUM);
  }

  @Override
  public List<String> periods() {
    return texts(generation.figures().years(Part.ASYLUM).stream());
  }

  @Override
  Counts counts(int year) {
    return generation.figures().asylum(year);
  }

  @Override
  public Variable time() {
    return Variables.MONTH;
  }

  @Override
  public List<String> times() {
    return periods().stream()
        .flatMap(year -> values(year, Column.MONTH).stream())
        .sorted()
        .toList();
  }

  @Override
  Availability availability() {
    return new Availability(
        "delivered",
        "Ingest a file with the columns month, citizenship, sex, age and asylum_seekers.");
  }
}
