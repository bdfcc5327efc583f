package popreg.demography.counts;

import java.util.List;
import popreg.demography.region.Regions;

/** The annual registers of a register's final years. */
public interface SealedYears {

  /** The sealed years, in order and with no gap. All but the first are whole years. */
  List<Integer> years();

  Regions regions();

  /** The register of a year that is among {@link #years}. */
  Counts counts(AnnualRegister register, int year);

  default boolean isWhole(int year) {
    return years().contains(year) && years().contains(year - 1);
  }
}
