package popreg.register.supplement;

import popreg.register.Coded;

/** A person's highest level of education. */
public enum Education implements Coded {
  COMPULSORY,
  UPPER_SECONDARY,
  POST_SECONDARY;

  /** The level that holds a level 1-7 of the Swedish classification, SUN. */
  public static Education ofSunLevel(int level) {
    return level <= 2 ? COMPULSORY : level <= 4 ? UPPER_SECONDARY : POST_SECONDARY;
  }

  /**
   * The level for the first digit of a longer SUN code, where 3 is all upper secondary education.
   */
  public static Education ofSunCode(int firstDigit) {
    return firstDigit <= 2 ? COMPULSORY : firstDigit == 3 ? UPPER_SECONDARY : POST_SECONDARY;
  }
}
