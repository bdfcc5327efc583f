package popreg.demography.projection;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import popreg.register.Sex;

/**
 * A number for each place of birth, sex and age. The top age is open: it holds everyone older too.
 */
public final class Cohorts {
  /** Statistics Sweden's top age. */
  public static final int TOP_AGE = 105;

  /** The people of one place of birth and one sex. */
  public record Group(Birthplace born, Sex sex) {
    public static final List<Group> ALL =
        Stream.of(Birthplace.values())
            .flatMap(born -> Stream.of(Sex.values()).map(sex -> new Group(born, sex)))
            .toList();

    /** The group of a sex where places of birth are not told apart. */
    public static Group of(Sex sex) {
      return new Group(Birthplace.NATIVE_BORN, sex);
    }
  }

  /** Works out a number for a group and an age. */
  public interface Formula {
    double at(Group group, int age);
  }

  private final int topAge;
  private final double[] values;

  /** Creates cohorts that are all zero. */
  public Cohorts(int topAge) {
    this.topAge = topAge;
    values = new double[Group.ALL.size() * (topAge + 1)];
  }

  public static Cohorts of(int topAge, Formula formula) {
    Cohorts cohorts = new Cohorts(topAge);
    for (Group group : Group.ALL) {
      for (int age = 0; age <= topAge; age++) {
        cohorts.add(group, age, formula.at(group, age));
      }
    }
    return cohorts;
  }

  /**
   * Cohorts in which places of birth are not told apart, so that everyone stands as native-born.
   */
  public static Cohorts bySex(int topAge, Formula formula) {
    return of(
        topAge,
        (group, age) -> group.born() == Birthplace.NATIVE_BORN ? formula.at(group, age) : 0);
  }

  public int topAge() {
    return topAge;
  }

  private int position(Group group, int age) {
    int row = (group.born() == Birthplace.NATIVE_BORN ? 0 : 2) + (group.sex() == Sex.F ? 0 : 1);
    return row * (topAge + 1) + Math.min(age, topAge);
  }

  public double at(Group group, int age) {
    return values[position(group, age)];
  }

  /** The people of one sex and age, wherever they were born. */
  public double at(Sex sex, int age) {
    return at(new Group(Birthplace.NATIVE_BORN, sex), age)
        + at(new Group(Birthplace.FOREIGN_BORN, sex), age);
  }

  /** An age above the top one is added to that. */
  public void add(Group group, int age, double amount) {
    values[position(group, age)] += amount;
  }

  /** Sums everyone from the first age through the last. The top age counts as its lowest age. */
  public double sum(int firstAge, int lastAge) {
    return IntStream.rangeClosed(firstAge, Math.min(lastAge, topAge))
        .mapToDouble(age -> at(Sex.F, age) + at(Sex.M, age))
        .sum();
  }

  /** The sum of one sex's cohorts from the first age through the last. */
  public double sum(Sex sex, int firstAge, int lastAge) {
    return IntStream.rangeClosed(firstAge, Math.min(lastAge, topAge))
        .mapToDouble(age -> at(sex, age))
        .sum();
  }

  public double total() {
    return DoubleStream.of(values).sum();
  }

  /**
   * The same people by their age a year later. No one is 0, and the top age holds the two oldest
   * groups.
   */
  public Cohorts aged() {
    return of(
        topAge,
        (group, age) -> age == 0 ? 0 : at(group, age - 1) + (age == topAge ? at(group, age) : 0));
  }

  /** The same people with a top age that is no higher. */
  public Cohorts withTopAge(int age) {
    return of(
        age,
        (group, each) ->
            IntStream.rangeClosed(each, each == age ? topAge : each)
                .mapToDouble(older -> at(group, older))
                .sum());
  }

  /**
   * Shares those of an open age among the ages from it up to a higher one, as these death risks
   * would leave a cohort.
   */
  public Cohorts spread(int openAge, int lastAge, Formula deathRisk) {
    Cohorts spread = of(topAge, (group, age) -> age < openAge ? at(group, age) : 0);
    for (Group group : Group.ALL) {
      double[] survivors = new double[lastAge + 1];
      survivors[openAge] = 1;
      for (int age = openAge + 1; age <= lastAge; age++) {
        survivors[age] = survivors[age - 1] * (1 - deathRisk.at(group, age));
      }
      double all = DoubleStream.of(survivors).sum();
      IntStream.rangeClosed(openAge, lastAge)
          .forEach(age -> spread.add(group, age, at(group, openAge) * survivors[age] / all));
    }
    return spread;
  }
}
