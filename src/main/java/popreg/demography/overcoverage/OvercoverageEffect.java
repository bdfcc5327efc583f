package popreg.demography.overcoverage;

import org.jspecify.annotations.Nullable;
import popreg.register.Coded;
import popreg.register.Sex;

/**
 * One measure as it is, and as it would be without the estimated overcoverage. A value that cannot
 * be worked out is null.
 *
 * @param birthRegion {@code all}, {@code abroad} or a region's code
 * @param sex null for both
 * @param ages such as "25-29"; empty for all
 * @param note what to bear in mind; else empty
 */
public record OvercoverageEffect(
    String birthRegion,
    Quantity measure,
    @Nullable Sex sex,
    String ages,
    @Nullable Double official,
    @Nullable Double withoutOvercoverage,
    String note) {
  public static final String EVERYONE = "all";
  public static final String ABROAD = "abroad";

  /** Rates are per 1,000, fertility per woman, and expectancies in years. */
  public enum Quantity implements Coded {
    POPULATION,
    DEATH_RATE,
    TOTAL_FERTILITY,
    LIFE_EXPECTANCY,
    LIFE_EXPECTANCY_AT_30
  }
}
