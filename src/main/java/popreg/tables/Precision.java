package popreg.tables;

import popreg.demography.disclosure.Disclosure;
import popreg.register.Settings;

/** Which figures a caller asks for. */
public enum Precision {
  EXACT,

  /** Under disclosure control, with the register's own noise. */
  PROTECTED;

  Disclosure of(Settings register) {
    return this == EXACT ? Disclosure.EXACT : Disclosure.protectedBy(register.perturbation());
  }
}
