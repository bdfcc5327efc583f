package popreg.demography.overcoverage;

import java.util.List;
import java.util.function.Predicate;
import popreg.register.Sex;

/**
 * What the nowcast knows of a suspected person: yes-or-no predictors, as the bits of a number.
 * People with the same bits are one row of the regression, which keeps its size apart from the
 * population's.
 */
final class Predictors {
  /**
   * The first bits split everyone into three: run not ended, ended as overcoverage, and ended
   * otherwise.
   */
  static final int INTERCEPTS = 3;

  private static final List<Predicate<SuspectedPerson>> TRAITS =
      List.of(
          s -> s.last > s.first,
          s -> s.last > s.first + 1,
          s -> s.last > s.first + 2,
          s -> !s.history.studyYears().contains(s.first - 1),
          s -> s.history.earns(s.first - 1),
          s -> s.profile.bornAbroad(),
          s -> s.profile.foreign(),
          s -> s.profile.sex() == Sex.M,
          s -> s.profile.age() < 25,
          s -> s.profile.age() >= 50,
          s -> s.profile.age() >= 65,
          s -> s.family.size() > 1,
          s -> s.home.address().property() == null);

  /** One later rule can overturn a narrow verdict, but not a wide one. */
  private static final List<Predicate<Verdict>> MARGINS =
      List.of(
          Verdict::isOvercoverage,
          Verdict::firesNoRule,
          v -> v.left() - v.staying() > 2,
          v -> v.left() - v.staying() <= -3,
          v -> v.left() - v.staying() <= -4);

  static final int COUNT =
      INTERCEPTS + TRAITS.size() + MARGINS.size() + OvercoverageRule.values().length;

  private Predictors() {}

  /** Once the end of a run is known its verdict seldom changes, so nothing else is needed. */
  static long of(SuspectedPerson suspect) {
    Verdict verdict = suspect.verdict();
    if (suspect.isEndKnown()) {
      return verdict.isOvercoverage() ? 0b010 : 0b100;
    }
    long bits = 0b001;
    int next = INTERCEPTS;
    for (Predicate<SuspectedPerson> trait : TRAITS) {
      bits |= (trait.test(suspect) ? 1L : 0) << next++;
    }
    for (Predicate<Verdict> margin : MARGINS) {
      bits |= (margin.test(verdict) ? 1L : 0) << next++;
    }
    for (OvercoverageRule rule : verdict.fired()) {
      bits |= 1L << (next + rule.number() - 1);
    }
    return bits;
  }
}
