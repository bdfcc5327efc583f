package popreg.demography.overcoverage;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.counts.ByAge;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.lifetable.MortalityCounts;
import popreg.demography.lifetable.MortalityTallies;
import popreg.register.Sex;
import popreg.register.figures.Tally;

/**
 * A year's populations, deaths and births of one region of birth, with or without the overcoverage.
 */
final class Exposure {
  private static final double PER = 1000;

  /** The age that stands for no upper limit. */
  static final int NO_LIMIT = Integer.MAX_VALUE;

  final Map<Sex, MortalityTallies> bySex =
      Map.of(Sex.F, new MortalityTallies(), Sex.M, new MortalityTallies());

  /** The births, by the mother's counted age at year-end. */
  final ByAge births = new ByAge();

  MortalityTallies of(Sex sex) {
    return requireNonNull(bySex.get(sex));
  }

  /** A null sex is both. The ages run from the first up to, but not including, the second. */
  private Tally sum(Function<MortalityTallies, ByAge> term, @Nullable Sex sex, int from, int to) {
    return (sex == null ? Stream.of(Sex.values()) : Stream.of(sex))
        .map(each -> term.apply(of(each)))
        .map(ages -> ages.from(from).plus(ages.from(to).times(-1)))
        .reduce(Tally.ZERO, Tally::plus);
  }

  /**
   * Whether the overcoverage among these people may be given. A rate needs that of both year-ends.
   */
  boolean showsOvercoverage(
      @Nullable Sex sex, int from, int to, boolean inRate, Disclosure disclosure) {
    return disclosure.showsOvercoverageOf(sum(MortalityTallies::closing, sex, from, to))
        && (!inRate
            || disclosure.showsOvercoverageOf(sum(MortalityTallies::opening, sex, from, to)));
  }

  double population(@Nullable Sex sex, Disclosure disclosure) {
    return (double) disclosure.count(sum(MortalityTallies::closing, sex, 0, NO_LIMIT));
  }

  /** Deaths over the mean population; null if that is zero. */
  @Nullable Double deathRate(@Nullable Sex sex, int from, int to, Disclosure disclosure) {
    double exposed =
        disclosure.mean(
            sum(MortalityTallies::opening, sex, from, to),
            sum(MortalityTallies::closing, sex, from, to));
    return exposed == 0
        ? null
        : PER * disclosure.count(sum(MortalityTallies::deaths, sex, from, to)) / exposed;
  }

  Map<Sex, MortalityCounts> mortality(Disclosure disclosure) {
    return Map.of(Sex.F, of(Sex.F).counts(disclosure), Sex.M, of(Sex.M).counts(disclosure));
  }
}
