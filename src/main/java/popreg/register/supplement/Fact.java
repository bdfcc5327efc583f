package popreg.register.supplement;

import popreg.register.Coded;

/** A column of the yearly facts. */
public enum Fact implements Coded {
  EDUCATION,
  INCOME,
  CAPITAL_INCOME,
  EMPLOYED,
  STUDYING,
  JOB_SEEKER,
  CREDITS,
  COMMUTER,
  TENURE
}
