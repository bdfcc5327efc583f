package popreg.demography.projection;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;

/**
 * What assumptions are made from. Parities are fetched for the few years that need them.
 *
 * @param years the whole years up to the base year, in order; there may be none
 * @param women the women of a year's end, by their children so far
 * @param births a year's births of known order, by the mother's age and her children before
 * @param noiseSpread what disclosure control has moved each count by, as a standard deviation
 */
public record PopulationHistory(
    BasePopulation base,
    List<ObservedYear> years,
    IntFunction<Parities> women,
    IntFunction<Parities> births,
    double noiseSpread) {
  /** The most years of history that any assumption looks at. */
  public static final int MAX_YEARS = 20;

  private static final int MAX_RECENT_YEARS = 10;

  /** A history of exact counts. */
  public PopulationHistory(
      BasePopulation base,
      List<ObservedYear> years,
      IntFunction<Parities> women,
      IntFunction<Parities> births) {
    this(base, years, women, births, 0);
  }

  /** A history in which birth order is not known. */
  public PopulationHistory(BasePopulation base, List<ObservedYear> years) {
    this(base, years, year -> new Parities(), year -> new Parities());
  }

  /** The history as it stood at the end of one of its years. */
  public PopulationHistory until(ObservedYear last) {
    return new PopulationHistory(
        new BasePopulation(last.year(), last.closing(), base.byBirthplace()),
        years.stream().filter(year -> year.year() <= last.year()).toList(),
        women,
        births,
        noiseSpread);
  }

  /**
   * The histories from which past errors are measured: this one as it stood at each of the last ten
   * year-ends before the base. They leave out birth order, which is slow to read.
   */
  public List<PopulationHistory> earlier() {
    PopulationHistory plain = new PopulationHistory(base, years);
    return years.stream()
        .filter(year -> year.year() < base.year() && year.year() >= base.year() - MAX_RECENT_YEARS)
        .map(plain::until)
        .toList();
  }

  public Optional<ObservedYear> year(int year) {
    return years.stream().filter(each -> each.year() == year).findFirst();
  }

  ReferenceRates standard() {
    return ReferenceRates.asOf(base.year());
  }

  List<ObservedYear> last(int count) {
    return years.subList(Math.max(0, years.size() - count), years.size());
  }

  /** The years that give a present level: the last few, or up to ten where events are rare. */
  List<ObservedYear> recent(int fewest, int enoughEvents, ToDoubleFunction<ObservedYear> events) {
    int count = fewest;
    while (count < MAX_RECENT_YEARS && sum(last(count), events) < enoughEvents) {
      count++;
    }
    return last(count);
  }

  static double sum(List<ObservedYear> years, ToDoubleFunction<ObservedYear> term) {
    return years.stream().mapToDouble(term).sum();
  }

  /** Names the period of these years, for example "2019" or "2017-2019". */
  public static String period(List<ObservedYear> years) {
    return years.get(0).year()
        + (years.size() == 1 ? "" : "-" + years.get(years.size() - 1).year());
  }
}
