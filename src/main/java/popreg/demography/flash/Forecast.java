package popreg.demography.flash;

/** A figure that is not known yet. */
record Forecast(double mean, double variance) {

  /** Adds or subtracts one whose error is independent of this one's. */
  Forecast plus(Forecast other, int sign) {
    return new Forecast(mean + sign * other.mean, variance + other.variance);
  }
}
