package popreg.simulation;

import java.util.List;
import java.util.stream.IntStream;
import popreg.demography.projection.ReferenceRates;
import popreg.register.Sex;
import popreg.register.supplement.Education;

/**
 * The simulated population's sizes and yearly rates. Ages and death risks follow Statistics
 * Sweden's figures for 2019, and the municipalities their sizes in 2017; the rest are round numbers
 * of ours.
 */
final class SwedishRates {
  static final double SHARE_OF_BOYS = 0.514;
  static final double STILLBIRTHS_PER_BIRTH = 0.0035;
  static final double FOREIGN_BORN_ADULTS = 0.22;
  static final double IMMIGRANT_HOUSEHOLDS_PER_RESIDENT = 0.006;
  static final double RETURNING_SHARE = 0.12;
  static final double MOVES_ACROSS_A_BORDER = 0.35;
  static final List<String> ORIGINS =
      List.of("SY", "IQ", "FI", "PL", "IR", "SO", "AF", "DE", "IN", "NO", "DK");
  static final List<String> DESTINATIONS = List.of("NO", "DK", "GB", "US", "FI", "DE", "unknown");

  /** The ends of the DeSO codes in each municipality. */
  static final List<String> AREAS = List.of("A0010", "C1010", "C1020");

  /** From this age, the level of education multiplies the death rate. */
  static final int EDUCATION_MATTERS_FROM = 30;

  private static final double[] MORTALITY_BY_EDUCATION = {1.3, 1, 0.72};

  private static final String[] MUNICIPALITIES = {
    "0180", "0380", "0580", "0980", "1280", "1480", "1880", "1980", "2281", "2480", "2482", "2584"
  };

  /** Thousands of residents. */
  private static final double[] SIZES = {950, 220, 159, 59, 334, 564, 150, 150, 99, 125, 73, 23};

  /** Thousands aged 0-4, 5-9 and so on. */
  private static final double[] WOMEN = {
    292, 303, 296, 273, 277, 360, 349, 317, 309, 329, 334, 307, 284, 273, 287, 223, 151, 100, 52,
    16, 2
  };

  private static final double[] MEN = {
    310, 321, 313, 296, 311, 380, 367, 334, 322, 338, 344, 313, 285, 267, 273, 205, 122, 64, 25, 5,
    0.4
  };

  private static final double[] AGES_OF_WOMEN = singleAges(WOMEN);
  private static final double[] AGES_OF_MEN = singleAges(MEN);

  private SwedishRates() {}

  static String municipality(SeededRandom random) {
    return MUNICIPALITIES[random.weighted(SIZES)];
  }

  static int age(Sex sex, SeededRandom random) {
    return random.weighted(sex == Sex.F ? AGES_OF_WOMEN : AGES_OF_MEN);
  }

  /** Interpolates between the middles of the five-year groups. */
  private static double[] singleAges(double[] groups) {
    return IntStream.range(0, groups.length * 5 - 2)
        .mapToDouble(age -> ReferenceRates.between(groups, Math.max(0, age - 2) / 5.0))
        .toArray();
  }

  /** The levels are equally common, which gives the smallest simulation a table for each. */
  static Education education(SeededRandom random) {
    return random.oneOf(List.of(Education.values()));
  }

  /** Deaths per year lived. */
  static double mortality(Sex sex, int age, Education education) {
    double ofAll = -StrictMath.log(1 - ReferenceRates.LATEST.deathRisk(sex, Math.max(1, age)));
    return age < EDUCATION_MATTERS_FROM
        ? ofAll
        : ofAll * MORTALITY_BY_EDUCATION[List.of(Education.values()).indexOf(education)];
  }

  /** Births a year to a woman of this age. */
  static double fertility(int age) {
    return age < 16 || age > 48 ? 0 : ReferenceRates.LATEST.fertility(age);
  }
}
