package popreg.tables;

import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import popreg.demography.counts.AnnualRegister;
import popreg.demography.counts.Counts;

/** One of the annual registers. */
final class AnnualSource extends CountSource {
  private final AnnualRegister register;
  private final YearMonth start;

  AnnualSource(Tables tables, AnnualRegister register) {
    super(tables);
    this.register = register;
    start = generation.control().settings().calendar().start();
  }

  @Override
  public List<String> periods() {
    return texts(tables.registers().years().stream());
  }

  @Override
  Counts counts(int year) {
    return tables.registers().counts(register, year);
  }

  @Override
  <T> T cached(List<?> key, Supplier<T> maker) {
    return tables.cached(List.of(register, key), maker);
  }

  @Override
  public List<String> description() {
    return register.isStock()
        ? super.description()
        : List.of(
            "Age is that at the event. A move counts where it ends. The register starts in "
                + start
                + ".",
            tables.disclosure().notice());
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
