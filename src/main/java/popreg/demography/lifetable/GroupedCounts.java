package popreg.demography.lifetable;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One sex's counts as they come from elsewhere: by single ages or groups, often with an open top
 * age.
 *
 * @param ages a count that is missing is NaN
 * @param births live births in the period, if known
 * @param a0 the mean age in years of those who died under one
 * @param caveat what the table's note must say about them; else empty
 */
public record GroupedCounts(
    NavigableMap<AgeSpan, AgeCounts> ages, @Nullable Double births, double a0, String caveat) {

  /**
   * Whether a curve can be fitted on it, which takes single ages up to an open one of 100 or more.
   */
  boolean isBySingleAge() {
    return ages.keySet().stream()
        .allMatch(span -> span.isSingle() || span.first() >= Smoothing.LAST_FITTED_AGE);
  }

  static boolean isMissing(AgeCounts counts) {
    return Double.isNaN(counts.meanPopulation()) || Double.isNaN(counts.deaths());
  }

  /** The counts that are present and wanted, each under the first age of its group. */
  MortalityCounts byFirstAge(Predicate<AgeSpan> wanted) {
    Map<Integer, AgeCounts> known = new TreeMap<>();
    ages.forEach(
        (span, counts) -> {
          if (wanted.test(span) && !isMissing(counts)) {
            known.put(span.first(), counts);
          }
        });
    return new MortalityCounts(known, births, a0);
  }
}
