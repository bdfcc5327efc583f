package popreg.demography.municipal;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Each municipality's level of a flow, where the country's is 1: its observed events over those
 * that the country's rates would have given it.
 *
 * <p>The estimate is Marshall's empirical Bayes. What the municipalities differ by beyond chance
 * decides how far a place with few events is drawn towards 1.
 */
final class LocalLevels {
  /** Levels are taken to differ by at least 1%, and at most by as much as the level itself. */
  private static final double LEAST_VARIANCE = 1e-4;

  private static final double MOST_VARIANCE = 1;

  private LocalLevels() {}

  /** All levels are 1 if the flow is not known. Only the pattern of the rates matters. */
  static double[] of(Flow flow, List<LocalYear> years, int places, IntToDoubleFunction rateOfCell) {
    List<LocalYear> known = years.stream().filter(year -> year.total(flow).isPresent()).toList();
    // So scaled, a weighted sum of counts has the variance that a count of its size has.
    double scale =
        known.stream().mapToDouble(LocalYear::weight).sum()
            / known.stream().mapToDouble(year -> year.weight() * year.weight()).sum();
    double[] observed = new double[places];
    double[] expected = new double[places];
    for (LocalYear year : known) {
      double[] events = year.total(flow).orElseThrow();
      double[] due = year.expected(flow, rateOfCell);
      double allDue = LocalCohorts.sum(due);
      double allEvents = LocalCohorts.sum(events);
      for (int place = 0; place < places; place++) {
        if (due[place] > 0) {
          observed[place] += scale * year.weight() * events[place];
          expected[place] += scale * year.weight() * due[place] * allEvents / allDue;
        }
      }
    }
    double priorEvents = 1 / variance(observed, expected);
    return IntStream.range(0, places)
        .mapToDouble(place -> (observed[place] + priorEvents) / (expected[place] + priorEvents))
        .toArray();
  }

  private static double variance(double[] observed, double[] expected) {
    double beyondChance = 1;
    for (int place = 0; place < observed.length; place++) {
      double difference = observed[place] - expected[place];
      beyondChance += expected[place] > 0 ? difference * difference / expected[place] - 1 : 0;
    }
    return Math.max(
        LEAST_VARIANCE,
        Math.min(MOST_VARIANCE, beyondChance / Math.max(1, LocalCohorts.sum(expected))));
  }
}
