package popreg.demography.overcoverage;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.register.NotificationType;

/** Someone who is inactive in a year, in the terms that the rules use. */
final class Suspect {
  /** Lets weights such as 0.1 + 0.2 and 0.3 tie. */
  private static final double WEIGHT_PRECISION = 1e9;

  private static final int YEARS_WITHOUT_LIVELIHOOD = 6;
  private static final int YEARS_WITH_EVENTS = 3;

  final Trail trail;
  final int year;

  /** The first year of the unbroken run of inactive years. */
  final int first;

  /** Its last year. */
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

  Suspect(Trail trail, int year) {
    this.trail = trail;
    this.year = year;
    first = endOfRun(trail, year, -1);
    last = endOfRun(trail, year, 1);
    facts = trail.in(year).facts();
    home = requireNonNull(trail.in(year).home());
    profile = home.profile();
    family = home.family();
    priceBaseAmount = trail.settings().priceBaseAmount(year);
    before = trail.in(first - 1);
    after = trail.in(last + 1);
  }

  private static int endOfRun(Trail trail, int from, int step) {
    int end = from;
    while (trail.isInactive(end + step)) {
      end += step;
    }
    return end;
  }

  /** The residence in the run's first year. */
  PersonYear.Residence firstHome() {
    return requireNonNull(trail.in(first).home());
  }

  /** Whether a study year shows how the run ended. */
  boolean isEndKnown() {
    return trail.studyYears().contains(last + 1);
  }

  boolean hasEventsButNoLivelihood() {
    List<Integer> years =
        trail.studyYears().stream()
            .filter(
                each ->
                    trail.in(each).home() != null
                        && !trail.in(each).facts().busy()
                        && !trail.earns(each))
            .toList();
    return years.size() >= YEARS_WITHOUT_LIVELIHOOD
        && years.stream().filter(each -> trail.in(each).flows().event()).count()
            >= YEARS_WITH_EVENTS;
  }

  boolean diedInAnEarlierYear() {
    return trail.studyYears().headSet(year).stream()
        .anyMatch(each -> trail.in(each).flows().death());
  }

  /** The first migration after the year, if there is one. */
  @Nullable NotificationType nextMigration() {
    return migrations(trail.studyYears().tailSet(year, false)).findFirst().orElse(null);
  }

  /** The last migration up to the year's end, if there is one. */
  @Nullable NotificationType lastMigration() {
    return migrations(trail.studyYears().headSet(year, true))
        .reduce((earlier, later) -> later)
        .orElse(null);
  }

  private Stream<NotificationType> migrations(Set<Integer> years) {
    return years.stream().flatMap(each -> trail.in(each).flows().migrations().stream());
  }

  /** Applies every rule. */
  Verdict verdict() {
    List<Sign> fired = Stream.of(Sign.values()).filter(rule -> rule.fires(this)).toList();
    return new Verdict(
        first, last, fired, weigh(fired, Sign.Side.STAYING), weigh(fired, Sign.Side.LEFT));
  }

  private double weigh(List<Sign> fired, Sign.Side side) {
    double sum =
        fired.stream()
            .filter(rule -> rule.side() == side)
            .mapToDouble(trail.settings()::weight)
            .sum();
    return Math.rint(sum * WEIGHT_PRECISION) / WEIGHT_PRECISION;
  }
}
