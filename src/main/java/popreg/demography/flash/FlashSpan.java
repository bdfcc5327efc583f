package popreg.demography.flash;

import popreg.register.Coded;
import popreg.register.PeriodLength;

/** The periods that a register's flash estimates are for. */
public enum FlashSpan implements Coded {
  WEEK(PeriodLength.WEEK),
  MONTH(PeriodLength.MONTH),
  /** The running year, which is summed from its months. */
  YEAR(PeriodLength.MONTH);

  private final PeriodLength length;

  FlashSpan(PeriodLength length) {
    this.length = length;
  }

  public PeriodLength length() {
    return length;
  }
}
