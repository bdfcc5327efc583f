package popreg.demography.municipal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import popreg.demography.projection.CohortComponent;
import popreg.demography.projection.Cohorts;
import popreg.demography.projection.Rates;
import popreg.demography.region.Region;

/**
 * Keeps planned dwellings filled. Their residents age, have children, die and leave as others in
 * the municipality do, and newcomers take the room that is free.
 */
final class NewDwellings {
  private final LocalPlan plan;
  private final Map<Integer, Cohorts> residents = new HashMap<>();

  NewDwellings(LocalPlan plan) {
    this.plan = plan;
  }

  /** The persons who lived in a place's new dwellings at the last year-end. */
  double occupied(int place) {
    Cohorts living = residents.get(place);
    return living == null ? 0 : living.total();
  }

  /**
   * Takes the residents through a year, and returns those who move in during it.
   *
   * @param unbuilt the year as it would be without newcomers; it is asked for only if a place
   *     builds
   */
  LocalCohorts fill(int year, int places, Supplier<MunicipalYear> unbuilt) {
    LocalCohorts newcomers = new LocalCohorts(places);
    Map<Integer, Double> capacities = plan.capacities(year);
    if (capacities.isEmpty()) {
      return newcomers;
    }
    MunicipalYear usual = unbuilt.get();
    capacities.forEach(
        (place, capacity) -> {
          ProjectedArea area = new ProjectedArea(Region.COUNTRY, List.of(place));
          Cohorts staying =
              staying(residents.getOrDefault(place, new Cohorts(Cohorts.TOP_AGE)), usual, area);
          Cohorts ages = arrivals(usual, area);
          double perArrival =
              ages.total() > 0 ? Math.max(0, capacity - staying.total()) / ages.total() : 0;
          for (int cell = 0; cell < LocalCohorts.CELLS; cell++) {
            double persons = perArrival * LocalCohorts.at(ages, cell);
            newcomers.across(cell)[place] = persons;
            staying.add(Cohorts.Group.of(LocalCohorts.sex(cell)), LocalCohorts.age(cell), persons);
          }
          residents.put(place, staying);
        });
    return newcomers;
  }

  private static Cohorts staying(Cohorts before, MunicipalYear year, ProjectedArea area) {
    Cohorts abroad = year.assumption(Flow.EMIGRANTS, area);
    Cohorts within = year.assumption(Flow.MOVES_OUT, area);
    Rates rates =
        new Rates(
            year.assumption(Flow.DEATHS, area),
            year.assumption(Flow.BIRTHS, area),
            new Cohorts(Cohorts.TOP_AGE),
            Cohorts.of(
                Cohorts.TOP_AGE, (group, age) -> abroad.at(group, age) + within.at(group, age)));
    return CohortComponent.advance(before, rates, year.year()).population();
  }

  /** Those who move into the place, or if no one does, its residents who would usually move. */
  private static Cohorts arrivals(MunicipalYear year, ProjectedArea area) {
    Cohorts abroad = year.of(Flow.IMMIGRANTS).of(area);
    Cohorts within = year.of(Flow.MOVES_IN).of(area);
    Cohorts residents = year.population().of(area);
    boolean anyone = abroad.total() + within.total() > 0;
    return Cohorts.bySex(
        Cohorts.TOP_AGE,
        (group, age) ->
            anyone
                ? abroad.at(group, age) + within.at(group, age)
                : residents.at(group, age)
                    * NetMigration.usualMoves(LocalCohorts.cell(group.sex(), age)));
  }
}
