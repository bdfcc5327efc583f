package popreg.demography.overcoverage;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.register.NotificationType;

/** Someone who is inactive in a year, in the terms that the rules use. */
final class SuspectedPerson {
  /** Lets weights such as 0.1 + 0.2 and 0.3 tie. */
  private static final double WEIGHT_PRECISION = 1e9;

  private static final int YEARS_WITHOUT_INCOME = 6;
  private static final int YEARS_WITH_EVENTS = 3;

  final ActivityHistory history;
  final int year;

  /** The first year of the unbroken run of inactive years. */
  final int first;

  /** The last year of the run. */
  final int last;

  final PersonYear.Facts facts;
  final PersonYear.Residence home;
  final PersonYear.Profile profile;
  final PersonYear.Relatives family;
  final double priceBaseAmount;

  /** The year before the run. */
  final PersonYear before;

  /** The year after the run. */
  final PersonYear after;

  SuspectedPerson(ActivityHistory history, int year) {
    this.history = history;
    this.year = year;
    first = endOfRun(history, year, -1);
    last = endOfRun(history, year, 1);
    facts = history.in(year).facts();
    home = requireNonNull(history.in(year).home());
    profile = home.profile();
    family = home.family();
    priceBaseAmount = history.settings().priceBaseAmount(year);
    before = history.in(first - 1);
    after = history.in(last + 1);
  }

  private static int endOfRun(ActivityHistory history, int from, int step) {
    int end = from;
    while (history.isInactive(end + step)) {
      end += step;
    }
    return end;
  }

  /** The residence in the run's first year. */
  PersonYear.Residence firstHome() {
    return requireNonNull(history.in(first).home());
  }

  /** Whether a study year shows how the run ended. */
  boolean isEndKnown() {
    return history.studyYears().contains(last + 1);
  }

  boolean hasEventsButNoIncome() {
    List<Integer> years =
        history.studyYears().stream()
            .filter(
                each ->
                    history.in(each).home() != null
                        && !history.in(each).facts().busy()
                        && !history.earns(each))
            .toList();
    return years.size() >= YEARS_WITHOUT_INCOME
        && years.stream().filter(each -> history.in(each).flows().event()).count()
            >= YEARS_WITH_EVENTS;
  }

  boolean diedInAnEarlierYear() {
    return history.studyYears().headSet(year).stream()
        .anyMatch(each -> history.in(each).flows().death());
  }

  /** The first migration after the year, if there is one. */
  @Nullable NotificationType nextMigration() {
    return migrations(history.studyYears().tailSet(year, false)).findFirst().orElse(null);
  }

  /** The last migration up to the year's end, if there is one. */
  @Nullable NotificationType lastMigration() {
    return migrations(history.studyYears().headSet(year, true))
        .reduce((earlier, later) -> later)
        .orElse(null);
  }

  private Stream<NotificationType> migrations(Set<Integer> years) {
    return years.stream().flatMap(each -> history.in(each).flows().migrations().stream());
  }

  /** Applies every rule. */
  Verdict verdict() {
    List<OvercoverageRule> fired =
        Stream.of(OvercoverageRule.values()).filter(rule -> rule.fires(this)).toList();
    return new Verdict(
        first,
        last,
        fired,
        weigh(fired, OvercoverageRule.Side.STAYING),
        weigh(fired, OvercoverageRule.Side.LEFT));
  }

  private double weigh(List<OvercoverageRule> fired, OvercoverageRule.Side side) {
    double sum =
        fired.stream()
            .filter(rule -> rule.side() == side)
            .mapToDouble(history.settings()::weight)
            .sum();
    return Math.rint(sum * WEIGHT_PRECISION) / WEIGHT_PRECISION;
  }
}
