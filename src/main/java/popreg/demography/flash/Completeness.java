package popreg.demography.flash;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * How much of a period's figure is usually known at its age: a chain ladder over the earlier
 * periods, in which recent ones, and those that were looked at after like days off, weigh the most.
 *
 * @param share above one where annulments outweigh late notifications
 * @param variance of the share from period to period, beyond that of chance
 * @param annulled the share of what is known at this age that is usually taken back
 */
record Completeness(double share, double variance, double annulled) {
  static final Completeness WHOLE = new Completeness(1, 0, 0);

  /** A period's weight halves in this many days, or in this many periods if that is longer. */
  private static final double HALF_LIFE_DAYS = 28;

  private static final double HALF_LIFE_PERIODS = 4;
  private static final int HALF_LIVES = 8;

  /** Backlogs that differ by this much are unlike: a Monday's and a Wednesday's, say. */
  private static final double BACKLOG_WIDTH = 0.08;

  private static final double LEAST_LIKENESS = 0.02;

  /** The wider pattern counts as this many events, which steadies a small series. */
  private static final double WIDER_EVENTS = 100;

  /**
   * The spread that is assumed before any has been seen, relative to the smaller of the known and
   * unknown shares.
   */
  private static final double ASSUMED_SPREAD = 0.3;

  private static final double ASSUMED_PERIODS = 0.5;

  /**
   * What a backlog unlike the earlier periods' adds to that spread, for each unit of difference.
   */
  private static final double SPREAD_PER_BACKLOG = 5;

  /** An earlier period at the same age. */
  private record Earlier(
      double known, double complete, double backlog, double likeness, double weight) {}

  /**
   * Works it out for one period.
   *
   * @param complete the estimates of the periods before it
   * @param wider that of the wider region, or null to take the series' own long run in its place
   */
  static Completeness of(
      Triangle triangle, int period, int step, double[] complete, @Nullable Completeness wider) {
    List<Earlier> all = earlier(triangle, period, step, complete);
    double longRun = sum(all, each -> each.likeness * each.complete);
    if (all.isEmpty() || (wider == null && longRun <= 0)) {
      return requireNonNullElse(wider, WHOLE);
    }
    double usual =
        wider == null ? sum(all, each -> each.likeness * each.known) / longRun : wider.share;
    double known = sum(all, each -> each.weight * each.known);
    double share =
        (known + WIDER_EVENTS * usual)
            / (sum(all, each -> each.weight * each.complete) + WIDER_EVENTS);
    double weights = sum(all, Earlier::weight);
    double chance = Math.abs(share * (1 - share));
    double excess =
        sum(
            all,
            each ->
                each.weight
                    * (square(each.known - share * each.complete) - chance * each.complete));
    double seen = Math.max(0, excess) / (1 + sum(all, each -> each.weight * square(each.complete)));
    double scale = Math.min(share, 1 - share);
    double unlike =
        triangle.vintages().backlog(period, step)
            - sum(all, each -> each.weight * each.backlog) / weights;
    return new Completeness(
        share,
        (weights * seen + ASSUMED_PERIODS * square(ASSUMED_SPREAD * scale))
                / (weights + ASSUMED_PERIODS)
            + square(SPREAD_PER_BACKLOG * unlike * scale),
        sum(all, each -> each.weight * Math.max(0, each.known - each.complete))
            / Math.max(1, known));
  }

  private static List<Earlier> earlier(Triangle triangle, int period, int step, double[] complete) {
    Vintages vintages = triangle.vintages();
    double halfLife = Math.max(HALF_LIFE_PERIODS, HALF_LIFE_DAYS / vintages.length().days());
    double decay = Math.pow(0.5, 1 / halfLife);
    double recency = 1;
    List<Earlier> all = new ArrayList<>();
    for (int other = period - 1; other >= 0 && all.size() < HALF_LIVES * halfLife; other--) {
      double known = triangle.at(other, step);
      if (!Double.isNaN(known + complete[other])) {
        double backlog = vintages.backlog(other, step);
        double likeness =
            LEAST_LIKENESS
                + Math.exp(-square((backlog - vintages.backlog(period, step)) / BACKLOG_WIDTH) / 2);
        recency *= decay;
        all.add(new Earlier(known, complete[other], backlog, likeness, likeness * recency));
      }
    }
    return all;
  }

  private static double sum(List<Earlier> all, ToDoubleFunction<Earlier> term) {
    double sum = 0;
    for (Earlier each : all) {
      sum += term.applyAsDouble(each);
    }
    return sum;
  }

  static double square(double number) {
    return number * number;
  }
}
