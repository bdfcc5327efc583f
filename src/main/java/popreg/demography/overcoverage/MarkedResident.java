package popreg.demography.overcoverage;

import org.jspecify.annotations.Nullable;

/**
 * A resident whom at least one variable marks in a year.
 *
 * @param number the identity number at the year's end
 * @param verdict null unless the person is suspected
 */
public record MarkedResident(
    int year, String number, boolean original, boolean adjusted, @Nullable Verdict verdict) {
  public boolean has(Mark mark) {
    return switch (mark) {
      case POPULATION -> true;
      case ORIGINAL -> original;
      case ADJUSTED -> adjusted;
      case SUSPECTED -> verdict != null;
      case ESTIMATED -> verdict != null && verdict.isOvercoverage();
    };
  }
}
