package popreg.demography.overcoverage;

import popreg.demography.counts.Counts;
import popreg.demography.counts.SealedYears;

/** The annual registers, with what the overcoverage model has made of them. */
public interface StudiedYears extends SealedYears {
  Study study();

  /** A study year's population, which also has {@link Column#MARKS} and {@link Column#RULES}. */
  Counts marked(int year);
}
