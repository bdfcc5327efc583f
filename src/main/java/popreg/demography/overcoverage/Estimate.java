package popreg.demography.overcoverage;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import popreg.demography.counts.Column;
import popreg.demography.disclosure.Disclosure;
import popreg.language.Notes;
import popreg.register.figures.Tally;

/**
 * A study year's totals, as they may be printed.
 *
 * @param rules the suspected persons for whom each rule fires
 */
public record Estimate(
    StudyYear study, Map<Mark, Long> persons, Map<OvercoverageRule, Long> rules) {
  /** Says why a protected output lacks some overcoverage. */
  public static final String WITHHELD = Notes.of("overcoverage.withheld", Disclosure.LARGE_GROUP);

  /** The note of a version that takes a year's estimate back. The words are stored. */
  private static final String WITHDRAWN =
      "Withdrawn: the facts behind this year have been taken back.";

  /** The version that takes this one back, in which every count is zero. */
  public Estimate withdrawn() {
    return new Estimate(
        new StudyYear(year(), StudyYear.Status.PROVISIONAL, study.lastStudyYear(), null, WITHDRAWN),
        persons.keySet().stream().collect(Collectors.toMap(mark -> mark, mark -> 0L)),
        rules.keySet().stream()
            .collect(Collectors.toMap(rule -> rule, rule -> 0L, Long::sum, TreeMap::new)));
  }

  public boolean isWithdrawn() {
    return study.note().equals(WITHDRAWN);
  }

  /** Empty if the year has too few residents for its overcoverage to be shown. */
  public static Optional<Estimate> of(
      StudiedYears registers, StudyYear study, Disclosure disclosure) {
    Map<Mark, Tally> marks = new EnumMap<>(Mark.class);
    Map<OvercoverageRule, Tally> firedRules = new EnumMap<>(OvercoverageRule.class);
    registers
        .marked(study.year())
        .count(
            List.of(Column.MARKS, Column.RULES),
            row -> {
              Mark.of(row).forEach(mark -> marks.merge(mark, row.tally(), Tally::plus));
              OvercoverageRule.ofNumbers(row.text(Column.RULES))
                  .forEach(rule -> firedRules.merge(rule, row.tally(), Tally::plus));
            });
    return disclosure.showsOvercoverageOf(marks.getOrDefault(Mark.POPULATION, Tally.ZERO))
        ? Optional.of(
            new Estimate(
                study,
                disclosed(marks, Mark.class, disclosure),
                disclosed(firedRules, OvercoverageRule.class, disclosure)))
        : Optional.empty();
  }

  private static <K extends Enum<K>> Map<K, Long> disclosed(
      Map<K, Tally> tallies, Class<K> keys, Disclosure disclosure) {
    Map<K, Long> counts = new EnumMap<>(keys);
    EnumSet.allOf(keys)
        .forEach(key -> counts.put(key, disclosure.count(tallies.getOrDefault(key, Tally.ZERO))));
    return counts;
  }

  /** The rate of overcoverage, to two decimals; null of no one. */
  public static @Nullable BigDecimal perCent(long estimated, long population) {
    return population == 0
        ? null
        : BigDecimal.valueOf(100 * estimated)
            .divide(BigDecimal.valueOf(population), 2, RoundingMode.HALF_UP);
  }

  public int year() {
    return study.year();
  }

  public long count(Mark mark) {
    return requireNonNull(persons.get(mark));
  }

  /** The nowcast, which is at most the suspected. */
  public Optional<Nowcast> nowcast() {
    return Optional.ofNullable(study.nowcast())
        .map(nowcast -> nowcast.within(count(Mark.SUSPECTED)));
  }
}
