package popreg.demography.municipal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import popreg.demography.projection.Cohorts;
import popreg.demography.projection.CountryIntervals;
import popreg.demography.projection.Forecast;
import popreg.demography.projection.ObservedYear;
import popreg.demography.projection.PastErrors;
import popreg.demography.projection.PlanningGroup;
import popreg.demography.projection.ReferenceRates;
import popreg.demography.projection.UsualErrors;
import popreg.demography.region.Region;
import popreg.register.Coded;
import popreg.register.RefusedException;
import popreg.register.Sex;

/** Projects from an earlier year on what was known then, and compares with what happened. */
public final class Backtest {
  private static final int WIDTH_OF_AGE_GROUPS = 5;
  private static final int OPEN_AGE = 90;

  /** The ways of projecting that are compared. */
  public enum Method implements Coded {
    POPREG,
    NO_CHANGE,
    HAMILTON_PERRY
  }

  /**
   * How one method did for one area and year.
   *
   * @param misplaced the sum of the absolute errors by sex and five-year age group up to 90+
   * @param interval null for a method that has none
   */
  public record Outcome(
      int year,
      Method method,
      Region region,
      double actual,
      double projected,
      double misplaced,
      @Nullable Forecast interval) {
    /** In per cent of the actual population. */
    public double totalError() {
      return 100 * Math.abs(projected - actual) / actual;
    }

    /** In per cent of the actual population. */
    public double ageAndSexError() {
      return 100 * misplaced / actual;
    }
  }

  /**
   * How one method did in one year. The errors are medians over the areas, in per cent.
   *
   * @param coverage the per cent of the totals that the intervals held; null if it has none
   */
  public record Score(
      int year,
      Method method,
      int areas,
      double totalError,
      double ageAndSexError,
      @Nullable Double coverage) {}

  private final MunicipalHistory then;
  private final List<Integer> yearsOfNewBorders;
  private final List<Outcome> outcomes = new ArrayList<>();

  /** Tests the last years of a history, for the areas that the filter keeps. */
  public Backtest(
      MunicipalHistory history, int years, Region.Level level, Predicate<ProjectedArea> wanted) {
    ObservedYear base =
        history
            .country()
            .year(history.baseYear() - years)
            .filter(year -> history.populations().containsKey(year.year() - 1))
            .orElseThrow(() -> new RefusedException(whyNot(history, years)));
    then = history.asOf(history.country().until(base));
    yearsOfNewBorders =
        IntStream.rangeClosed(base.year() + 1, history.baseYear())
            .filter(year -> history.populations().keySet().containsAll(List.of(year - 1, year)))
            .filter(year -> history.country().year(year).isEmpty())
            .boxed()
            .toList();
    List<ProjectedArea> areas = then.areas(level).stream().filter(wanted).toList();
    List<HamiltonPerry> yardsticks =
        areas.stream().map(area -> new HamiltonPerry(then, area)).toList();
    MunicipalIntervals intervals =
        new MunicipalIntervals(then, new CountryIntervals(then.country()));
    MunicipalProjection.of(then, history.baseYear())
        .run(
            year ->
                compare(year, intervals.rows(year, areas, List.of(PlanningGroup.ALL)), yardsticks));
  }

  private static String whyNot(MunicipalHistory history, int years) {
    int base = history.baseYear() - years;
    int most =
        history.country().years().stream()
            .mapToInt(year -> history.baseYear() - year.year())
            .max()
            .orElse(0);
    return "A back-test of that length starts from "
        + base
        + ", and needs the same municipalities' populations at the ends of "
        + (base - 1)
        + " and "
        + base
        + ". "
        + (most == 0
            ? "Three year-ends are the fewest that will do."
            : years > most
                ? "Give at most --backtest " + most + "."
                : "Give another number of years.");
  }

  private void compare(
      MunicipalYear year, List<MunicipalIntervals.Row> rows, List<HamiltonPerry> yardsticks) {
    LocalCohorts counted = then.populations().get(year.year());
    for (int i = 0; i < rows.size(); i++) {
      ProjectedArea area = rows.get(i).area();
      Cohorts byRatios = yardsticks.get(i).next();
      // The country holds whichever municipalities there were later.
      Cohorts actual =
          counted == null
              ? new Cohorts(Cohorts.TOP_AGE)
              : area.region().equals(Region.COUNTRY) ? counted.sum() : counted.of(area);
      for (Method method : Method.values()) {
        Cohorts projected =
            switch (method) {
              case POPREG -> year.population().of(area);
              case NO_CHANGE -> then.population(then.baseYear()).of(area);
              case HAMILTON_PERRY -> byRatios;
            };
        if (actual.total() > 0) {
          outcomes.add(
              new Outcome(
                  year.year(),
                  method,
                  area.region(),
                  actual.total(),
                  projected.total(),
                  misplaced(projected, actual),
                  method == Method.POPREG ? rows.get(i).forecast() : null));
        }
      }
    }
  }

  private static double misplaced(Cohorts projected, Cohorts actual) {
    double sum = 0;
    for (Sex sex : Sex.values()) {
      double[] errors = new double[OPEN_AGE / WIDTH_OF_AGE_GROUPS + 1];
      for (int age = 0; age <= Cohorts.TOP_AGE; age++) {
        errors[Math.min(age, OPEN_AGE) / WIDTH_OF_AGE_GROUPS] +=
            projected.at(sex, age) - actual.at(sex, age);
      }
      sum += DoubleStream.of(errors).map(Math::abs).sum();
    }
    return sum;
  }

  public int baseYear() {
    return then.baseYear();
  }

  /** In the order of year, area and method. An area that had no one left is not among them. */
  public List<Outcome> outcomes() {
    return outcomes;
  }

  /** In the order of year and method. */
  public List<Score> scores() {
    return outcomes.stream()
        .collect(
            Collectors.groupingBy(
                each -> List.of(each.year, each.method), LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(Backtest::score)
        .toList();
  }

  private static Score score(List<Outcome> alike) {
    Outcome first = alike.get(0);
    long held =
        alike.stream()
            .filter(each -> each.interval != null && each.interval.holds(each.actual))
            .count();
    return new Score(
        first.year,
        first.method,
        alike.size(),
        PastErrors.quantile(alike.stream().mapToDouble(Outcome::totalError).toArray(), 0.5),
        PastErrors.quantile(alike.stream().mapToDouble(Outcome::ageAndSexError).toArray(), 0.5),
        first.interval == null ? null : Double.valueOf(100.0 * held / alike.size()));
  }

  /** Says what the test knew, and where a built-in figure is from after its base year. */
  public List<String> notes() {
    List<String> notes =
        new ArrayList<>(
            List.of(
                "The back-test starts from 31 December "
                    + baseYear()
                    + ", and uses no later figure of this population."));
    if (!yearsOfNewBorders.isEmpty()) {
      notes.add(
          "Municipalities were joined or split in "
              + yearsOfNewBorders.get(0)
              + ". From then on those that vanished are left out, and the others' errors include the change. Populations on today's borders give a fair test.");
    }
    if (baseYear() < UsualErrors.LAST_YEAR) {
      notes.add(
          "The intervals rest partly on Sweden's errors up to "
              + UsualErrors.LAST_YEAR
              + ", so they are not tested fairly from this year.");
    }
    int borrowed = ReferenceRates.asOf(baseYear()).year();
    if (borrowed > baseYear()) {
      notes.add(
          "Where events are few, it borrows Sweden's age patterns of "
              + borrowed
              + ", which are the oldest that popreg has.");
    }
    return notes;
  }
}
