package popreg.intake.values;

import popreg.register.Coded;

/** Whether one and a half is 1.5 or 1,5. The other sign may then separate thousands. */
public enum DecimalSign implements Coded {
  POINT,
  COMMA
}
