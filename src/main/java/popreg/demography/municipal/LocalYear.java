package popreg.demography.municipal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import popreg.demography.projection.CohortComponent;
import popreg.register.Sex;

/**
 * One year of the municipalities' history.
 *
 * @param weight how much it counts: 1 for the base year, and less for each year before it
 * @param starting each cohort's size a year earlier; at age 0, the births
 */
record LocalYear(double weight, LocalCohorts starting, LocalCohorts closing, ObservedFlows flows) {
  /** Gives the last seven years about 85% of the weight of ten. */
  private static final double YEARLY_DISCOUNT = 0.85;

  static List<LocalYear> recent(MunicipalHistory history) {
    return history.recentYears().stream().map(year -> of(history, year)).toList();
  }

  /** Where births are not known, the children aged 0 at the year's end stand for them. */
  private static LocalYear of(MunicipalHistory history, int year) {
    LocalCohorts starting = history.population(year - 1).aged();
    LocalCohorts closing = history.population(year);
    ObservedFlows flows = history.flows().getOrDefault(year, ObservedFlows.UNKNOWN);
    double[] births = flows.totals().get(Flow.BIRTHS);
    for (Sex sex : Sex.values()) {
      int cell = LocalCohorts.cell(sex, 0);
      starting.set(
          cell,
          births == null
              ? closing.across(cell)
              : DoubleStream.of(births)
                  .map(all -> all * CohortComponent.shareOfBirths(sex))
                  .toArray());
    }
    return new LocalYear(
        StrictMath.pow(YEARLY_DISCOUNT, history.baseYear() - year), starting, closing, flows);
  }

  /** Each municipality's total of a flow, or empty if it is not known. */
  Optional<double[]> total(Flow flow) {
    return flow == Flow.BIRTHS
        ? Optional.of(starting.weighted(cell -> LocalCohorts.age(cell) == 0 ? 1 : 0))
        : Optional.ofNullable(flows.totals().get(flow));
  }

  /** The events that these rates would have given each municipality. */
  double[] expected(Flow flow, IntToDoubleFunction rateOfCell) {
    double[] events = starting.weighted(rateOfCell);
    if (flow == Flow.BIRTHS) {
      double[] later = closing.weighted(rateOfCell);
      Arrays.setAll(events, place -> (events[place] + later[place]) / 2);
    }
    return events;
  }
}
