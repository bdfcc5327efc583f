package popreg.tables;

import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import popreg.demography.counts.AnnualRegister;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counts;
import popreg.language.Notes;
import popreg.warehouse.DailyRegisters;
import popreg.warehouse.Part;

/** The population on one day, or the events of one period, as known on a day. */
final class DailySource extends PartSource {
  private final Records records;
  private final Days days;

  DailySource(Tables tables, Records records, Days days) {
    super(tables, records.register().isStock() ? Part.RESIDENTS : Part.EVENTS);
    this.records = records;
    this.days = days;
  }

  @Override
  public List<String> periods() {
    return List.of(days.label());
  }

  @Override
  Counts counts(String period) {
    DailyRegisters registers =
        tables.disclosure().isExact()
            ? generation.dailyRegisters().withoutCellKeys()
            : generation.dailyRegisters();
    AnnualRegister register = records.register();
    Counts counts =
        register.isStock()
            ? registers.population(days.last(), days.known())
            : records.couples()
                ? registers.couples(register, days.first(), days.last(), days.known())
                : registers.events(register, days.first(), days.last(), days.known());
    return tables.disclosure().isExact() ? counts : ProtectedRegisters.withPublicPlaces(counts);
  }

  @Override
  <T> T cached(List<?> key, Supplier<T> maker) {
    return super.cached(List.of(records, days, tables.disclosure().isExact(), key), maker);
  }

  /** There may be no release yet. */
  @Override
  List<String> municipalities() {
    return published(Column.MUNICIPALITY);
  }

  @Override
  List<String> notes(List<String> periods) {
    String age = records.register().isStock() ? Notes.of("age_on_day") : Notes.of("events");
    String known =
        days.known() == null ? Notes.of("all_known") : Notes.of("known_on", days.known());
    return Stream.of(List.of(known + " " + age), records.notes(), super.notes(periods))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Optional<String> warning(List<String> periods) {
    YearMonth start = generation.control().settings().calendar().start();
    if (days.first().isBefore(start.atDay(1))) {
      return Optional.of(
          "The register starts in " + start + ", so its figures for earlier days are incomplete.");
    }
    return days.known() != null && !generation.control().marker().closes(days.known())
        ? Optional.of(
            "The register is not closed through "
                + days.known()
                + ", so what was known then can still change.")
        : Optional.empty();
  }
}
