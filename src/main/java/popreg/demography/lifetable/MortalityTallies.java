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

  /** Lived by those who died under one. */
  private long infantDays;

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
      infantDays += row.number(Column.DAYS_LIVED) * row.tally().count();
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
    infantDays += year.infantDays;
  }

  /** The counts of one age or, if it is open, of that age and older. */
  public AgeCounts at(int age, boolean open, Disclosure disclosure) {
    Function<ByAge, Tally> cell = tallies -> open ? tallies.from(age) : tallies.at(age);
    return new AgeCounts(
        disclosure.mean(cell.apply(opening), cell.apply(closing)),
        (double) disclosure.count(cell.apply(deaths)),
        (double) disclosure.count(cell.apply(deathsAfterBirthday)));
  }

  public Tally births() {
    return births;
  }

  public MortalityCounts exact() {
    Map<Integer, AgeCounts> ages = new TreeMap<>();
    Stream.of(opening, closing, deaths)
        .flatMap(tallies -> tallies.ages().stream())
        .distinct()
        .forEach(age -> ages.put(age, at(age, false, Disclosure.EXACT)));
    long infants = deaths.at(0).count();
    return new MortalityCounts(
        ages,
        (double) births.count(),
        infants == 0 ? MortalityCounts.USUAL_A0 : (double) infantDays / infants / DAYS_PER_YEAR);
  }
}
