package popreg.register.figures;

import popreg.register.Coded;

/** Why a release knows something that the one before it did not. */
public enum Cause implements Coded {
  /** Known by the cut-off of its own month. */
  NEW,
  /** Known only after the cut-off of its own month. */
  LATE,
  CORRECTION,
  ANNULMENT,
  /** A delivery that an earlier release knew has been taken back. */
  WITHDRAWAL
}
