package popreg.demography.projection;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import popreg.demography.lifetable.AgeSpan;
import popreg.register.Sex;

/** Brings published figures to single ages at the year's end, by Sweden's patterns in some year. */
public final class StandardAges {
  /** Above this, no one is taken to survive. */
  private static final int OLDEST = 115;

  /** What a figure counts, which decides how an age group is divided. */
  public enum Pattern {
    LIVING,
    DYING,
    GIVING_BIRTH
  }

  private final ReferenceRates standard;
  private final Map<Sex, double[]> survivors = new EnumMap<>(Sex.class);

  /**
   * A series keeps the patterns of its first year, so that no change of them passes for a trend.
   */
  public StandardAges(int firstYear) {
    standard = ReferenceRates.asOf(firstYear);
    for (Sex sex : Sex.values()) {
      double[] alive = new double[OLDEST + 1];
      alive[0] = 1;
      for (int age = 1; age <= OLDEST; age++) {
        alive[age] = alive[age - 1] * (1 - standard.cohortRisk(sex, age));
      }
      survivors.put(sex, alive);
    }
  }

  /** Divides an amount among the ages of a group, and gives the action each part and its age. */
  public void spread(
      Sex sex, AgeSpan ages, double amount, Pattern pattern, ObjDoubleConsumer<Integer> action) {
    if (ages.isSingle() || ages.first() >= Cohorts.TOP_AGE) {
      action.accept(Math.min(ages.first(), Cohorts.TOP_AGE), amount);
      return;
    }
    double[] alive = requireNonNull(survivors.get(sex));
    double[] weights =
        IntStream.rangeClosed(ages.first(), Math.min(OLDEST, ages.last()))
            .mapToDouble(
                age ->
                    switch (pattern) {
                      case LIVING -> alive[age];
                      case DYING -> alive[age] * standard.deathRisk(sex, age);
                      case GIVING_BIRTH -> standard.fertility(age);
                    })
            .toArray();
    double all = DoubleStream.of(weights).sum();
    for (int i = 0; i < weights.length; i++) {
      action.accept(Math.min(ages.first() + i, Cohorts.TOP_AGE), amount * weights[i] / all);
    }
  }

  /**
   * From ages at death to ages at the year's end. Half of those who die at an age would have had a
   * birthday first, but most infants die in the year of their birth.
   */
  public static Cohorts deathsByCohort(Cohorts byAgeAtDeath) {
    Cohorts moved = new Cohorts(Cohorts.TOP_AGE);
    for (Cohorts.Group group : Cohorts.Group.ALL) {
      for (int age = 0; age <= Cohorts.TOP_AGE; age++) {
        double same = age == 0 ? ReferenceRates.INFANT_DEATHS_IN_FIRST_YEAR : 0.5;
        moved.add(group, age, same * byAgeAtDeath.at(group, age));
        moved.add(group, age + 1, (1 - same) * byAgeAtDeath.at(group, age));
      }
    }
    return moved;
  }
}
