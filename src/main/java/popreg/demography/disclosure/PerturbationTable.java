package popreg.demography.disclosure;

/**
 * The chance of each noise. Every row has mean zero and lets no count go negative.
 *
 * <p>It must never change: two tables would give one cell two figures, which together reveal more.
 */
final class PerturbationTable {
  private static final int LOWEST_NOISE = -3;

  /** Per cent for the noises -3 to 3, at the counts 0, 1, 2, and 3 or more. */
  private static final int[][] PER_CENT = {
    {0, 0, 0, 100, 0, 0, 0},
    {0, 0, 46, 26, 14, 10, 4},
    {0, 16, 22, 28, 18, 12, 4},
    {4, 10, 21, 30, 21, 10, 4},
  };

  private PerturbationTable() {}

  /** The count picks the row, and the cell key, as a share of 2^32, the place in it. */
  static int noise(long count, int cellKey) {
    int[] row = PER_CENT[(int) Math.min(count, PER_CENT.length - 1)];
    long percentile = (Integer.toUnsignedLong(cellKey) * 100) >>> Integer.SIZE;
    int column = 0;
    for (int upTo = row[0]; upTo <= percentile; upTo += row[column]) {
      column++;
    }
    return LOWEST_NOISE + column;
  }
}
