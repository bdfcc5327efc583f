package popreg.demography.projection;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.register.Sex;

/**
 * One year of a population as published tables give it: two year-ends, and perhaps some flows. What
 * they lack is worked out, so that every cohort balances.
 *
 * @param births by the mother's age, or at age 0 where that is not known; their sex is not used
 * @param deaths by age at death or at the year's end
 * @param deathsByCohort whether the table says that it is the latter
 */
public record PublishedYear(
    int year,
    Cohorts before,
    Cohorts closing,
    @Nullable Cohorts births,
    @Nullable Cohorts deaths,
    boolean deathsByCohort,
    @Nullable Cohorts immigrants,
    @Nullable Cohorts emigrants) {

  /** From this age, so few migrate that a cohort's loss can stand for its deaths. */
  private static final int SETTLED_AGE = 70;

  /** The ages at which the two ways of giving the age of the dead differ most. */
  private static final int FIRST_TELLING_AGE = 75;

  private static final int LAST_TELLING_AGE = 98;

  /** Migration explains no more than this share of the infants, or of the losses from this age. */
  private static final double MOST_MISFIT = 0.35;

  private static final int OLD_AGE = 80;
  private static final double FEW_EVENTS = 30;

  /**
   * Whether the births are about as many as the infants at the year's end. A table that lacks a sex
   * or some months would otherwise pass for low fertility and much immigration.
   */
  public static boolean birthsFit(Cohorts births, Cohorts closing) {
    return fit(births.total(), closing.sum(0, 0));
  }

  /** Whether each sex's deaths at high ages are about as many as its old cohorts have lost. */
  public static boolean deathsFit(Cohorts deaths, Cohorts before, Cohorts closing) {
    Cohorts starting = before.aged();
    return Stream.of(Sex.values())
        .allMatch(sex -> fit(ofOld(deaths, sex), ofOld(starting, sex) - ofOld(closing, sex)));
  }

  private static double ofOld(Cohorts persons, Sex sex) {
    return persons.sum(sex, OLD_AGE, Cohorts.TOP_AGE);
  }

  private static boolean fit(double given, double implied) {
    return Math.abs(given - implied) <= MOST_MISFIT * Math.max(given, implied) + FEW_EVENTS;
  }

  /** Net migration is whatever change the births and the deaths leave unexplained. */
  public ObservedYear balanced() {
    double infants = closing.sum(0, 0);
    Cohorts children =
        Cohorts.bySex(
            Cohorts.TOP_AGE,
            (group, age) ->
                age > 0
                    ? 0
                    : births == null
                        ? closing.at(group, 0)
                        : births.total()
                            * (infants > 0
                                ? closing.at(group, 0) / infants
                                : CohortComponent.shareOfBirths(group.sex())));
    Cohorts starting = ObservedYear.starting(before, children);
    Cohorts died =
        deaths == null
            ? estimatedDeaths(starting)
            : deathsByCohort ? deaths : bestFitting(deaths, starting);
    Cohorts.Formula net =
        (group, age) -> closing.at(group, age) - starting.at(group, age) + died.at(group, age);
    Cohorts leaving =
        Cohorts.bySex(
            Cohorts.TOP_AGE,
            (group, age) -> {
              double given =
                  emigrants != null
                      ? emigrants.at(group, age)
                      : immigrants != null ? immigrants.at(group, age) - net.at(group, age) : 0;
              return Math.max(0, Math.max(given, -net.at(group, age)));
            });
    Cohorts arriving =
        Cohorts.bySex(
            Cohorts.TOP_AGE,
            (group, age) -> Math.max(0, net.at(group, age) + leaving.at(group, age)));
    return new ObservedYear(year, starting, closing, died, arriving, leaving, mothers());
  }

  private Cohorts mothers() {
    Cohorts mothers = new Cohorts(Cohorts.TOP_AGE);
    for (int age = 1; age <= Cohorts.TOP_AGE && births != null; age++) {
      mothers.add(
          Cohorts.Group.of(Sex.F),
          Math.max(FertilityAssumptions.YOUNGEST, Math.min(FertilityAssumptions.OLDEST, age)),
          births.sum(age, age));
    }
    return mothers;
  }

  /** The old cohorts' losses, and at lower ages the standard risks at the same level. */
  private Cohorts estimatedDeaths(Cohorts starting) {
    ReferenceRates standard = ReferenceRates.asOf(year);
    Cohorts due =
        Cohorts.bySex(
            Cohorts.TOP_AGE,
            (group, age) -> starting.at(group, age) * standard.cohortRisk(group.sex(), age));
    double lost =
        starting.sum(SETTLED_AGE, Cohorts.TOP_AGE) - closing.sum(SETTLED_AGE, Cohorts.TOP_AGE);
    double level = (Math.max(0, lost) + 1) / (due.sum(SETTLED_AGE, Cohorts.TOP_AGE) + 1);
    return Cohorts.bySex(
        Cohorts.TOP_AGE,
        (group, age) ->
            age < SETTLED_AGE
                ? Math.min(starting.at(group, age), level * due.at(group, age))
                : Math.max(0, starting.at(group, age) - closing.at(group, age)));
  }

  /** Tables seldom say which age they give the dead, but only one fits the old cohorts' losses. */
  private Cohorts bestFitting(Cohorts given, Cohorts starting) {
    ToDoubleFunction<Cohorts> misfit =
        died ->
            Stream.of(Sex.values())
                .flatMapToDouble(
                    sex ->
                        IntStream.rangeClosed(FIRST_TELLING_AGE, LAST_TELLING_AGE)
                            .mapToDouble(
                                age ->
                                    Math.abs(
                                        starting.at(sex, age)
                                            - closing.at(sex, age)
                                            - died.at(sex, age))))
                .sum();
    Cohorts moved = StandardAges.deathsByCohort(given);
    return misfit.applyAsDouble(given) <= misfit.applyAsDouble(moved) ? given : moved;
  }
}
