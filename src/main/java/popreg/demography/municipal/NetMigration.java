package popreg.demography.municipal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import popreg.demography.projection.Cohorts;
import popreg.demography.projection.PastErrors;

/**
 * How much faster each municipality's cohorts grow by migration than the country's do, as a share
 * of the cohort a year. This is the difference between the two cohort-change ratios.
 *
 * <p>It is estimated in three steps, each of which corrects the last as far as the data allow: for
 * places of the same size by sex and age, for the place as a whole, and for the place by age.
 */
final class NetMigration {
  /**
   * The weight of no difference from the country, against a size class's person-years in a cell.
   */
  private static final double PRIOR_OF_CLASS = 300;

  /** The weight of the size class, against a place's usual number of movers. */
  private static final double PRIOR_OF_PLACE = 100;

  /** The weight of the place as a whole, against its person-years around one age. */
  private static final double PRIOR_OF_AGE = 600;

  /** An age takes in those this near, but fewer at the ages when people leave home to study. */
  private static final int REACH = 6;

  private static final int REACH_OF_YOUTH = 1;
  private static final int FIRST_AGE_OF_YOUTH = 16;
  private static final int LAST_AGE_OF_YOUTH = 26;

  /**
   * A year that lies further from its place's median than this many typical deviations weighs less.
   */
  private static final double ORDINARY_DEVIATIONS = 2.2;

  /** The share of a place's overall gain or loss that remains after a year. */
  private static final double PERSISTENCE = 0.95;

  private static final double[] USUAL_MOVES =
      IntStream.rangeClosed(0, Cohorts.TOP_AGE).mapToDouble(NetMigration::rogersCastro).toArray();

  private final int places;
  private final LocalCohorts gained;
  private final LocalCohorts exposed;
  private final LocalCohorts rates;

  /** Each place's overall rate, in multiples of the usual moves. */
  private final double[] levels;

  /**
   * Estimates the rates.
   *
   * @param extraDeaths each place's death risks less the country's, which are no migration
   */
  NetMigration(List<LocalYear> years, double[] sizes, LocalCohorts extraDeaths) {
    places = sizes.length;
    gained = new LocalCohorts(places);
    exposed = new LocalCohorts(places);
    rates = new LocalCohorts(places);
    sum(years, years.stream().map(year -> gains(year, extraDeaths)).toList());
    fitSizeClasses(SizeClasses.of(sizes));
    double[] movers = exposed.weighted(NetMigration::usualMoves);
    double[] gains = gained.weighted(cell -> 1);
    double[] ofClass = fitted();
    levels = new double[places];
    Arrays.setAll(
        levels,
        place ->
            movers[place] == 0
                ? 0
                : (ofClass[place]
                        + (gains[place] - ofClass[place])
                            * movers[place]
                            / (movers[place] + PRIOR_OF_PLACE))
                    / movers[place]);
    fitLevels(movers);
    fitAges();
    fitLevels(movers);
  }

  /** Rogers and Castro's standard schedule of 1981, at a level of about 5% of all people a year. */
  private static double rogersCastro(int age) {
    double children = 0.02 * StrictMath.exp(-0.1 * age);
    double workers = 0.06 * StrictMath.exp(-0.1 * (age - 20) - StrictMath.exp(-0.4 * (age - 20)));
    return 3 * (children + workers + 0.003);
  }

  /** The share of a cohort that usually leaves its municipality in a year. */
  static double usualMoves(int cell) {
    return USUAL_MOVES[LocalCohorts.age(cell)];
  }

  /** The rate in the year that comes this many after the base year. */
  double[] rates(int cell, int horizon) {
    double faded = (1 - StrictMath.pow(PERSISTENCE, horizon - 1)) * usualMoves(cell);
    double[] later = new double[places];
    Arrays.setAll(later, place -> rates.across(cell)[place] - faded * levels[place]);
    return later;
  }

  /** The cohorts' weighted sum over the years. */
  LocalCohorts exposed() {
    return exposed;
  }

  /** The persons that each cohort gained in a year, beyond its share of the country's change. */
  private LocalCohorts gains(LocalYear year, LocalCohorts extraDeaths) {
    LocalCohorts gains = new LocalCohorts(places);
    for (int cell = 0; cell < LocalCohorts.CELLS; cell++) {
      double[] starting = year.starting().across(cell);
      double[] closing = year.closing().across(cell);
      double all = LocalCohorts.sum(starting);
      double ratio = all > 0 ? LocalCohorts.sum(closing) / all : 0;
      for (int place = 0; place < places && all > 0; place++) {
        gains.across(cell)[place] =
            closing[place] - starting[place] * (ratio - extraDeaths.across(cell)[place]);
      }
    }
    return gains;
  }

  /**
   * A year counts less if it is unlike the place's others, as when a border moved or a camp opened.
   */
  private void sum(List<LocalYear> years, List<LocalCohorts> gains) {
    List<double[]> movers =
        years.stream()
            .map(
                year ->
                    year.starting()
                        .weighted(cell -> LocalCohorts.age(cell) == 0 ? 0 : usualMoves(cell)))
            .toList();
    double[][] deviations =
        deviations(gains.stream().map(year -> year.weighted(cell -> 1)).toList(), movers);
    double[] measured =
        Stream.of(deviations)
            .flatMapToDouble(DoubleStream::of)
            .filter(each -> !Double.isNaN(each))
            .toArray();
    double ordinary =
        measured.length == 0 ? 0 : ORDINARY_DEVIATIONS * PastErrors.quantile(measured, 0.5);
    for (int year = 0; year < years.size(); year++) {
      for (int place = 0; place < places; place++) {
        double deviation = deviations[place][year];
        double weight =
            Double.isNaN(deviation)
                ? 0
                : years.get(year).weight()
                    * (ordinary > 0 && deviation > ordinary ? ordinary / deviation : 1);
        for (int cell = 0; cell < LocalCohorts.CELLS; cell++) {
          gained.across(cell)[place] += weight * gains.get(year).across(cell)[place];
          exposed.across(cell)[place] += weight * years.get(year).starting().across(cell)[place];
        }
      }
    }
  }

  /**
   * By place and year: how far the rate lies from the place's median, in units of chance. It is NaN
   * where the place began the year with no one.
   */
  private double[][] deviations(List<double[]> gains, List<double[]> movers) {
    double[][] deviations = new double[places][gains.size()];
    for (int each = 0; each < places; each++) {
      int place = each;
      double[] yearly = new double[gains.size()];
      Arrays.setAll(
          yearly,
          year ->
              movers.get(year)[place] > 0
                  ? gains.get(year)[place] / movers.get(year)[place]
                  : Double.NaN);
      double[] known = DoubleStream.of(yearly).filter(rate -> !Double.isNaN(rate)).toArray();
      double median = known.length == 0 ? 0 : PastErrors.quantile(known, 0.5);
      Arrays.setAll(
          deviations[place],
          year -> Math.abs(yearly[year] - median) * Math.sqrt(movers.get(year)[place]));
    }
    return deviations;
  }

  private void fitSizeClasses(int[] classes) {
    for (int cell = 0; cell < LocalCohorts.CELLS; cell++) {
      double[] gains = new double[SizeClasses.MAX_CLASSES];
      double[] persons = new double[SizeClasses.MAX_CLASSES];
      for (int place = 0; place < places; place++) {
        gains[classes[place]] += gained.across(cell)[place];
        persons[classes[place]] += exposed.across(cell)[place];
      }
      Arrays.setAll(
          rates.across(cell),
          place -> gains[classes[place]] / (persons[classes[place]] + PRIOR_OF_CLASS));
    }
  }

  /** The gain that the rates give each place. */
  private double[] fitted() {
    double[] gains = new double[places];
    for (int cell = 0; cell < LocalCohorts.CELLS; cell++) {
      for (int place = 0; place < places; place++) {
        gains[place] += rates.across(cell)[place] * exposed.across(cell)[place];
      }
    }
    return gains;
  }

  /** Moves each place's rates to its level, most at the ages when people move most. */
  private void fitLevels(double[] movers) {
    double[] fitted = fitted();
    for (int place = 0; place < places; place++) {
      for (int cell = 0; cell < LocalCohorts.CELLS && movers[place] > 0; cell++) {
        rates.across(cell)[place] +=
            (levels[place] - fitted[place] / movers[place]) * usualMoves(cell);
      }
    }
  }

  private void fitAges() {
    for (int place = 0; place < places; place++) {
      double[] unexplained = new double[Cohorts.TOP_AGE + 1];
      double[] persons = new double[Cohorts.TOP_AGE + 1];
      for (int cell = 0; cell < LocalCohorts.CELLS; cell++) {
        unexplained[LocalCohorts.age(cell)] +=
            gained.across(cell)[place] - rates.across(cell)[place] * exposed.across(cell)[place];
        persons[LocalCohorts.age(cell)] += exposed.across(cell)[place];
      }
      for (int cell = 0; cell < LocalCohorts.CELLS; cell++) {
        int age = LocalCohorts.age(cell);
        rates.across(cell)[place] +=
            around(age, unexplained) / (around(age, persons) + PRIOR_OF_AGE);
      }
    }
  }

  /** A sum over nearby ages, the nearest weighing most. The year's newborn stand apart. */
  private static double around(int age, double[] byAge) {
    if (age == 0) {
      return byAge[0];
    }
    int reach = age >= FIRST_AGE_OF_YOUTH && age <= LAST_AGE_OF_YOUTH ? REACH_OF_YOUTH : REACH;
    double sum = 0;
    for (int near = Math.max(1, age - reach);
        near <= Math.min(Cohorts.TOP_AGE, age + reach);
        near++) {
      sum += byAge[near] * (1 - Math.abs(near - age) / (reach + 1.0));
    }
    return sum;
  }
}
