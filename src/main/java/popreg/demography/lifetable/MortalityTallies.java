package popreg.demography.lifetable;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import popreg.demography.counts.ByAge;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counted;
import popreg.demography.disclosure.Disclosure;
import popreg.register.figures.Tally;

/** One sex of one stratum in a period, with the cell keys that disclosure control needs. */
public final class MortalityTallies {
  private static final double DAYS_PER_YEAR = 365.25;

  private final ByAge opening = new ByAge();
  private final ByAge closing = new ByAge();
  private final ByAge deaths = new ByAge();
  private final ByAge deathsAfterBirthday = new ByAge();
  private Tally births = Tally.ZERO;

  /** Those who died under one, once for each day that they lived. */
  private Tally infantDays = Tally.ZERO;

  /** The population of the year-end before. */
  public ByAge opening() {
    return opening;
  }

  public ByAge closing() {
    return closing;
  }

  /** The deaths, by age at death. */
  public ByAge deaths() {
    return deaths;
  }

  /** The row must be split by age, age at year-end and days lived. */
  public void addDeaths(Counted row) {
    int age = row.number(Column.AGE);
    deaths.add(age, row.tally());
    if (age == row.number(Column.AGE_AT_YEAR_END)) {
      deathsAfterBirthday.add(age, row.tally());
    }
    if (age == 0) {
      infantDays = infantDays.plus(row.tally().times(row.number(Column.DAYS_LIVED)));
    }
  }

  public void addBirths(Counted row) {
    births = births.plus(row.tally());
  }

  /** A period of several years sums its years' counts. */
  void addAll(MortalityTallies year) {
    opening.addAll(year.opening);
    closing.addAll(year.closing);
    deaths.addAll(year.deaths);
    deathsAfterBirthday.addAll(year.deathsAfterBirthday);
    births = births.plus(year.births);
    infantDays = infantDays.plus(year.infantDays);
  }

  /** The counts of one age or, if it is open, of that age and older. */
  AgeCounts at(int age, boolean open, Disclosure disclosure) {
    Function<ByAge, Tally> cell = tallies -> open ? tallies.from(age) : tallies.at(age);
    return new AgeCounts(
        disclosure.mean(cell.apply(opening), cell.apply(closing)),
        (double) disclosure.count(cell.apply(deaths)),
        (double) disclosure.count(cell.apply(deathsAfterBirthday)));
  }

  /**
   * What a life table is made from. Under protection, a0 could be one infant's age, and is left
   * out.
   */
  public MortalityCounts counts(Disclosure disclosure) {
    Map<Integer, AgeCounts> ages = new TreeMap<>();
    Stream.of(opening, closing, deaths, deathsAfterBirthday)
        .flatMap(tallies -> tallies.counts(disclosure).keySet().stream())
        .distinct()
        .forEach(age -> ages.put(age, at(age, false, disclosure)));
    long infants = disclosure.count(deaths.at(0));
    return new MortalityCounts(
        ages,
        (double) disclosure.count(births),
        infants == 0 || !disclosure.isExact()
            ? MortalityCounts.USUAL_A0
            : (double) disclosure.count(infantDays) / infants / DAYS_PER_YEAR);
  }
}
