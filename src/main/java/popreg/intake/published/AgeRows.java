package popreg.intake.published;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;
import popreg.demography.lifetable.AgeSpan;
import popreg.register.Sex;

/** One figure for one year and region, by sex and age, as a history's rows give it. */
final class AgeRows {
  private static final int AGES = CohortIndex.OLDEST + 1;

  /** Each figure stands at the first age of its group. */
  private final double[] given = new double[2 * AGES];

  private final AgeSpan[] spans = new AgeSpan[2 * AGES];

  /** The ages that each part of the people has had. The empty part is the whole. */
  private final Map<String, BitSet> parts = new HashMap<>();

  private final BitSet covered = new BitSet();
  private double total;

  private static int position(Sex sex, int age) {
    return sex == Sex.F ? age : AGES + age;
  }

  /** Adds a figure, or returns false if some of those people have been counted already. */
  boolean add(Sex sex, AgeSpan ages, String part, double value) {
    int first = position(sex, ages.first());
    int end = position(sex, Math.min(ages.last(), CohortIndex.OLDEST)) + 1;
    BitSet own = parts.computeIfAbsent(part, unused -> new BitSet());
    if (overlaps(part.isEmpty() ? covered : own, first, end)
        || overlaps(parts.get(""), first, end)) {
      return false;
    }
    own.set(first, end);
    covered.set(first, end);
    spans[first] = ages;
    given[first] += value;
    total += value;
    return true;
  }

  private static boolean overlaps(@Nullable BitSet ages, int first, int end) {
    int next = ages == null ? -1 : ages.nextSetBit(first);
    return next >= 0 && next < end;
  }

  double total() {
    return total;
  }

  boolean covers(Sex sex, int age) {
    return covered.get(position(sex, age));
  }

  /** The figure of the group that begins at this age, or 0. */
  double at(Sex sex, int age) {
    return given[position(sex, age)];
  }

  /** The first age of the oldest group. */
  int oldest() {
    int age = CohortIndex.OLDEST;
    while (age > 0 && spans[age] == null && spans[AGES + age] == null) {
      age--;
    }
    return age;
  }

  /** Gives the action each of one sex's groups, with its figure. */
  void forEach(Sex sex, ObjDoubleConsumer<AgeSpan> action) {
    for (int age = 0; age < AGES; age++) {
      AgeSpan ages = spans[position(sex, age)];
      if (ages != null) {
        action.accept(ages, at(sex, age));
      }
    }
  }
}
