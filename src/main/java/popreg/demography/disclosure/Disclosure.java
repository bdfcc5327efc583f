package popreg.demography.disclosure;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import popreg.language.Notes;
import popreg.register.PerturbationTable;
import popreg.register.figures.Tally;

/**
 * The one way from a tally to a number. Methods and outputs add up tallies, which they cannot look
 * into, and pass each sum through here before they compute with it, compare it or print it. So
 * totals get noise of their own, the same people get the same figure wherever they appear, and all
 * that is protected is a function of perturbed counts.
 *
 * <p>The noise is that of the cell key method in <i>Statistikens framställning:
 * Befolkningsstatistik</i> (2026), 2.7.4.
 */
public final class Disclosure {
  public static final Disclosure EXACT = new Disclosure(tally -> 0, 0);

  /** The perturbed count from which overcoverage, and a headline measure's own value, are given. */
  public static final int LARGE_GROUP = 100;

  private final ToIntFunction<Tally> noise;
  private final int largestNoise;

  /** Protection by a function that gives the noise of a count of zero or more. */
  public Disclosure(ToIntFunction<Tally> noise, int largestNoise) {
    this.noise = noise;
    this.largestNoise = largestNoise;
  }

  public static Disclosure protectedBy(PerturbationTable table) {
    return new Disclosure(
        tally -> table.noise(tally.count(), tally.cellKey()), table.largestNoise());
  }

  public boolean isExact() {
    return this == EXACT;
  }

  /** A net change below zero gets the noise of the people whom it takes away. */
  public long count(Tally tally) {
    return tally.count() < 0 ? -count(tally.times(-1)) : tally.count() + noise.applyAsInt(tally);
  }

  /** The most that a count is changed by, in persons. */
  public int largestNoise() {
    return largestNoise;
  }

  /** About the standard deviation of one count's noise, in persons. It is 0 for exact counts. */
  public double noiseSpread() {
    return largestNoise / 2.0;
  }

  /** The mean of two year-end populations, each of which is published by itself. */
  public double mean(Tally opening, Tally closing) {
    return (count(opening) + count(closing)) / 2.0;
  }

  /** Whether the overcoverage among these people may be given. */
  public boolean showsOvercoverageOf(Tally group) {
    return isExact() || count(group) >= LARGE_GROUP;
  }

  /**
   * A headline measure, which is the only protected figure that may come from exact counts. It does
   * so where the perturbed count behind it is large, and is always rounded. The perturbed counts
   * decide whether it exists.
   *
   * @param behind the persons, births or deaths that it is of
   * @param measure works it out from counts that are disclosed in the given way
   */
  public OptionalDouble headline(
      Tally behind, int decimals, Function<Disclosure, OptionalDouble> measure) {
    OptionalDouble own = measure.apply(this);
    if (isExact() || own.isEmpty()) {
      return own;
    }
    double value =
        count(behind) >= LARGE_GROUP
            ? measure.apply(EXACT).orElse(own.getAsDouble())
            : own.getAsDouble();
    return OptionalDouble.of(
        BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).doubleValue());
  }

  /** What a reader should know about the figures. */
  public String notice() {
    return isExact() ? Notes.of("exact") : Notes.of("protected", largestNoise);
  }
}
