package popreg.demography.flash;

import java.util.ArrayList;
import java.util.List;

/**
 * The flash estimates of one region's population at the periods' ends: what is known, the flows
 * that are still to come, and what has usually come beyond those, such as adjustments and events
 * that are more than a year late.
 */
public final class PopulationModel {
  private final Triangle triangle;
  private final Vintages vintages;
  private final List<FlowModel> arriving;
  private final List<FlowModel> leaving;

  /** Today's forecast of each period, from the oldest. */
  private final List<Forecast> forecasts = new ArrayList<>();

  private final List<FlashEstimate> estimates = new ArrayList<>();

  /** All must have the same vintages. */
  public PopulationModel(Triangle triangle, List<FlowModel> arriving, List<FlowModel> leaving) {
    this.triangle = triangle;
    this.arriving = arriving;
    this.leaving = leaving;
    vintages = triangle.vintages();
    for (int period = 0; period < vintages.periods(); period++) {
      PastErrors errors = new PastErrors();
      boolean complete = vintages.stepOf(period, 0) == vintages.lastStep();
      for (int ago = 1; !complete && ago < PastErrors.MOST_PERIODS_AGO && ago < period; ago++) {
        errors.add(ago, byFlows(period - ago, ago), forecasts.get(period - ago));
      }
      Forecast byFlows = byFlows(period, 0);
      double bias = errors.bias();
      forecasts.add(new Forecast(byFlows.mean() + bias, byFlows.variance()));
      estimates.add(
          FlashEstimate.of(
              Math.round(triangle.known(period, 0)),
              byFlows.mean() + bias,
              errors.margin(byFlows.variance(), bias),
              0));
    }
  }

  private Forecast byFlows(int period, int periodsAgo) {
    int firstIncomplete = Math.max(0, vintages.periods() - periodsAgo - vintages.lastStep());
    Forecast population = new Forecast(triangle.known(period, periodsAgo), 0);
    for (FlowModel flow : arriving) {
      population = population.plus(flow.stillToCome(firstIncomplete, period, periodsAgo), 1);
    }
    for (FlowModel flow : leaving) {
      population = population.plus(flow.stillToCome(firstIncomplete, period, periodsAgo), -1);
    }
    return population;
  }

  public FlashEstimate of(int period) {
    return estimates.get(period);
  }
}
