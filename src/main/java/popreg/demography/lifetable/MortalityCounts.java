package popreg.demography.lifetable;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a life table for one sex is made from.
 *
 * @param ages by completed years; an absent age has no one
 * @param births live births in the period, if known
 * @param a0 the mean age in years of those who died under one
 */
public record MortalityCounts(Map<Integer, AgeCounts> ages, @Nullable Double births, double a0) {

  /** The value of a0 where it is not known. */
  public static final double USUAL_A0 = 0.13;

  AgeCounts at(int age) {
    return ages.getOrDefault(age, AgeCounts.NO_ONE);
  }

  /** These counts without the ages before the start age. */
  MortalityCounts from(int startAge) {
    return startAge == 0
        ? this
        : new MortalityCounts(new TreeMap<>(ages).tailMap(startAge), null, USUAL_A0);
  }

  boolean isEmpty() {
    return ages.isEmpty() && !hasBirths();
  }

  boolean hasBirths() {
    return births != null && births > 0;
  }

  /** The unsmoothed q. Infant deaths are set against the births, where there are any. */
  OptionalDouble observedRisk(int age) {
    return age == 0 && hasBirths()
        ? OptionalDouble.of(Math.min(1, at(0).deaths() / requireNonNull(births)))
        : at(age).deathRisk();
  }

  double deaths() {
    return ages.values().stream().mapToDouble(AgeCounts::deaths).sum();
  }

  /** The highest age at which anyone lived or died, or 0. */
  int topAge() {
    return ages.keySet().stream()
        .filter(age -> at(age).deathRisk().isPresent())
        .reduce(0, Math::max);
  }
}
