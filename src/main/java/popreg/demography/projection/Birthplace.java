package popreg.demography.projection;

import popreg.register.Coded;

/** Whether someone was born in the register's country. */
public enum Birthplace implements Coded {
  NATIVE_BORN,
  FOREIGN_BORN
}
