package popreg.demography.counts;

import java.util.NavigableMap;
import java.util.TreeMap;
import popreg.demography.disclosure.Disclosure;
import popreg.register.figures.Tally;

/** Tallies by age in whole years. */
public final class ByAge {
  private final NavigableMap<Integer, Tally> tallies = new TreeMap<>();

  public void add(int age, Tally tally) {
    tallies.merge(age, tally, Tally::plus);
  }

  public void addAll(ByAge other) {
    other.tallies.forEach(this::add);
  }

  /** The disclosed count of each age at which it is not zero. */
  public NavigableMap<Integer, Long> counts(Disclosure disclosure) {
    NavigableMap<Integer, Long> counts = new TreeMap<>();
    tallies.forEach((age, tally) -> counts.put(age, disclosure.count(tally)));
    counts.values().removeIf(count -> count == 0);
    return counts;
  }

  public Tally at(int age) {
    return tallies.getOrDefault(age, Tally.ZERO);
  }

  /** Everyone of this age or older. */
  public Tally from(int age) {
    return tallies.tailMap(age, true).values().stream().reduce(Tally.ZERO, Tally::plus);
  }

  public Tally total() {
    return from(Integer.MIN_VALUE);
  }
}
