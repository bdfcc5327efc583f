package popreg.demography.municipal;

import java.util.function.IntToDoubleFunction;
import popreg.demography.projection.Cohorts;
import popreg.demography.projection.PlanningGroup;
import popreg.register.Sex;

/**
 * A number for each municipality, sex and age up to {@link Cohorts#TOP_AGE}. A municipality is
 * known by its place in a list.
 */
public final class LocalCohorts {
  private static final int AGES = Cohorts.TOP_AGE + 1;

  /** The number of combinations of sex and age. */
  static final int CELLS = 2 * AGES;

  private final double[][] values;

  /** Creates cohorts that are all zero. */
  public LocalCohorts(int places) {
    values = new double[CELLS][places];
  }

  static int cell(Sex sex, int age) {
    return (sex == Sex.F ? 0 : AGES) + Math.min(age, Cohorts.TOP_AGE);
  }

  static int age(int cell) {
    return cell % AGES;
  }

  static Sex sex(int cell) {
    return cell < AGES ? Sex.F : Sex.M;
  }

  /** The country's number in a cell, wherever its people were born. */
  static double at(Cohorts country, int cell) {
    return country.at(sex(cell), age(cell));
  }

  int places() {
    return values[0].length;
  }

  /** Every municipality's number in one cell. The array is this object's own, and not a copy. */
  double[] across(int cell) {
    return values[cell];
  }

  void set(int cell, double[] byPlace) {
    values[cell] = byPlace;
  }

  public void add(int place, Sex sex, int age, double amount) {
    values[cell(sex, age)][place] += amount;
  }

  /** The cohorts of the area's municipalities together. */
  public Cohorts of(ProjectedArea area) {
    return Cohorts.bySex(Cohorts.TOP_AGE, (group, age) -> area.sum(values[cell(group.sex(), age)]));
  }

  /** The cohorts of all municipalities together. */
  public Cohorts sum() {
    return Cohorts.bySex(Cohorts.TOP_AGE, (group, age) -> sum(values[cell(group.sex(), age)]));
  }

  static double sum(double[] numbers) {
    double sum = 0;
    for (double number : numbers) {
      sum += number;
    }
    return sum;
  }

  /** Each municipality's number in the group. */
  public double[] totals(PlanningGroup group) {
    return weighted(cell -> age(cell) >= group.firstAge() && age(cell) <= group.lastAge() ? 1 : 0);
  }

  /** Each municipality's sum of its cells, each times its weight. */
  double[] weighted(IntToDoubleFunction weightOfCell) {
    double[] sums = new double[places()];
    for (int cell = 0; cell < CELLS; cell++) {
      double weight = weightOfCell.applyAsDouble(cell);
      for (int place = 0; weight != 0 && place < sums.length; place++) {
        sums[place] += weight * values[cell][place];
      }
    }
    return sums;
  }

  /** The same people by their age a year later. No one is 0, and the top age holds two cohorts. */
  LocalCohorts aged() {
    LocalCohorts aged = new LocalCohorts(places());
    for (int cell = 0; cell < CELLS; cell++) {
      double[] older = aged.values[age(cell) == Cohorts.TOP_AGE ? cell : cell + 1];
      for (int place = 0; place < older.length; place++) {
        older[place] += values[cell][place];
      }
    }
    return aged;
  }
}
