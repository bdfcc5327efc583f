package popreg.simulation;

import java.time.LocalDate;

/**
 * A period in which a registered household leaves few or no traces in other registers.
 *
 * @param from its last day with traces
 * @param capital whether its adults have a capital income
 * @param commuting whether they work across the border
 */
record InactiveSpell(Kind kind, LocalDate from, boolean capital, boolean commuting) {

  /** Where the household really is, and how the spell ends. */
  enum Kind {
    /** Abroad, until the register finds out. */
    LEFT(true),
    /** Abroad, with an income that is still paid, so that no model of traces can find them. */
    LEFT_WITH_INCOME(true),
    /** Abroad, and back before the register has noticed. */
    AWAY_FOR_A_TIME(true),
    /** Here, with no income. */
    QUIET(false),
    /** Here, with less than a price base amount. */
    LOW_INCOME(false);

    final boolean abroad;

    Kind(boolean abroad) {
      this.abroad = abroad;
    }

    boolean endsInDeregistration() {
      return this == LEFT || this == LEFT_WITH_INCOME;
    }
  }
}
