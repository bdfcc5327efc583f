package popreg.demography.lifetable;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import popreg.demography.counts.SealedYears;
import popreg.demography.disclosure.Disclosure;

/** Every life table that a register's whole years allow. At most five years are held at a time. */
public final class RegisterTables {
  public static final int YEARS_IN_A_LONG_PERIOD = 5;

  private final SealedYears sealedYears;
  private final Disclosure disclosure;
  private final boolean byEducation;
  private final NavigableMap<Integer, MortalityYear> counted = new TreeMap<>();

  private RegisterTables(SealedYears sealedYears, Disclosure disclosure, boolean byEducation) {
    this.sealedYears = sealedYears;
    this.disclosure = disclosure;
    this.byEducation = byEducation;
  }

  public static RegisterTables of(SealedYears sealedYears, Disclosure disclosure) {
    return new RegisterTables(sealedYears, disclosure, true);
  }

  /** Only the tables from birth, which are much quicker to count. */
  public static RegisterTables fromBirth(SealedYears sealedYears, Disclosure disclosure) {
    return new RegisterTables(sealedYears, disclosure, false);
  }

  /** Each period, in order, as its tables by region, group and sex. */
  public void forEachPeriod(Consumer<List<TableWithTallies>> action) {
    for (int first : sealedYears.years()) {
      counted.headMap(first).clear();
      for (int last : List.of(first, first + YEARS_IN_A_LONG_PERIOD - 1)) {
        period(first, last).ifPresent(tables -> action.accept(tables.all()));
      }
    }
  }

  /** The last year of a period such as "2019" or "2015-2019". */
  public static int lastYear(String period) {
    return Integer.parseInt(period.substring(period.indexOf('-') + 1));
  }

  /** The tables of one year or five; empty unless all of those are whole. */
  public Optional<PeriodTables> period(int first, int last) {
    if (!sealedYears.isWhole(first) || !sealedYears.isWhole(last)) {
      return Optional.empty();
    }
    counted.headMap(last - YEARS_IN_A_LONG_PERIOD, true).clear();
    List<MortalityYear> years =
        IntStream.rangeClosed(first, last)
            .mapToObj(
                year ->
                    counted.computeIfAbsent(
                        year,
                        unused -> new MortalityYear(sealedYears, year, disclosure, byEducation)))
            .toList();
    return Optional.of(
        new PeriodTables(
            first == last ? Integer.toString(first) : first + "-" + last,
            years,
            sealedYears.regions(),
            disclosure));
  }
}
