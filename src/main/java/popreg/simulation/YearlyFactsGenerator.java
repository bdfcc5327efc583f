package popreg.simulation;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.stream.Stream;
import popreg.demography.overcoverage.ModelSettings;
import popreg.register.Grounds;
import popreg.register.supplement.Fact;
import popreg.register.supplement.YearlyFacts;

/**
 * Makes up one year's facts. Amounts are drawn in price base amounts, and the shares are round
 * numbers of ours.
 */
final class YearlyFactsGenerator {
  private static final Set<Fact> GIVEN =
      Collections.unmodifiableSet(EnumSet.complementOf(EnumSet.of(Fact.TENURE)));
  private static final int SCHOOL_AGE = 6;
  private static final int STUDY_AID_AGE = 16;
  private static final int ADULT = 19;
  private static final int AGE_WITH_EDUCATION = 25;
  private static final int PENSION_AGE = 65;

  /** What someone does in a year, and the least and the most that it pays. */
  private enum Occupation {
    NONE(0, 0),
    SCHOOL(0, 0),
    UPPER_SCHOOL(0.25, 0.25),
    UNIVERSITY(1.5, 2.5),
    WORK(4, 12),
    SEEKING_WORK(2, 4),
    BENEFIT(1.5, 4),
    PENSION(2.5, 7),
    ODD_JOBS(0.05, 0.6);

    final double least;
    final double most;

    Occupation(double least, double most) {
      this.least = least;
      this.most = most;
    }
  }

  private final int year;
  private final SeededRandom random;
  private final double priceBaseAmount;

  YearlyFactsGenerator(int year, SeededRandom random) {
    this.year = year;
    this.random = random;
    NavigableMap<Integer, Double> amounts = new ModelSettings(List.of()).priceBaseAmounts();
    priceBaseAmount = requireNonNullElse(amounts.floorEntry(year), amounts.firstEntry()).getValue();
  }

  /** A resident's row of facts, or no row if no register knows anything about them. */
  Stream<YearlyFacts> of(SimulatedPerson person) {
    int age = year - person.birthDate.getYear();
    InactiveSpell inactiveSpell = person.inactiveMonths == 12 ? person.inactiveSpell : null;
    Occupation occupation =
        inactiveSpell == null ? usual(person, age) : whileInactive(inactiveSpell, age);
    boolean adult = age >= ADULT;
    boolean capital =
        adult && (inactiveSpell == null ? random.chance(0.35) : inactiveSpell.capital());
    boolean commuter = adult && inactiveSpell != null && inactiveSpell.commuting();
    if (occupation == Occupation.NONE && !capital && !commuter && age < AGE_WITH_EDUCATION) {
      return Stream.empty();
    }
    double shareOfYear = inactiveSpell == null ? 1 - person.inactiveMonths / 12.0 : 1;
    return Stream.of(
        new YearlyFacts(
            person.id,
            year,
            GIVEN,
            age < AGE_WITH_EDUCATION ? null : person.education,
            kronor(shareOfYear * random.between(occupation.least, occupation.most)),
            kronor(capital ? random.exponential(0.5) : 0),
            occupation == Occupation.WORK,
            EnumSet.range(Occupation.SCHOOL, Occupation.UNIVERSITY).contains(occupation),
            occupation == Occupation.SEEKING_WORK,
            occupation == Occupation.UNIVERSITY ? 15.0 * random.between(1, 4) : 0,
            commuter,
            null));
  }

  private Occupation usual(SimulatedPerson person, int age) {
    if (age < ADULT) {
      return age < SCHOOL_AGE
          ? Occupation.NONE
          : age < STUDY_AID_AGE ? Occupation.SCHOOL : Occupation.UPPER_SCHOOL;
    }
    if (age >= PENSION_AGE) {
      return Occupation.PENSION;
    }
    boolean foreignStudent =
        person.grounds == Grounds.STUDY && person.hasImmigratedSince(LocalDate.of(year - 2, 1, 1));
    if (foreignStudent || (age < 27 && random.chance(0.35))) {
      return Occupation.UNIVERSITY;
    }
    return random.chance(0.82)
        ? Occupation.WORK
        : random.chance(0.4) ? Occupation.SEEKING_WORK : Occupation.BENEFIT;
  }

  /** Children who are here go to school. */
  private static Occupation whileInactive(InactiveSpell inactiveSpell, int age) {
    if (age < ADULT) {
      return age < SCHOOL_AGE || inactiveSpell.kind().abroad ? Occupation.NONE : Occupation.SCHOOL;
    }
    return switch (inactiveSpell.kind()) {
      case LEFT_WITH_INCOME -> Occupation.BENEFIT;
      case LOW_INCOME -> Occupation.ODD_JOBS;
      case LEFT, AWAY_FOR_A_TIME, QUIET -> Occupation.NONE;
    };
  }

  /** Converts price base amounts to kronor, in whole hundreds as tax registers keep them. */
  private double kronor(double amounts) {
    return 100 * Math.ceil(amounts * priceBaseAmount / 100);
  }
}
