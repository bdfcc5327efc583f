package popreg.demography.disclosure;

import popreg.register.figures.Tally;

/**
 * The one door from a tally to a number that may be printed. Outputs add up tallies first and pass
 * each figure through it last, so totals get noise of their own, and the same people get the same
 * figure wherever they appear.
 */
public enum Disclosure {
  EXACT,

  /**
   * The cell key method of <i>Statistikens framställning: Befolkningsstatistik</i> (2026), 2.7.4.
   */
  PROTECTED;

  /** A net change below zero gets the noise of the people whom it takes away. */
  public long count(Tally tally) {
    if (this == EXACT) {
      return tally.count();
    }
    return tally.count() < 0
        ? -count(tally.times(-1))
        : tally.count() + PerturbationTable.noise(tally.count(), tally.cellKey());
  }

  /** The mean of two year-end populations, each of which is published by itself. */
  public double mean(Tally opening, Tally closing) {
    return (count(opening) + count(closing)) / 2.0;
  }

  /** What a reader should know about the figures. */
  public String notice() {
    return this == EXACT
        ? "The figures are exact, without disclosure control: check small numbers before you publish them."
        : "Disclosure control has changed each count by up to 3, so totals need not equal the sum of their parts.";
  }
}
