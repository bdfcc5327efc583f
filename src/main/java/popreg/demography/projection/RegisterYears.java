package popreg.demography.projection;

import popreg.demography.counts.Counts;
import popreg.demography.overcoverage.StudiedYears;

/** The annual registers, with all that a projection asks of them. */
public interface RegisterYears extends StudiedYears {
  /**
   * The women under 50 at a final year's end, with {@link Column#CHILDREN}: those whom the register
   * has seen.
   */
  Counts women(int year);
}
