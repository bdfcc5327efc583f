package popreg.demography.lifetable;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import popreg.demography.counts.ByAge;
import popreg.demography.disclosure.Disclosure;
import popreg.register.figures.Tally;

/** One sex of one stratum in a period, with the cell keys that disclosure control needs. */
public final class MortalityTallies {
  private static final double DAYS_PER_YEAR = 365.25;

  final ByAge opening = new ByAge();
  final ByAge closing = new ByAge();
  final ByAge deaths = new ByAge();
  final ByAge deathsAfterBirthday = new ByAge();
  Tally births = Tally.ZERO;

  /** Lived by those who died under one. */
  long infantDays;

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

  MortalityCounts exact() {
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
