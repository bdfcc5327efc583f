package popreg.demography.flash;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The flash estimates of one kind of event in one region. */
public final class FlowModel {
  /** One period in twenty loses this many times the usual share, if the losses are normal. */
  private static final double MANY_ANNULMENTS = 4;

  private final Vintages vintages;
  private final Triangle triangle;

  /** By how many periods ago it would have been made. */
  private final List<Development> developments = new ArrayList<>();

  /** The wider region's model, if there is one, must have the same vintages. */
  public FlowModel(Triangle triangle, @Nullable FlowModel wider) {
    this.triangle = triangle;
    vintages = triangle.vintages();
    for (int ago = 0; ago < Math.min(vintages.periods(), PastErrors.MOST_PERIODS_AGO); ago++) {
      developments.add(
          new Development(triangle, ago, wider == null ? null : wider.developments.get(ago)));
    }
  }

  public FlashEstimate of(int period) {
    return of(period, period, Math.round(triangle.known(period, 0)));
  }

  /** Of a figure that is known so far as given, and to which these periods will add. */
  public FlashEstimate of(int first, int last, long known) {
    PastErrors errors = new PastErrors();
    for (int ago = 1; ago < developments.size() && ago <= first; ago++) {
      // The first vintage's counts are raw, and say nothing of the method's errors.
      if (developments.get(ago).hasSeenTheAgeOf(last - ago)) {
        errors.add(ago, total(first - ago, last - ago, ago), total(first - ago, last - ago, 0));
      }
    }
    Forecast more = stillToCome(first, last, 0);
    double annulled = 0;
    for (int period = first; period <= last; period++) {
      annulled += developments.get(0).annulled(period) * triangle.known(period, 0);
    }
    return FlashEstimate.of(
        known,
        known + more.mean(),
        errors.margin(more.variance(), 0),
        Math.max(0, known - MANY_ANNULMENTS * annulled));
  }

  private Forecast total(int first, int last, int periodsAgo) {
    Development development = developments.get(periodsAgo);
    return new Forecast(
        IntStream.rangeClosed(first, last).mapToDouble(development::mean).sum(),
        development.stillToCome(first, last).variance());
  }

  Forecast stillToCome(int first, int last, int periodsAgo) {
    return developments.get(periodsAgo).stillToCome(first, last);
  }
}
