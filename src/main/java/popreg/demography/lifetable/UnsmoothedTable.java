package popreg.demography.lifetable;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import popreg.register.Sex;

/**
 * A life table from age groups, or from single ages with an open one under 100. No curve is fitted:
 * groups follow Chiang's method, and the open age lives its population over its deaths.
 */
final class UnsmoothedTable {
  /** Below it, the open age's make-up would decide too much of the life expectancy. */
  static final int YOUNGEST_OPEN_AGE = 80;

  private final LifeTable.Scope scope;
  private final Sex sex;
  private final GroupedCounts given;
  private final int startAge;
  private final NavigableMap<AgeSpan, AgeCounts> ages;

  UnsmoothedTable(LifeTable.Scope scope, Sex sex, GroupedCounts given, int startAge) {
    this.scope = scope;
    this.sex = sex;
    this.given = given;
    this.startAge = startAge;
    ages = new TreeMap<>(given.ages().tailMap(AgeSpan.single(startAge), true));
  }

  /** The counts that are there, and why they give no table. */
  static LifeTable countsAlone(
      LifeTable.Scope scope, Sex sex, GroupedCounts given, int startAge, String reason) {
    List<LifeTable.Row> rows =
        given.ages().tailMap(AgeSpan.single(startAge), true).entrySet().stream()
            .filter(age -> !GroupedCounts.isMissing(age.getValue()))
            .map(
                age ->
                    new LifeTable.Row(age.getKey().first(), age.getValue(), null, null, null, null))
            .toList();
    return new LifeTable(
        scope,
        sex,
        given.births(),
        given.a0(),
        rows,
        false,
        false,
        "No life table: " + reason + ".");
  }

  /**
   * The share of an interval that is lived by those who die in it. Small children die early in
   * theirs.
   */
  static double shareLivedByTheDying(int age, int width, double a0) {
    return age == 0 ? (width == 1 ? a0 : 0.1) : age == 1 && width == 4 ? 0.4 : 0.5;
  }

  LifeTable table() {
    joinEmptyTop();
    return fault()
        .map(reason -> countsAlone(scope, sex, given, startAge, reason))
        .orElseGet(this::made);
  }

  /**
   * The open age needs deaths and people, and the highest groups of a small population have
   * neither.
   */
  private void joinEmptyTop() {
    while (ages.size() > 1 && ages.lastKey().isOpen()) {
      Map.Entry<AgeSpan, AgeCounts> open = ages.lastEntry();
      Map.Entry<AgeSpan, AgeCounts> below = ages.lowerEntry(open.getKey());
      boolean usable =
          open.getValue().deaths() > 0
              && open.getValue().meanPopulation() > 0
              && below.getValue().meanPopulation() > 0;
      if (usable
          || below.getKey().first() < YOUNGEST_OPEN_AGE
          || below.getKey().last() + 1 != open.getKey().first()) {
        return;
      }
      ages.tailMap(below.getKey(), true).clear();
      ages.put(AgeSpan.from(below.getKey().first()), below.getValue().plus(open.getValue()));
    }
  }

  private Optional<String> fault() {
    int next = startAge;
    for (Map.Entry<AgeSpan, AgeCounts> age : ages.entrySet()) {
      if (age.getKey().first() != next || age.getValue().meanPopulation() == 0) {
        break;
      }
      if (age.getKey().isOpen()) {
        return age.getKey().first() < YOUNGEST_OPEN_AGE
            ? Optional.of(
                "the open age "
                    + age.getKey()
                    + " is too low; give ages up to at least "
                    + YOUNGEST_OPEN_AGE
                    + "+")
            : Optional.of("no one died at " + age.getKey())
                .filter(unused -> age.getValue().deaths() == 0);
      }
      next = age.getKey().last() + 1;
    }
    return Optional.of(
        !ages.isEmpty() && next > ages.lastKey().last()
            ? "it ends at age " + (next - 1) + "; add an open age such as " + next + "+"
            : "no one is in an age or a group that begins at " + next);
  }

  private LifeTable made() {
    List<LifeTable.Row> rows = new ArrayList<>();
    long survivors = LifeTables.RADIX;
    for (Map.Entry<AgeSpan, AgeCounts> age : ages.entrySet()) {
      AgeSpan span = age.getKey();
      AgeCounts counts = age.getValue();
      double risk = span.isOpen() ? 1 : risk(span, counts);
      long next = LifeTables.surviving(survivors, risk);
      double lived =
          risk == 1 && !span.isSingle()
              ? survivors * counts.meanPopulation() / counts.deaths()
              : span.width()
                  * (next
                      + shareLivedByTheDying(span.first(), span.width(), given.a0())
                          * (survivors - next));
      rows.add(new LifeTable.Row(span.first(), counts, risk, survivors, lived, null));
      survivors = next;
    }
    double yearsLeft = 0;
    for (int i = rows.size() - 1; i >= 0; i--) {
      LifeTable.Row row = rows.get(i);
      long alive = requireNonNull(row.survivors());
      yearsLeft += requireNonNull(row.yearsLived());
      rows.set(
          i,
          new LifeTable.Row(
              row.age(),
              row.counts(),
              row.risk(),
              alive,
              row.yearsLived(),
              alive == 0 ? null : yearsLeft / alive));
    }
    boolean abridged = ages.keySet().stream().anyMatch(span -> !span.isSingle() && !span.isOpen());
    MortalityCounts own = given.byFirstAge(span -> true).from(startAge);
    String note =
        (abridged ? "Abridged: each row runs up to the next one's age. " : "")
            + "Not smoothed, and open at "
            + ages.lastKey()
            + ". "
            + LifeTables.uncertainty(own).orElse("");
    return new LifeTable(
        scope, sex, own.births(), given.a0(), List.copyOf(rows), true, false, note.strip());
  }

  /**
   * A single age has Statistics Sweden's risk, and a group of n years q = n m / (1 + (1 - a) n m).
   */
  private double risk(AgeSpan span, AgeCounts counts) {
    if (span.isSingle()) {
      return new MortalityCounts(Map.of(span.first(), counts), given.births(), given.a0())
          .observedRisk(span.first())
          .orElseThrow();
    }
    double hazard = span.width() * counts.deaths() / counts.meanPopulation();
    return Math.min(
        1,
        hazard / (1 + (1 - shareLivedByTheDying(span.first(), span.width(), given.a0())) * hazard));
  }
}
