package popreg.demography.flash;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a period's figure is expected to be from the periods before it. Several exponential
 * smoothers follow the series, with and without a trend and the seasons, and the one that has
 * lately erred least is used. So a level that moves fast is followed, and a steady one is averaged.
 */
final class Expectation {
  /**
   * Of each smoother: how much of an error goes into the level, and how much of that into the
   * trend.
   */
  private static final double[][] GAINS = {
    {0.03, 0}, {0.1, 0}, {0.25, 0}, {0.5, 0}, {1, 0}, {0.2, 0.2}, {0.4, 0.3}, {0.8, 0.3}
  };

  private static final double TREND_DAMPING = 0.85;
  private static final double ERROR_HALF_LIFE_PERIODS = 12;

  /** Before any error has been seen, one of 10% counts as half a period. */
  private static final double ASSUMED_ERROR = 0.1;

  private static final double ASSUMED_PERIODS = 0.5;

  private final List<Smoother> smoothers = new ArrayList<>();
  private double errorWeights;
  private int periods;

  /** The level is in events a day, without the season. */
  private static final class Smoother {
    private final double levelGain;
    private final double trendGain;
    private final boolean seasonal;
    private double level;
    private double trend;
    private double squaredErrors;

    Smoother(double[] gains, boolean seasonal) {
      levelGain = gains[0];
      trendGain = gains[1];
      this.seasonal = seasonal;
    }

    double exposure(int days, double season) {
      return seasonal ? days * season : days;
    }
  }

  Expectation() {
    for (boolean seasonal : List.of(false, true)) {
      Stream.of(GAINS).forEach(gains -> smoothers.add(new Smoother(gains, seasonal)));
    }
  }

  boolean isEmpty() {
    return periods == 0;
  }

  /** The next period's figure, given its length and its season relative to the whole year. */
  Forecast next(int days, double season) {
    Smoother best =
        Collections.min(smoothers, Comparator.comparingDouble(each -> each.squaredErrors));
    double mean = best.level * best.exposure(days, season);
    double relative =
        (best.squaredErrors + ASSUMED_PERIODS * Completeness.square(ASSUMED_ERROR))
            / (errorWeights + ASSUMED_PERIODS);
    return new Forecast(mean, Math.max(mean + 1, relative * Completeness.square(mean + 1)));
  }

  /**
   * Takes the next period's figure.
   *
   * @param observed how much of it was observed, as opposed to expected, from 0 to 1
   */
  void learn(double figure, int days, double season, double observed) {
    double kept = Math.pow(0.5, observed / ERROR_HALF_LIFE_PERIODS);
    periods++;
    for (Smoother each : smoothers) {
      double expected = each.level * each.exposure(days, season);
      double error = (figure - expected) / each.exposure(days, season);
      if (periods > 1) {
        each.squaredErrors =
            kept * each.squaredErrors
                + observed
                    * Completeness.square((figure - expected) / ((figure + expected) / 2 + 1));
        each.trend = TREND_DAMPING * (each.trend + each.levelGain * each.trendGain * error);
      }
      // The first periods are averaged, so that the very first does not linger.
      each.level =
          Math.max(0, each.level + Math.max(each.levelGain, 1.0 / periods) * error + each.trend);
    }
    errorWeights = periods > 1 ? kept * errorWeights + observed : 0;
  }
}
