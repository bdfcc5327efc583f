package popreg.demography.lifetable;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import popreg.register.NumberRanges;
import popreg.register.Sex;

/**
 * Makes life tables from counts that come from elsewhere. Unlike a register's, those may be
 * grouped, incomplete or wrong.
 */
public final class TablesFromCounts {
  /** In a small place, a few may die at an age that no one had at either year-end. */
  private static final int DEATHS_BY_CHANCE = 3;

  private TablesFromCounts() {}

  /** A table for each sex that has counts, women first. */
  public static List<LifeTable> of(
      LifeTable.Scope scope, Map<Sex, GroupedCounts> counts, Smoothing smoothing, int startAge) {
    Map<Sex, String> faults = new EnumMap<>(Sex.class);
    Map<Sex, MortalityCounts> fitted = new EnumMap<>(Sex.class);
    counts.forEach(
        (sex, own) -> {
          fault(own, smoothing, startAge).ifPresent(fault -> faults.put(sex, fault));
          if (own.isBySingleAge() && !faults.containsKey(sex)) {
            fitted.put(sex, own.byFirstAge(AgeSpan::isSingle));
          }
        });
    OldAgeRisks oldAge = OldAgeRisks.of(smoothing, fitted);
    List<LifeTable> tables = new ArrayList<>();
    new TreeMap<>(counts)
        .forEach(
            (sex, own) -> {
              if (faults.containsKey(sex)) {
                tables.add(UnsmoothedTable.countsAlone(scope, sex, own, startAge, faults.get(sex)));
              } else if (own.isBySingleAge()) {
                LifeTable table =
                    LifeTables.of(
                            scope, Map.of(sex, own.byFirstAge(span -> true)), oldAge, startAge)
                        .get(0);
                tables.add(withCaveats(table, own, smoothed(table, own)));
              } else {
                tables.add(
                    withCaveats(new UnsmoothedTable(scope, sex, own, startAge).table(), own, ""));
              }
            });
    return tables;
  }

  /** What keeps the counts from giving a table. A curve does without an age that is only fitted. */
  private static Optional<String> fault(GroupedCounts counts, Smoothing smoothing, int startAge) {
    boolean smoothed = counts.isBySingleAge();
    Predicate<AgeSpan> observed =
        span ->
            span.last() >= startAge && (!smoothed || span.first() < smoothing.firstSmoothedAge());
    Predicate<AgeSpan> read =
        span ->
            observed.test(span)
                || (smoothed
                    && span.isSingle()
                    && span.first() >= smoothing.firstFittedAge()
                    && span.first() <= Smoothing.LAST_FITTED_AGE);
    // The highest groups are joined until they hold someone.
    Predicate<AgeSpan> joinable = span -> !smoothed && span.first() >= Smoothing.LAST_FITTED_AGE;
    return ages(counts, (span, own) -> observed.test(span) && GroupedCounts.isMissing(own))
        .map(
            ages ->
                "the deaths or the population are missing at "
                    + ages
                    + "; write 0 where there are none")
        .or(
            () ->
                ages(
                        counts,
                        (span, own) ->
                            own.meanPopulation() == 0
                                && !joinable.test(span)
                                && own.deaths() > (observed.test(span) ? 0 : DEATHS_BY_CHANCE)
                                && read.test(span))
                    .map(ages -> "there are deaths and no population at " + ages))
        .or(
            () ->
                ages(
                        counts,
                        (span, own) ->
                            read.test(span)
                                && own.deaths() > 2 * own.meanPopulation() + DEATHS_BY_CHANCE)
                    .map(
                        ages ->
                            "there are far more deaths than people at "
                                + ages
                                + "; check the columns and their units"));
  }

  /** The ages that pass the test, for example "ages 3, 15-94", or empty if none does. */
  private static Optional<String> ages(GroupedCounts counts, BiPredicate<AgeSpan, AgeCounts> test) {
    List<Integer> found =
        counts.ages().entrySet().stream()
            .filter(age -> test.test(age.getKey(), age.getValue()))
            .map(Map.Entry::getKey)
            .flatMap(
                span ->
                    IntStream.rangeClosed(span.first(), span.isOpen() ? span.first() : span.last())
                        .boxed())
            .toList();
    return found.isEmpty()
        ? Optional.empty()
        : Optional.of((found.size() == 1 ? "age " : "ages ") + NumberRanges.of(found));
  }

  private static String smoothed(LifeTable table, GroupedCounts counts) {
    if (!table.isMade()) {
      return "";
    }
    return ages(
            counts,
            (span, own) ->
                span.first() >= table.rows().get(0).age()
                    && span.first() <= Smoothing.LAST_FITTED_AGE
                    && (!span.isSingle() || GroupedCounts.isMissing(own)))
        .map(ages -> "The curve is fitted without " + ages + ", for lack of counts by single age.")
        .orElse("");
  }

  private static LifeTable withCaveats(LifeTable table, GroupedCounts counts, String more) {
    String early =
        table.rows().stream()
            .filter(
                row ->
                    table.isMade()
                        && row.age() < UnsmoothedTable.YOUNGEST_OPEN_AGE
                        && Objects.equals(row.risk(), 1.0))
            .findFirst()
            .map(
                row ->
                    "Everyone dies at age " + row.age() + ", which has as many deaths as people.")
            .orElse("");
    return table.withNote(
        Stream.of(table.note(), more, early, counts.caveat())
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(" ")));
  }
}
