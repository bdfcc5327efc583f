package popreg.demography.municipal;

import java.util.Map;
import popreg.demography.projection.Cohorts;

/**
 * What is known of the municipalities' flows in one year. A place's own ages are too sparse to use,
 * so only its totals are kept.
 *
 * @param totals each municipality's total of those flows that are known
 * @param movers everyone who left a municipality for another, if that is known
 */
public record ObservedFlows(Map<Flow, double[]> totals, Cohorts movers) {
  static final ObservedFlows UNKNOWN = new ObservedFlows(Map.of(), new Cohorts(Cohorts.TOP_AGE));
}
