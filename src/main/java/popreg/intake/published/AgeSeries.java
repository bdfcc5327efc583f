package popreg.intake.published;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import popreg.demography.lifetable.AgeSpan;
import popreg.demography.projection.Cohorts;
import popreg.demography.projection.StandardAges;
import popreg.register.Sex;

/** One figure for one period, region and sex, by age. NaN is a figure that is missing. */
final class AgeSeries {
  /** With fewer ages than this, multiples of five may be chance and do not show age groups. */
  private static final int FEWEST_GROUPS = 5;

  private final NavigableMap<AgeSpan, Double> values = new TreeMap<>();

  /** The parts that have been added so far, for each age whose figure is a sum. */
  private final Map<AgeSpan, Set<String>> parts = new HashMap<>();

  /** Adds a figure, or returns false if the ages have one. An empty part means the whole. */
  boolean add(AgeSpan ages, String part, double value) {
    boolean known = values.containsKey(ages);
    if (known && (part.isEmpty() || !parts.containsKey(ages))) {
      return false;
    }
    if (!part.isEmpty() && !parts.computeIfAbsent(ages, unused -> new HashSet<>()).add(part)) {
      return false;
    }
    values.merge(ages, value, Double::sum);
    return true;
  }

  boolean hasFigures() {
    return values.values().stream().anyMatch(value -> !value.isNaN());
  }

  Set<AgeSpan> spans() {
    return values.keySet();
  }

  /**
   * Both sexes' series by single ages. The highest age is taken as open, unless it is too low to be
   * the last.
   */
  static Cohorts bySingleAge(
      Map<Sex, AgeSeries> bySex, StandardAges standard, StandardAges.Pattern pattern) {
    int oldest =
        bySex.values().stream()
            .flatMap(series -> series.spans().stream())
            .mapToInt(AgeSpan::first)
            .max()
            .orElse(0);
    Cohorts cohorts = new Cohorts(Cohorts.TOP_AGE);
    bySex.forEach(
        (sex, series) ->
            series
                .withGroupsSpelledOut()
                .values
                .forEach(
                    (ages, value) ->
                        standard.spread(
                            sex,
                            ages.first() == oldest && oldest >= HistoryFiles.YOUNGEST_OPEN_AGE
                                ? AgeSpan.from(oldest)
                                : ages,
                            value,
                            pattern,
                            (age, part) -> cohorts.add(Cohorts.Group.of(sex), age, part))));
    return cohorts;
  }

  /** A neighbour that has some of the same ages, if there is one. */
  Optional<AgeSpan> overlapping(AgeSpan ages) {
    return Stream.of(
            Optional.ofNullable(values.lowerKey(ages))
                .filter(lower -> lower.last() >= ages.first()),
            Optional.ofNullable(values.higherKey(ages))
                .filter(higher -> higher.first() <= ages.last()))
        .flatMap(Optional::stream)
        .findFirst();
  }

  /** NaN unless its own ages cover these with no gap. An open age needs no more than there is. */
  double sum(AgeSpan ages) {
    double sum = 0;
    int next = ages.first();
    for (Map.Entry<AgeSpan, Double> part :
        values.tailMap(AgeSpan.single(ages.first()), true).entrySet()) {
      if (!ages.contains(part.getKey())) {
        break;
      }
      sum +=
          part.getKey().first() == next || (ages.isOpen() && next > ages.first())
              ? part.getValue()
              : Double.NaN;
      next = part.getKey().last() + 1;
    }
    return next > (ages.isOpen() ? ages.first() : ages.last()) ? sum : Double.NaN;
  }

  /** Ages 0, 1, 5, 10 and so on are the first ages of groups, of which the last is open. */
  AgeSeries withGroupsSpelledOut() {
    List<Integer> firsts = values.keySet().stream().map(AgeSpan::first).toList();
    if (firsts.size() < FEWEST_GROUPS
        || !values.keySet().stream().allMatch(ages -> ages.isSingle() || ages.isOpen())
        || !IntStream.range(1, firsts.size())
            .allMatch(i -> firsts.get(i) == 1 || firsts.get(i) == firsts.get(i - 1) / 5 * 5 + 5)) {
      return this;
    }
    AgeSeries groups = new AgeSeries();
    values.forEach(
        (ages, value) -> {
          AgeSpan next = values.higherKey(ages);
          groups.values.put(
              next == null
                  ? AgeSpan.from(ages.first())
                  : new AgeSpan(ages.first(), next.first() - 1),
              value);
        });
    return groups;
  }

  /**
   * By age at the year's end, age 0 has only that year's births, who live half of it on average.
   */
  boolean looksLikeCohorts() {
    return sum(AgeSpan.single(0)) < 0.7 * sum(AgeSpan.single(1));
  }

  /** Whether it has single ages from 0, and perhaps an open one. */
  boolean isBySingleAge() {
    return values.keySet().stream().allMatch(ages -> ages.isSingle() || ages.isOpen())
        && values.containsKey(AgeSpan.single(0));
  }

  /**
   * From ages at the year's end to ages at the time: each cohort spends half the year at its age on
   * 31 December, and half at the age below. The open age's youngest cohort is taken to go on
   * shrinking as the two before it do.
   */
  AgeSeries byAgeAtTheTime() {
    AgeSeries moved = new AgeSeries();
    values.forEach(
        (ages, value) -> {
          double passedDown = ages.first() == 0 ? 0 : youngestCohort(ages) / 2;
          AgeSpan next = values.higherKey(ages);
          moved.values.put(
              ages, value - passedDown + (next == null ? 0 : youngestCohort(next) / 2));
        });
    return moved;
  }

  private double youngestCohort(AgeSpan ages) {
    if (!ages.isOpen()) {
      return sum(ages);
    }
    double last = sum(AgeSpan.single(ages.first() - 1));
    double before = sum(AgeSpan.single(ages.first() - 2));
    return Math.min(sum(ages), before > last ? last * last / before : last);
  }
}
