package popreg.register.figures;

import java.time.YearMonth;
import popreg.register.Sex;

/**
 * What a sum counts within a municipality. A population cell holds the month's net change.
 *
 * @param birthYear 0 unless the population is split by it
 */
public record Cell(YearMonth month, Sex sex, Measure measure, int birthYear) {

  /** The coarser cell of the running counts, which has no year of birth. */
  public Cell monthly() {
    return new Cell(month, sex, measure, 0);
  }

  /** A whole year of such cells, filed under its January. */
  public Cell yearly() {
    return new Cell(month.withMonth(1), sex, measure, 0);
  }
}
