package popreg.demography.municipal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import popreg.demography.projection.ObservedYear;
import popreg.demography.projection.PlanningGroup;
import popreg.demography.projection.PopulationHistory;
import popreg.demography.region.Region;
import popreg.language.Notes;
import popreg.register.Address;

/**
 * What a municipal projection is made from. The country's history sets the base year, and nothing
 * later than that is looked at.
 *
 * @param municipalities the codes of all that have had residents, in order
 * @param counties the county of each municipality that has one
 * @param populations the residents at each year's end
 * @param partOfCountry whether "the country" is an area that people also move into from outside
 */
public record MunicipalHistory(
    List<String> municipalities,
    Map<String, String> counties,
    PopulationHistory country,
    Map<Integer, LocalCohorts> populations,
    Map<Integer, ObservedFlows> flows,
    boolean partOfCountry) {

  /** The most years that a municipality's assumptions look at. */
  public static final int MAX_YEARS = 10;

  private static final int ROUNDS_OF_FITTING = 4;

  public int baseYear() {
    return country.base().year();
  }

  /** The same history as it stood when the country's was this one. */
  MunicipalHistory asOf(PopulationHistory earlier) {
    return new MunicipalHistory(
        municipalities, counties, earlier, populations, flows, partOfCountry);
  }

  LocalCohorts population(int year) {
    return requireNonNull(populations.get(year));
  }

  /** The last whole years up to the base year. */
  List<Integer> recentYears() {
    return country.years().stream()
        .map(ObservedYear::year)
        .filter(year -> year > baseYear() - MAX_YEARS && populations.containsKey(year - 1))
        .toList();
  }

  /**
   * The base year's residents, fitted to the country's in each cell and as nearly as they can be to
   * each municipality's total. The two differ under disclosure control, and if overcoverage is
   * taken off.
   */
  public LocalCohorts residents() {
    double[] sizes = sizes();
    Apportionment apportionment = new Apportionment(sizes);
    LocalCohorts fitted = population(baseYear());
    for (int round = 0; round < ROUNDS_OF_FITTING; round++) {
      double[] totals = fitted.totals(PlanningGroup.ALL);
      LocalCohorts next = new LocalCohorts(sizes.length);
      for (int cell = 0; cell < LocalCohorts.CELLS; cell++) {
        double[] persons = fitted.across(cell);
        double[] weights = new double[sizes.length];
        Arrays.setAll(
            weights,
            place -> totals[place] > 0 ? persons[place] * (sizes[place] / totals[place]) : 0);
        next.set(
            cell,
            apportionment.share(
                LocalCohorts.at(country.base().residents(), cell), weights, null, Map.of()));
      }
      fitted = next;
    }
    return fitted;
  }

  /** Each municipality's residents in the base year. */
  double[] sizes() {
    return population(baseYear()).totals(PlanningGroup.ALL);
  }

  /** The areas of one level that have residents in the base year, in the order of their codes. */
  public List<ProjectedArea> areas(Region.Level level) {
    double[] sizes = sizes();
    Map<Region, List<Integer>> members = new TreeMap<>();
    for (int place = 0; place < sizes.length; place++) {
      String municipality = municipalities.get(place);
      String code =
          switch (level) {
            case COUNTRY -> Region.COUNTRY.code();
            case COUNTY -> counties.getOrDefault(municipality, Address.UNKNOWN_MUNICIPALITY);
            case MUNICIPALITY -> municipality;
          };
      if (sizes[place] > 0) {
        members.computeIfAbsent(new Region(level, code), unused -> new ArrayList<>()).add(place);
      }
    }
    return members.entrySet().stream()
        .map(area -> new ProjectedArea(area.getKey(), area.getValue()))
        .toList();
  }

  /** Whether there is only one municipality, so that every move is migration. */
  boolean isOnePlace() {
    return DoubleStream.of(sizes()).filter(size -> size > 0).count() < 2;
  }

  boolean knows(Flow flow) {
    return recentYears().stream()
        .anyMatch(
            year -> flows.getOrDefault(year, ObservedFlows.UNKNOWN).totals().containsKey(flow));
  }

  /** Says what the municipalities' assumptions rest on. */
  public List<String> notes() {
    List<Integer> years = recentYears();
    if (isOnePlace()) {
      return List.of();
    }
    if (years.isEmpty()) {
      return List.of(Notes.of("projection.no_local_history"));
    }
    List<String> notes = new ArrayList<>();
    notes.add(
        Notes.of(
            "projection.local_levels",
            PopulationHistory.period(
                years.stream().flatMap(year -> country.year(year).stream()).toList())));
    if (!knows(Flow.MOVES_OUT)) {
      notes.add(Notes.of("projection.no_moves"));
    }
    return notes;
  }
}
