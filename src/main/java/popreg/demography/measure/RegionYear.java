package popreg.demography.measure;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.counts.ByAge;
import popreg.demography.counts.Counted;
import popreg.demography.disclosure.Disclosure;
import popreg.register.Sex;

/** What the measures of one region and year are made from. */
final class RegionYear {

  /** A count that is kept by sex and age. A birth has the child's sex and the mother's age. */
  enum Term {
    OPENING,
    CLOSING,
    BIRTHS,
    DEATHS,
    DEATHS_BY_AGE_AT_YEAR_END,
    INFANT_DEATHS,
    /** By age at the death. */
    DEATHS_AFTER_BIRTHDAY,
    IMMIGRATIONS,
    EMIGRATIONS,
    MOVES_IN,
    MOVES_OUT,
    BIRTHS_BY_AGE_AT_EVENT,
    BIRTHS_BY_AGE_AT_YEAR_END,
    FIRST_BIRTHS,
    SECOND_BIRTHS,
    THIRD_BIRTHS,
    LATER_BIRTHS,
    BIRTHS_TO_UNKNOWN_MOTHERS
  }

  private record Key(Term term, @Nullable Sex sex) {}

  private final Map<Key, ByAge> terms = new HashMap<>();

  void add(Term term, int age, Counted row) {
    get(term, row.sex()).add(age, row.tally());
    get(term, null).add(age, row.tally());
  }

  /** The term's counts by age for one sex, or for both if the sex is null. */
  ByAge get(Term term, @Nullable Sex sex) {
    return terms.computeIfAbsent(new Key(term, sex), unused -> new ByAge());
  }

  /** Whether every term's total is disclosed as zero. */
  boolean isEmpty(Disclosure disclosure) {
    return Stream.of(Term.values())
        .allMatch(term -> disclosure.count(get(term, null).total()) == 0);
  }

  /**
   * Those exposed at an age: the mean of the two year-end populations. By age at year-end, the
   * first of them is the same cohort, a year younger.
   */
  double meanPopulation(@Nullable Sex sex, int age, boolean atYearEnd, Disclosure disclosure) {
    return disclosure.mean(
        get(Term.OPENING, sex).at(atYearEnd ? age - 1 : age), get(Term.CLOSING, sex).at(age));
  }
}
