package popreg.demography.flash;

/**
 * What was known of each period at each of its steps. A cell is NaN where that was not recorded.
 */
public final class Triangle {
  private final Vintages vintages;
  private final double[][] counts;

  public Triangle(Vintages vintages, Vintages.Cells counts) {
    this.vintages = vintages;
    this.counts = vintages.byPeriodAndStep(counts);
  }

  Vintages vintages() {
    return vintages;
  }

  double at(int period, int step) {
    return counts[period][step];
  }

  /** What was known of the period this many periods ago. */
  double known(int period, int periodsAgo) {
    return counts[period][vintages.stepOf(period, periodsAgo)];
  }
}
