package popreg.intake.values;

import popreg.register.Coded;

/** Whether 01/02/2024 has the day or the month first. */
public enum DateOrder implements Coded {
  DMY,
  MDY
}
