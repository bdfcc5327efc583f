package popreg.demography.municipal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import popreg.register.Sex;

/**
 * What planners know better: their municipalities' own assumptions, and the homes they will build.
 */
public final class LocalPlan {
  private static final double[] NONE = {};

  private record Key(int year, Flow flow, int cell) {}

  /** For each year, flow, sex and age, the places' assumptions. NaN is none. */
  private final Map<Key, double[]> assumptions = new HashMap<>();

  /** For each place and year, the persons whom that year's new dwellings house. */
  private final Map<Integer, NavigableMap<Integer, Double>> housed = new TreeMap<>();

  /** Sets the assumption from which a flow follows, or returns false if it is set already. */
  public boolean assume(int year, int place, Flow flow, Sex sex, int age, double value) {
    Key key = new Key(year, flow, LocalCohorts.cell(sex, age));
    double[] values = assumptions.getOrDefault(key, NONE);
    if (place >= values.length) {
      int known = values.length;
      values = Arrays.copyOf(values, Math.max(place + 1, 2 * known));
      Arrays.fill(values, known, values.length, Double.NaN);
      assumptions.put(key, values);
    }
    boolean isNew = Double.isNaN(values[place]);
    values[place] = value;
    return isNew;
  }

  /** Adds dwellings for this many persons, who move in during the year. */
  public void house(int year, int place, double persons) {
    housed.computeIfAbsent(place, unused -> new TreeMap<>()).merge(year, persons, Double::sum);
  }

  /** The same assumptions, without the dwellings. */
  public LocalPlan withoutDwellings() {
    LocalPlan plan = new LocalPlan();
    plan.assumptions.putAll(assumptions);
    return plan;
  }

  /**
   * The flows that the planners' assumptions give in a cell.
   *
   * @param exposed those to whom a rate applies
   */
  Map<Integer, Double> flows(int year, Flow flow, int cell, double[] exposed) {
    Map<Integer, Double> flows = new HashMap<>();
    double[] values = assumptions.getOrDefault(new Key(year, flow, cell), NONE);
    for (int place = 0; place < values.length; place++) {
      if (!Double.isNaN(values[place])) {
        flows.put(place, flow.hasRate() ? values[place] * exposed[place] : values[place]);
      }
    }
    return flows;
  }

  /**
   * For each place that builds, the persons whom its new dwellings house by the end of the year.
   */
  Map<Integer, Double> capacities(int year) {
    Map<Integer, Double> capacities = new TreeMap<>();
    housed.forEach(
        (place, years) ->
            capacities.put(
                place,
                years.headMap(year, true).values().stream().mapToDouble(persons -> persons).sum()));
    return capacities;
  }
}
