package popreg.demography.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import popreg.demography.counts.ByAge;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.measure.RegionYear.Term;
import popreg.language.Notes;
import popreg.register.Sex;
import popreg.register.figures.Tally;

/** A region's fertility in a whole year. Total fertility and reproduction are headline measures. */
public final class Fertility {
  private static final int YOUNGEST = 15;
  private static final int OLDEST = 49;
  private static final int HEADLINE_DECIMALS = 2;

  /** The share of births that may be left out without remark. */
  private static final double NEGLIGIBLE = 0.01;

  private static final Map<Indicator, Term> BY_ORDER =
      new TreeMap<>(
          Map.of(
              Indicator.FERTILITY_ORDER_1,
              Term.FIRST_BIRTHS,
              Indicator.FERTILITY_ORDER_2,
              Term.SECOND_BIRTHS,
              Indicator.FERTILITY_ORDER_3,
              Term.THIRD_BIRTHS,
              Indicator.FERTILITY_ORDER_4_PLUS,
              Term.LATER_BIRTHS));

  private final RegionYear region;
  private final Disclosure disclosure;
  private final List<MeasureValue> values = new ArrayList<>();
  private final String note;

  private Fertility(RegionYear region, Disclosure disclosure) {
    this.disclosure = disclosure;
    this.region = region;
    note = caveats();
  }

  /** Mothers under 15 count as 15, and those over 49 as 49. */
  public static int countedAge(int age) {
    return Math.max(YOUNGEST, Math.min(OLDEST, age));
  }

  /** Nothing if the region has no women of these ages, or most of its births no known mother. */
  static List<MeasureValue> of(RegionYear region, Disclosure disclosure) {
    Fertility fertility = new Fertility(region, disclosure);
    if (ages().anyMatch(age -> fertility.women(age, true) > 0)
        && 2 * fertility.count(Term.BIRTHS_TO_UNKNOWN_MOTHERS) <= fertility.count(Term.BIRTHS)) {
      fertility.addAll();
    }
    return fertility.values;
  }

  /**
   * Some women at two year-ends, and their births between, all by {@linkplain #countedAge age} at
   * year-end.
   */
  public record Group(ByAge opening, ByAge closing, ByAge births) {}

  /**
   * A group's total fertility, on the same terms, given all the year's births and those with no
   * known mother.
   */
  public static Optional<MeasureValue> total(
      Group women, Tally births, Tally toUnknownMothers, Disclosure disclosure) {
    RegionYear counts = new RegionYear();
    counts.get(Term.OPENING, Sex.F).addAll(women.opening());
    counts.get(Term.CLOSING, Sex.F).addAll(women.closing());
    counts.get(Term.BIRTHS, null).add(0, births);
    counts.get(Term.BIRTHS_TO_UNKNOWN_MOTHERS, null).add(0, toUnknownMothers);
    counts.get(Term.BIRTHS_BY_AGE_AT_YEAR_END, null).addAll(women.births());
    return of(counts, disclosure).stream()
        .filter(value -> value.indicator() == Indicator.TOTAL_FERTILITY)
        .findFirst();
  }

  private void addAll() {
    ByAge byYearEnd = region.get(Term.BIRTHS_BY_AGE_AT_YEAR_END, null);
    ByAge byEvent = region.get(Term.BIRTHS_BY_AGE_AT_EVENT, null);
    ByAge girls = region.get(Term.BIRTHS_BY_AGE_AT_YEAR_END, Sex.F);
    addHeadline(Indicator.TOTAL_FERTILITY, byYearEnd, each -> each.sum(byYearEnd, true));
    addHeadline(
        Indicator.TOTAL_FERTILITY_BY_AGE_AT_EVENT, byEvent, each -> each.sum(byEvent, false));
    if (BY_ORDER.values().stream().anyMatch(order -> count(order) > 0)) {
      BY_ORDER.forEach((indicator, order) -> add(indicator, sum(region.get(order, null), true)));
    }
    addHeadline(Indicator.GROSS_REPRODUCTION, girls, each -> each.sum(girls, true));
    addHeadline(Indicator.NET_REPRODUCTION, girls, each -> each.netReproduction(girls));
    addRates(Indicator.FERTILITY_RATE_BY_AGE_AT_EVENT, byEvent, false);
    addRates(Indicator.FERTILITY_RATE_BY_AGE_AT_YEAR_END, byYearEnd, true);
  }

  private void add(Indicator indicator, double perWoman) {
    values.add(new MeasureValue(indicator, Sex.F, null, perWoman, note));
  }

  private void addHeadline(Indicator indicator, ByAge births, ToDoubleFunction<Fertility> measure) {
    disclosure
        .headline(
            births.total(),
            HEADLINE_DECIMALS,
            way -> OptionalDouble.of(measure.applyAsDouble(new Fertility(region, way))))
        .ifPresent(perWoman -> add(indicator, perWoman));
  }

  private double sum(ByAge births, boolean atYearEnd) {
    return ages().mapToDouble(age -> rate(births, age, atYearEnd)).sum();
  }

  private double netReproduction(ByAge girls) {
    double[] survival = survival();
    return ages().mapToDouble(age -> rate(girls, age, true) * survival[age]).sum();
  }

  private void addRates(Indicator indicator, ByAge births, boolean atYearEnd) {
    ages()
        .filter(age -> women(age, atYearEnd) > 0)
        .forEach(
            age ->
                values.add(
                    new MeasureValue(
                        indicator, Sex.F, age, Measures.PER * rate(births, age, atYearEnd), "")));
  }

  private double rate(ByAge births, int age, boolean atYearEnd) {
    double women = women(age, atYearEnd);
    return women == 0 ? 0 : disclosure.count(births.at(age)) / women;
  }

  private double women(int age, boolean atYearEnd) {
    return region.meanPopulation(Sex.F, age, atYearEnd, disclosure);
  }

  /**
   * The share of girls who reach each birthday at the year's observed death risks. Women who are x
   * at year-end are on average exactly x when they give birth.
   */
  private double[] survival() {
    double[] survival = new double[OLDEST + 1];
    survival[0] = 1;
    long girls = disclosure.count(region.get(Term.BIRTHS, Sex.F).total());
    for (int age = 0; age < OLDEST; age++) {
      double exposed =
          age == 0 && girls > 0
              ? (double) girls
              : women(age, false)
                  + disclosure.count(region.get(Term.DEATHS_AFTER_BIRTHDAY, Sex.F).at(age));
      double risk =
          exposed == 0
              ? 0
              : Math.min(1, disclosure.count(region.get(Term.DEATHS, Sex.F).at(age)) / exposed);
      survival[age + 1] = survival[age] * (1 - risk);
    }
    return survival;
  }

  private String caveats() {
    StringJoiner sentences = new StringJoiner(" ");
    if (count(Term.BIRTHS_TO_UNKNOWN_MOTHERS) > NEGLIGIBLE * count(Term.BIRTHS)) {
      sentences.add(Notes.of("fertility.unknown_mothers"));
    }
    if (ages().anyMatch(age -> women(age, true) == 0 || women(age, false) == 0)) {
      sentences.add(Notes.of("fertility.no_women"));
    }
    return sentences.toString();
  }

  private long count(Term term) {
    return disclosure.count(region.get(term, null).total());
  }

  private static IntStream ages() {
    return IntStream.rangeClosed(YOUNGEST, OLDEST);
  }
}
