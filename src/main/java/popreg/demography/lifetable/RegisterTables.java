package popreg.demography.lifetable;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import popreg.demography.counts.SealedYears;

/** Every life table that a register's whole years allow. At most five years are held at a time. */
public final class RegisterTables {
  public static final int YEARS_IN_A_LONG_PERIOD = 5;

  private final SealedYears sealedYears;
  private final NavigableMap<Integer, MortalityYear> counted = new TreeMap<>();

  private RegisterTables(SealedYears sealedYears) {
    this.sealedYears = sealedYears;
  }

  /**
   * Each period that ends in this year or later, in order, as its tables by region, group and sex.
   */
  public static void forEachPeriod(
      SealedYears sealedYears, int fromYear, Consumer<List<TableWithTallies>> action) {
    RegisterTables tables = new RegisterTables(sealedYears);
    for (int first : sealedYears.years()) {
      tables.counted.headMap(first).clear();
      for (int last : List.of(first, first + YEARS_IN_A_LONG_PERIOD - 1)) {
        if (last >= fromYear && sealedYears.isWhole(first) && sealedYears.isWhole(last)) {
          action.accept(tables.period(first, last).all());
        }
      }
    }
  }

  /** The tables of one year or five, all of which must be whole. */
  public static List<TableWithTallies> of(SealedYears sealedYears, int first, int last) {
    return new RegisterTables(sealedYears).period(first, last).all();
  }

  /** The last year of a period such as "2019" or "2015-2019". */
  public static int lastYear(String period) {
    return Integer.parseInt(period.substring(period.indexOf('-') + 1));
  }

  private PeriodTables period(int first, int last) {
    List<MortalityYear> years =
        IntStream.rangeClosed(first, last)
            .mapToObj(
                year ->
                    counted.computeIfAbsent(year, unused -> new MortalityYear(sealedYears, year)))
            .toList();
    return new PeriodTables(
        first == last ? Integer.toString(first) : first + "-" + last, years, sealedYears.regions());
  }
}
