package popreg.demography.flash;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import popreg.register.PeriodLength;

/**
 * The estimates of one series, as they would have been made some periods ago. It goes from the
 * oldest period to the newest, and blends what the chain ladder makes of each with what the periods
 * before it lead one to expect, each weighted by its precision.
 */
final class Development {
  /** A season is the mean of the days this near to the same date in earlier years. */
  private static final int SEASON_DAYS = 10;

  /** Draws the season of a small series towards none. */
  private static final double SEASON_EVENTS = 10;

  private static final double DAYS_A_YEAR = 365.25;

  private final Triangle triangle;
  private final Vintages vintages;
  private final int periodsAgo;
  private final double[] means;
  private final double[] variances;
  private final double[] seasons;
  private final Completeness[] completeness;

  /** A region takes its seasons, and some of its delays, from the wider one if that is given. */
  Development(Triangle triangle, int periodsAgo, @Nullable Development wider) {
    this.triangle = triangle;
    this.periodsAgo = periodsAgo;
    vintages = triangle.vintages();
    int periods = vintages.periods() - periodsAgo;
    means = new double[periods];
    variances = new double[periods];
    seasons = new double[periods];
    completeness = new Completeness[periods];
    Expectation expectation = new Expectation();
    for (int period = 0; period < periods; period++) {
      int step = vintages.stepOf(period, periodsAgo);
      seasons[period] = wider == null ? season(period) : wider.seasons[period];
      completeness[period] =
          step == vintages.lastStep()
              ? Completeness.WHOLE
              : Completeness.of(
                  triangle, period, step, means, wider == null ? null : wider.completeness[period]);
      estimate(period, expectation);
    }
  }

  private void estimate(int period, Expectation expectation) {
    double known = triangle.known(period, periodsAgo);
    double share = completeness[period].share();
    double spread = completeness[period].variance();
    double observed = 1;
    if (share >= 1 || expectation.isEmpty()) {
      means[period] = known / Math.max(1, share);
      variances[period] = Math.abs(1 - share) * known + spread * known * known;
    } else {
      Forecast expected = expectation.next(vintages.days(period), seasons[period]);
      double size = Math.max(expected.mean(), 0.5);
      double noise = share * (1 - share) * size + spread * size * size;
      double gain =
          share <= 0
              ? 0
              : share * expected.variance() / (share * share * expected.variance() + noise);
      observed = gain * share;
      means[period] = Math.max(known, expected.mean() + gain * (known - share * expected.mean()));
      variances[period] = expected.variance() * (1 - observed);
    }
    if (!Double.isNaN(known)) {
      expectation.learn(means[period], vintages.days(period), seasons[period], observed);
    }
  }

  /** The median over the earlier years, so that one epidemic does not make a season. */
  private double season(int period) {
    double perYear =
        vintages.length() == PeriodLength.MONTH ? 12 : DAYS_A_YEAR / vintages.length().days();
    int year = (int) Math.round(perYear);
    int near = SEASON_DAYS / vintages.length().days();
    List<Double> ratios = new ArrayList<>();
    for (int back = 1; Math.round(back * perYear) <= period; back++) {
      int then = period - (int) Math.round(back * perYear);
      int first = Math.max(0, then - year / 2);
      double usual = perDay(first, first + year - 1) * vintages.length().days() * (2 * near + 1);
      double own =
          perDay(Math.max(0, then - near), then + near) * vintages.length().days() * (2 * near + 1);
      if (!Double.isNaN(own + usual)) {
        ratios.add((own + SEASON_EVENTS) / (usual + SEASON_EVENTS));
      }
    }
    return ratios.isEmpty() ? 1 : PastErrors.median(ratios);
  }

  private double perDay(int first, int last) {
    double sum = 0;
    for (int period = first; period <= last; period++) {
      sum += means[period] / vintages.days(period);
    }
    return sum / (last - first + 1);
  }

  double annulled(int period) {
    return completeness[period].annulled();
  }

  /** Whether an earlier period had been seen at the age that this one had. */
  boolean hasSeenTheAgeOf(int period) {
    int step = vintages.stepOf(period, periodsAgo);
    return IntStream.range(0, period).anyMatch(other -> !Double.isNaN(triangle.at(other, step)));
  }

  double mean(int period) {
    return means[period];
  }

  /**
   * What is still to come for these periods together. Chance is independent from period to period,
   * but an error in the level or in the delays is common to them.
   */
  Forecast stillToCome(int first, int last) {
    double sum = 0;
    double chance = 0;
    double common = 0;
    for (int period = first; period <= last; period++) {
      double more = means[period] - triangle.known(period, periodsAgo);
      double own = Math.min(variances[period], Math.abs(more));
      sum += more;
      chance += own;
      common += Math.sqrt(variances[period] - own);
    }
    return new Forecast(sum, chance + common * common);
  }
}
