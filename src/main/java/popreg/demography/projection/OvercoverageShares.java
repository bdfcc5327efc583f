package popreg.demography.projection;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import popreg.demography.counts.Counted;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.overcoverage.Estimate;
import popreg.demography.overcoverage.Mark;
import popreg.register.RefusedException;
import popreg.register.figures.Tally;

/**
 * A study year's share of overcoverage in each cohort. Under protection, neighbouring ages share
 * one figure until they are enough people for it to be shown, and a group that is too small as a
 * whole has the country's.
 */
final class OvercoverageShares {
  /** Some residents, and those of them who are estimated to have left. */
  private record Band(Tally all, Tally gone) {
    static final Band NO_ONE = new Band(Tally.ZERO, Tally.ZERO);

    Band plus(Band other) {
      return new Band(all.plus(other.all), gone.plus(other.gone));
    }
  }

  private final Disclosure disclosure;
  private final Map<Cohorts.Group, Band[]> byAge = new HashMap<>();
  private Band country = Band.NO_ONE;

  OvercoverageShares(Disclosure disclosure) {
    this.disclosure = disclosure;
  }

  /** The row must be split by marks. */
  void add(Cohorts.Group group, int age, Counted row) {
    Band band =
        new Band(row.tally(), Mark.of(row).contains(Mark.ESTIMATED) ? row.tally() : Tally.ZERO);
    ages(group)[age] = ages(group)[age].plus(band);
    country = country.plus(band);
  }

  private Band[] ages(Cohorts.Group group) {
    return byAge.computeIfAbsent(
        group,
        unused -> Collections.nCopies(Cohorts.TOP_AGE + 1, Band.NO_ONE).toArray(Band[]::new));
  }

  /** The population less each cohort's share. Refuses if the country's may not be shown. */
  Cohorts takeFrom(Cohorts registered) {
    if (!disclosure.showsOvercoverageOf(country.all)) {
      throw new RefusedException("There is no estimate to take off. " + Estimate.WITHHELD);
    }
    Map<Cohorts.Group, Band[]> bands = new HashMap<>();
    Cohorts.Group.ALL.forEach(group -> bands.put(group, joined(ages(group))));
    return Cohorts.of(
        Cohorts.TOP_AGE,
        (group, age) -> {
          Band band = requireNonNull(bands.get(group))[age];
          long all = disclosure.count(band.all);
          return all == 0
              ? registered.at(group, age)
              : registered.at(group, age) * Math.max(0, all - disclosure.count(band.gone)) / all;
        });
  }

  /**
   * Gives each age the band that it is in. A band ends once it and the ages above are large enough.
   */
  private Band[] joined(Band[] ages) {
    Band[] bands = new Band[ages.length];
    int first = 0;
    for (int end = 1; end <= ages.length; end++) {
      Band band = sum(ages, first, end);
      boolean large = disclosure.showsOvercoverageOf(band.all);
      if (end == ages.length
          || (large && disclosure.showsOvercoverageOf(sum(ages, end, ages.length).all))) {
        Arrays.fill(bands, first, end, large ? band : country);
        first = end;
      }
    }
    return bands;
  }

  private static Band sum(Band[] ages, int first, int end) {
    return Arrays.stream(ages, first, end).reduce(Band.NO_ONE, Band::plus);
  }
}
