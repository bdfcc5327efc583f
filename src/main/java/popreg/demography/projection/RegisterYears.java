package popreg.demography.projection;

import popreg.demography.counts.AnnualRegister;
import popreg.demography.counts.Counts;
import popreg.demography.overcoverage.StudiedYears;

/** The annual registers, with all that the projections and the tables ask of them. */
public interface RegisterYears extends StudiedYears {
  /**
   * The women under 50 at a final year's end, with {@link Column#CHILDREN}: those whom the register
   * has seen.
   */
  Counts women(int year);

  /** A year's marriages or divorces, with one record for each couple. */
  Counts couples(AnnualRegister register, int year);
}
