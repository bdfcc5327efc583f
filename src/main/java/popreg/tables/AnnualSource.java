package popreg.tables;

import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import popreg.demography.counts.AnnualRegister;
import popreg.demography.counts.Counts;
import popreg.language.Notes;

/** One of the annual registers. */
final class AnnualSource extends CountSource {
  private final Records records;
  private final AnnualRegister register;
  private final YearMonth start;

  AnnualSource(Tables tables, Records records) {
    super(tables);
    this.records = records;
    register = records.register();
    start = generation.control().settings().calendar().start();
  }

  @Override
  public List<String> periods() {
    return texts(tables.registers().years().stream());
  }

  @Override
  Counts counts(String year) {
    return records.couples()
        ? tables.registers().couples(register, Integer.parseInt(year))
        : tables.registers().counts(register, Integer.parseInt(year));
  }

  @Override
  <T> T cached(List<?> key, Supplier<T> maker) {
    return tables.cached(List.of(records, key), maker);
  }

  @Override
  List<String> notes(List<String> periods) {
    return Stream.concat(records.notes().stream(), super.notes(periods).stream()).toList();
  }

  @Override
  public List<String> description() {
    Stream<String> ofEvents =
        register.isStock()
            ? Stream.empty()
            : Stream.of(Notes.join(Notes.of("events"), Notes.of("start", start)));
    return Stream.concat(ofEvents, super.description().stream()).toList();
  }

  @Override
  public Optional<String> warning(List<String> periods) {
    return !register.isStock()
            && periods.contains(Integer.toString(start.getYear()))
            && start.getMonthValue() > 1
        ? Optional.of(
            "The register starts in "
                + start
                + ", so "
                + start.getYear()
                + " lacks the events of the months before.")
        : Optional.empty();
  }
}
