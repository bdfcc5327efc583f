package popreg.demography.projection;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Fits a pattern by age to observed events. An age with many events keeps its own rate. One with
 * few takes the pattern, times the ratio of observed to expected events in the nearest ages. One
 * with no one nearby takes the pattern, moved towards the level of all ages.
 */
final class RateSmoother {
  /** A rate from this many events has a standard error of 10%. */
  static final int ENOUGH_EVENTS = 100;

  private static final int WIDEST_REACH = 10;

  /** The weight, in events, of what is assumed before any event is seen. */
  private static final double PRIOR = 1;

  /**
   * Where no one has been exposed, the level of other ages moves the pattern by at most this
   * factor.
   */
  private static final double WIDEST_GUESS = 2;

  private final int firstAge;
  private final int lastAge;
  private final double[] observed;
  private final double[] expected;
  private final IntToDoubleFunction pattern;

  /** Creates a smoother for the ages from the first through the last. */
  RateSmoother(
      int firstAge,
      int lastAge,
      IntToDoubleFunction events,
      IntToDoubleFunction exposed,
      IntToDoubleFunction pattern) {
    this.firstAge = firstAge;
    this.lastAge = lastAge;
    this.pattern = pattern;
    observed = new double[lastAge + 1];
    expected = new double[lastAge + 1];
    for (int age = firstAge; age <= lastAge; age++) {
      observed[age] = events.applyAsDouble(age);
      expected[age] = exposed.applyAsDouble(age) * pattern.applyAsDouble(age);
    }
  }

  /** Observed over expected events, drawn towards one where there are few. */
  double level() {
    return (DoubleStream.of(observed).sum() + PRIOR) / (DoubleStream.of(expected).sum() + PRIOR);
  }

  /** The rates by age, zero below the first. They give as many events as the level does. */
  double[] rates() {
    double level = level();
    double[] ratios = ratios(level);
    double fitted =
        IntStream.rangeClosed(firstAge, lastAge)
            .mapToDouble(age -> ratios[age] * expected[age])
            .sum();
    double scale = fitted == 0 ? 1 : level * DoubleStream.of(expected).sum() / fitted;
    return IntStream.rangeClosed(0, lastAge)
        .mapToDouble(age -> age < firstAge ? 0 : scale * ratios[age] * pattern.applyAsDouble(age))
        .toArray();
  }

  private double[] ratios(double level) {
    double[] ratios = new double[lastAge + 1];
    for (int age = firstAge; age <= lastAge; age++) {
      double events = 0;
      double due = 0;
      for (int reach = 0;
          reach <= WIDEST_REACH && Math.max(events, due * level) < ENOUGH_EVENTS;
          reach++) {
        int to = Math.min(lastAge, age + reach) + 1;
        events = Arrays.stream(observed, Math.max(firstAge, age - reach), to).sum();
        due = Arrays.stream(expected, Math.max(firstAge, age - reach), to).sum();
      }
      ratios[age] =
          due == 0
              ? Math.max(1 / WIDEST_GUESS, Math.min(WIDEST_GUESS, level))
              : (events + PRIOR) / (due + PRIOR / level);
    }
    return ratios;
  }
}
