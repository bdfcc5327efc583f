package popreg.register;

/**
 * Where a row came from.
 *
 * @param delivery the number of the delivery within the register
 * @param line the row's first line in the file, counted from 1
 */
public record Origin(long delivery, String file, long line) {
  /** The delivery of a producer's record, which came in none and cannot be withdrawn. */
  public static final long PRODUCER = 0;

  /**
   * That of a row which is stored again only to name a delivery that holds it. An earlier release
   * kept no holders in its histories.
   */
  public static Origin restated(long delivery) {
    return new Origin(delivery, "", 0);
  }

  public boolean isRestated() {
    return line == 0;
  }
}
