package popreg.demography.lifetable;

import popreg.language.Notes;

/** From which age a fitted curve replaces the observed risks, and from which it is fitted. */
public enum Smoothing {
  /** The country, and its groups in one year. */
  NATIONAL(95, 90),
  /** Counties and municipalities. */
  REGIONAL(90, 80);

  /** The last age whose counts a table uses. */
  public static final int LAST_FITTED_AGE = 100;

  private final int firstSmoothedAge;
  private final int firstFittedAge;

  Smoothing(int firstSmoothedAge, int firstFittedAge) {
    this.firstSmoothedAge = firstSmoothedAge;
    this.firstFittedAge = firstFittedAge;
  }

  public int firstSmoothedAge() {
    return firstSmoothedAge;
  }

  int firstFittedAge() {
    return firstFittedAge;
  }

  /** The ages that the curve is fitted to, for example "ages 90-100". */
  String fittedAges() {
    return Notes.phrase("ages", firstFittedAge + "-" + LAST_FITTED_AGE);
  }
}
