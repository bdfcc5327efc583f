package popreg.demography.overcoverage;

import static java.util.Objects.requireNonNullElse;
import static popreg.demography.overcoverage.OvercoverageRule.Side.LEFT;
import static popreg.demography.overcoverage.OvercoverageRule.Side.STAYING;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import popreg.register.AddressType;
import popreg.register.Coded;
import popreg.register.Grounds;
import popreg.register.NotificationType;

/**
 * The 27 rules of section 3.6.4, with the weights of table 10. Each is evidence of staying or of
 * having left.
 */
public enum OvercoverageRule implements Coded {
  COMMUTER(1, STAYING, 3, "Commutes across the border", s -> s.facts.commuter()),

  HIGHER_EDUCATION(
      2, STAYING, 3, "Has more than 10 higher-education credits", s -> s.facts.credits() > 10),

  DEATH_FOLLOWS(
      3, STAYING, 2, "Dies in the year after the inactivity", s -> s.after.flows().death()),

  RECURRING_EVENTS(
      4,
      STAYING,
      2,
      "Has events in three of at least six years without a livelihood",
      SuspectedPerson::hasEventsButNoIncome),

  // The family has no livelihood, so nothing else can make a member active.
  ACTIVE_RELATIVE(5, STAYING, 1, "Another family member is active", s -> s.family.anotherSeen()),

  MUNICIPALITY_ONLY(
      6,
      STAYING,
      1,
      "Is registered in the municipality only",
      s -> s.home.address().type() == AddressType.MUNICIPALITY_ONLY),

  ACTIVE_AT_SAME_HOME(
      7,
      STAYING,
      2,
      "Becomes active again at the same home",
      s -> s.home.address().property() != null && s.after.resides(s.home::hasSameHomeAs)),

  IMMIGRATED_OLD(
      8,
      STAYING,
      2,
      "Is a foreign citizen who immigrated at 60 or older",
      s -> s.profile.foreign() && requireNonNullElse(s.profile.ageAtImmigration(), 0) >= 60),

  OWN_MEANS(
      9,
      STAYING,
      2,
      "Settled as a pensioner or with sufficient means",
      s -> s.profile.livesOnOwnMeans()),

  CAPITAL_INCOME(
      10,
      STAYING,
      3,
      "Has a capital income of two price base amounts or more",
      s -> s.facts.capitalIncome() >= 2 * s.priceBaseAmount),

  RELATIVE_WITH_INCOME(
      11,
      STAYING,
      2,
      "Another family member has over one price base amount, with capital income",
      s -> s.family.mostOfAnother() > s.priceBaseAmount),

  SOME_FAMILY_INCOME(
      12, STAYING, 1, "The family has some income or capital income", s -> s.family.gross() > 0),

  EMIGRATION_FOLLOWS(
      13, LEFT, 3, "Emigrates in the year after the inactivity", s -> s.after.flows().emigration()),

  FORMER_FOREIGN_STUDENT(
      14,
      LEFT,
      2,
      "Is a foreign citizen who had credits in the year before the inactivity",
      s -> s.profile.foreign() && s.before.facts().credits() > 0),

  STUDENT_WITHOUT_CREDITS(
      15,
      LEFT,
      2,
      "Settled to study, and has no credits",
      s -> s.profile.grounds() == Grounds.STUDY && s.facts.credits() <= 0),

  IMMIGRANT_WITHOUT_KIN(
      16,
      LEFT,
      1,
      "Immigrated in the year before the inactivity, and has no family here",
      s -> s.before.flows().immigration() && s.family.size() == 1 && !s.family.kinResident()),

  IMMIGRANT_WHO_EARNED(
      17,
      LEFT,
      3,
      "Immigrated, earned in the next year, and then became inactive",
      s -> s.history.in(s.first - 2).flows().immigration() && s.history.earns(s.first - 1)),

  EARNS_AT_NEW_HOME(
      18,
      LEFT,
      2,
      "Earned before the inactivity, and earns after it at another home",
      s ->
          s.history.earns(s.first - 1)
              && s.history.earns(s.last + 1)
              && !s.after.resides(s.home::hasSameHomeAs)),

  UNKNOWN_ADDRESS(
      19, LEFT, 2, "Has no known address", s -> s.home.address().type() == AddressType.UNKNOWN),

  VANISHES(
      20,
      LEFT,
      3,
      "Leaves the register after the inactivity, with no death or emigration in that year",
      s ->
          s.isEndKnown()
              && s.after.home() == null
              && !s.after.flows().death()
              && !s.after.flows().emigration()),

  INCOME_STOPPED(
      21,
      LEFT,
      1,
      "Has no income, and had some in the year before the inactivity",
      s -> s.facts.income() == 0 && s.before.facts().income() > 0),

  LEFT_ALONE(
      22,
      LEFT,
      1,
      "Is foreign or born abroad, and became a family of one as the inactivity began",
      s ->
          (s.profile.foreign() || s.profile.bornAbroad())
              && s.before.resides(then -> then.family().size() > 1)
              && s.firstHome().family().size() == 1),

  ELDERS_MOVED_AWAY(
      23,
      LEFT,
      1,
      "Became the family's oldest, at the same home, as the inactivity began",
      s ->
          s.firstHome().family().oldest()
              && s.before.resides(
                  then -> !then.family().oldest() && then.hasSameHomeAs(s.firstHome()))),

  CAME_TO_WORK(24, LEFT, 2, "Settled to work", s -> s.profile.grounds() == Grounds.WORK),

  DIED_EARLIER(
      25, LEFT, 3, "Was counted as dead in an earlier year", SuspectedPerson::diedInAnEarlierYear),

  IMMIGRATES_LATER(
      26,
      LEFT,
      3,
      "The next migration is an immigration",
      s -> s.nextMigration() == NotificationType.IMMIGRATION),

  EMIGRATED_EARLIER(
      27,
      LEFT,
      3,
      "The last migration was an emigration",
      s -> s.lastMigration() == NotificationType.EMIGRATION);

  /** Whether a rule is evidence of staying or of having left. */
  public enum Side implements Coded {
    STAYING,
    LEFT
  }

  private final int number;
  private final Side side;
  private final int usualWeight;
  private final String meaning;

  @SuppressWarnings("ImmutableEnumChecker") // The predicates hold no state.
  private final Predicate<SuspectedPerson> fires;

  OvercoverageRule(
      int number, Side side, int usualWeight, String meaning, Predicate<SuspectedPerson> fires) {
    this.number = number;
    this.side = side;
    this.usualWeight = usualWeight;
    this.meaning = meaning;
    this.fires = fires;
  }

  /** The numbers with spaces between, as files hold them. */
  public static String numbers(List<OvercoverageRule> rules) {
    return rules.stream()
        .map(rule -> Integer.toString(rule.number))
        .collect(Collectors.joining(" "));
  }

  /** Reads what {@link #numbers} has written. */
  public static List<OvercoverageRule> ofNumbers(String numbers) {
    List<String> listed = List.of(numbers.split(" "));
    return Stream.of(values())
        .filter(rule -> listed.contains(Integer.toString(rule.number)))
        .toList();
  }

  /** The rule's number in the report, from 1 to 27. */
  public int number() {
    return number;
  }

  public Side side() {
    return side;
  }

  public String meaning() {
    return meaning;
  }

  double usualWeight() {
    return usualWeight;
  }

  boolean fires(SuspectedPerson suspect) {
    return fires.test(suspect);
  }
}
