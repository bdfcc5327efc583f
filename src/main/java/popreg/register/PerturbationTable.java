package popreg.register;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/**
 * The noise that disclosure control adds to a count, by the count and its cell key.
 *
 * <p>A register's table never changes: two tables would give one cell two figures, which together
 * reveal more than either.
 *
 * @param byCount the intervals of each count from 0, in rising order; the last count stands for all
 *     higher ones
 */
public record PerturbationTable(List<List<Interval>> byCount) {
  /** How many cell keys there are. */
  private static final long KEYS = 1L << Integer.SIZE;

  private static final int LOWEST_USUAL_NOISE = -3;

  /** The table of every register that was not given another. It is a stored format. */
  public static final PerturbationTable USUAL =
      new PerturbationTable(
          List.of(
              ofPerCent(0, 0, 0, 100, 0, 0, 0),
              ofPerCent(0, 0, 46, 26, 14, 10, 4),
              ofPerCent(0, 16, 22, 28, 18, 12, 4),
              ofPerCent(4, 10, 21, 30, 21, 10, 4)));

  /**
   * The cell keys that get one noise. It begins where the one before it ends.
   *
   * @param end the first key that it does not hold, read as an unsigned number
   */
  public record Interval(int noise, long end) {

    /** The interval that ends at this share of all keys, from 0 to 1. */
    public static Interval upTo(BigDecimal share, int noise) {
      return new Interval(
          noise,
          share.multiply(BigDecimal.valueOf(KEYS)).setScale(0, RoundingMode.CEILING).longValue());
    }
  }

  /** From the chances of the noises -3 to 3. */
  private static List<Interval> ofPerCent(int... chances) {
    List<Interval> intervals = new ArrayList<>();
    int sum = 0;
    for (int i = 0; i < chances.length; i++) {
      sum += chances[i];
      if (chances[i] > 0) {
        intervals.add(Interval.upTo(BigDecimal.valueOf(sum, 2), LOWEST_USUAL_NOISE + i));
      }
    }
    return List.copyOf(intervals);
  }

  /** The noise of a count of zero or more. */
  public int noise(long count, int cellKey) {
    for (Interval interval : byCount.get((int) Math.min(count, byCount.size() - 1L))) {
      if (Integer.toUnsignedLong(cellKey) < interval.end) {
        return interval.noise;
      }
    }
    throw new IllegalStateException("The intervals of a count do not hold every key");
  }

  /** The most that a count is changed by, up or down. */
  public int largestNoise() {
    return byCount.stream()
        .flatMap(List::stream)
        .mapToInt(interval -> Math.abs(interval.noise))
        .max()
        .orElse(0);
  }
}
