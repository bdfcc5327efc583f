package popreg.demography.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.counts.ByAge;
import popreg.demography.counts.SealedYears;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.measure.RegionYear.Term;
import popreg.demography.region.Region;
import popreg.register.Sex;

/** A year's measures. Balances and rates are made from the counts as they are published. */
public final class Measures {
  /** Rates are per this many people. */
  static final double PER = 1000;

  private static final int AGE_DECIMALS = 1;

  private final RegionYear region;
  private final @Nullable Sex sex;
  private final Disclosure disclosure;
  private final List<MeasureValue> values;

  private Measures(
      RegionYear region, @Nullable Sex sex, Disclosure disclosure, List<MeasureValue> values) {
    this.region = region;
    this.sex = sex;
    this.disclosure = disclosure;
    this.values = values;
  }

  /**
   * Gives the action each region in order, with its values by sex and age within each measure. A
   * year that is not whole has only those of 31 December. A ratio whose denominator is zero is left
   * out.
   */
  public static void forEachRegion(
      SealedYears sealedYears,
      int year,
      Disclosure disclosure,
      BiConsumer<Region, List<MeasureValue>> action) {
    YearCounts counts = new YearCounts(sealedYears, year);
    Map<Region, Double> areas = counts.areas(disclosure);
    counts
        .byRegion()
        .forEach(
            (place, region) -> {
              List<MeasureValue> values = new ArrayList<>();
              for (Sex sex : Arrays.asList(null, Sex.F, Sex.M)) {
                Measures measures = new Measures(region, sex, disclosure, values);
                measures.addYearEnd(areas.getOrDefault(place, 0.0));
                if (sealedYears.isWhole(year)) {
                  measures.addChanges();
                  measures.addDeathRates(Indicator.DEATH_RATE_BY_AGE_AT_EVENT, Term.DEATHS, false);
                  measures.addDeathRates(
                      Indicator.DEATH_RATE_BY_AGE_AT_YEAR_END,
                      Term.DEATHS_BY_AGE_AT_YEAR_END,
                      true);
                }
              }
              if (sealedYears.isWhole(year)) {
                values.addAll(Fertility.of(region, disclosure));
              }

              // A region of zeros would show that it hides someone.
              if (place.equals(Region.COUNTRY)
                  || values.stream().anyMatch(value -> value.value() != 0)) {
                action.accept(place, values);
              }
            });
  }

  private void addYearEnd(double area) {
    add(Indicator.POPULATION, count(Term.CLOSING));
    if (sex == null) {
      addRatio(Indicator.DENSITY, null, count(Term.CLOSING), area);
    }
    if (count(Term.CLOSING) > 0) {
      addAge(Indicator.MEAN_AGE, Measures::meanAge);
      addAge(Indicator.MEDIAN_AGE, Measures::medianAge);
    }
  }

  private void addAge(Indicator indicator, ToDoubleFunction<NavigableMap<Integer, Long>> measure) {
    ByAge people = region.get(Term.CLOSING, sex);
    disclosure
        .headline(
            people.total(),
            AGE_DECIMALS,
            way ->
                Stream.of(people.counts(way))
                    .filter(ages -> !ages.isEmpty())
                    .mapToDouble(measure)
                    .findAny())
        .ifPresent(years -> add(indicator, years));
  }

  private static long sum(Map<Integer, Long> people) {
    return people.values().stream().mapToLong(Long::longValue).sum();
  }

  /** The mean age, taking people of each age to be half a year past their birthday on average. */
  private static double meanAge(NavigableMap<Integer, Long> people) {
    return people.entrySet().stream()
            .mapToDouble(age -> (age.getKey() + 0.5) * age.getValue())
            .sum()
        / sum(people);
  }

  /** The median age, taking the people of each age to be spread evenly over it. */
  private static double medianAge(NavigableMap<Integer, Long> people) {
    double left = sum(people) / 2.0;
    for (Map.Entry<Integer, Long> age : people.entrySet()) {
      if (left <= age.getValue()) {
        return age.getKey() + left / age.getValue();
      }
      left -= age.getValue();
    }
    throw new IllegalArgumentException("No one has an age");
  }

  private void addChanges() {
    double mean = (count(Term.OPENING) + count(Term.CLOSING)) / 2;
    double netImmigration = count(Term.IMMIGRATIONS) - count(Term.EMIGRATIONS);
    add(Indicator.MEAN_POPULATION, mean);
    add(Indicator.BIRTHS, count(Term.BIRTHS));
    add(Indicator.DEATHS, count(Term.DEATHS));
    add(Indicator.POPULATION_GROWTH, count(Term.CLOSING) - count(Term.OPENING));
    add(Indicator.NATURAL_INCREASE, count(Term.BIRTHS) - count(Term.DEATHS));
    add(Indicator.NET_IMMIGRATION, netImmigration);
    add(Indicator.NET_MIGRATION, netImmigration + count(Term.MOVES_IN) - count(Term.MOVES_OUT));
    addRatio(Indicator.CRUDE_DEATH_RATE, null, PER * count(Term.DEATHS), mean);
    addRatio(Indicator.INFANT_MORTALITY, null, PER * count(Term.INFANT_DEATHS), count(Term.BIRTHS));
    if (sex == null) {
      addRatio(Indicator.CRUDE_BIRTH_RATE, null, PER * count(Term.BIRTHS), mean);
      add(Indicator.BIRTHS_TO_UNKNOWN_MOTHERS, count(Term.BIRTHS_TO_UNKNOWN_MOTHERS));
    }
  }

  /** At age 0 the deaths are set against the births. */
  private void addDeathRates(Indicator indicator, Term deaths, boolean atYearEnd) {
    int top =
        Stream.of(Term.OPENING, Term.CLOSING)
                .flatMap(term -> region.get(term, sex).counts(disclosure).keySet().stream())
                .reduce(0, Math::max)
            + 1;
    for (int age = 0; age <= top; age++) {
      double exposed =
          age == 0 ? count(Term.BIRTHS) : region.meanPopulation(sex, age, atYearEnd, disclosure);
      addRatio(indicator, age, PER * disclosure.count(region.get(deaths, sex).at(age)), exposed);
    }
  }

  private double count(Term term) {
    return (double) disclosure.count(region.get(term, sex).total());
  }

  private void add(Indicator indicator, double value) {
    values.add(new MeasureValue(indicator, sex, null, value, ""));
  }

  private void addRatio(Indicator indicator, @Nullable Integer age, double above, double below) {
    if (below > 0) {
      values.add(new MeasureValue(indicator, sex, age, above / below, ""));
    }
  }
}
