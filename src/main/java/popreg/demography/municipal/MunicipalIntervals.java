package popreg.demography.municipal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import popreg.demography.projection.CountryIntervals;
import popreg.demography.projection.Forecast;
import popreg.demography.projection.PastErrors;
import popreg.demography.projection.PlanningGroup;
import popreg.demography.projection.PopulationHistory;
import popreg.demography.projection.UsualErrors;
import popreg.demography.region.Region;

/**
 * The 80% intervals of municipalities and counties. An area's error has two parts: the country's,
 * and that of its share of the country. The second is calibrated on the errors that earlier
 * projections made for areas of its size.
 */
public final class MunicipalIntervals {
  /**
   * The usual errors weigh as much as this many years of a full size class's own. They keep a
   * weight because a few calm years say little about the next ones.
   */
  private static final double PRIOR_YEARS = 2;

  /** Areas of one level and of about one size, whose errors are pooled. */
  private record SizeClass(Region.Level level, int number) {}

  /** One area's figure for one planning group. */
  public record Row(ProjectedArea area, PlanningGroup group, Forecast forecast) {}

  private final int baseYear;
  private final double[] sizes;
  private final CountryIntervals country;
  private final Map<ProjectedArea, SizeClass> classes = new LinkedHashMap<>();

  /** The class of the smallest level that has these places, so the same people get one interval. */
  private final Map<List<Integer>, SizeClass> classOfPlaces = new HashMap<>();

  private final Map<SizeClass, Map<PlanningGroup, PastErrors.Factors>> factors = new HashMap<>();

  /** Projects from each earlier year-end of the history, and measures the errors up to its base. */
  public MunicipalIntervals(MunicipalHistory history, CountryIntervals country) {
    this.country = country;
    baseYear = history.baseYear();
    sizes = history.sizes();
    for (Region.Level level : Region.Level.values()) {
      List<ProjectedArea> areas = history.areas(level);
      int[] numbers = SizeClasses.of(areas.stream().mapToDouble(area -> area.sum(sizes)).toArray());
      IntStream.range(0, numbers.length)
          .forEach(i -> classes.put(areas.get(i), new SizeClass(level, numbers[i])));
    }
    classes.forEach((area, sizeClass) -> classOfPlaces.put(area.places(), sizeClass));
    Map<SizeClass, PastErrors> errors = new HashMap<>();
    classes.values().forEach(sizeClass -> errors.putIfAbsent(sizeClass, new PastErrors()));
    for (PopulationHistory then : history.country().earlier()) {
      if (history.populations().containsKey(then.base().year() - 1) && !history.isOnePlace()) {
        MunicipalHistory earlier = history.asOf(then);
        MunicipalProjection.of(earlier, baseYear).run(year -> measure(earlier, year, errors));
      }
    }
    errors.forEach(
        (sizeClass, past) -> {
          double missing =
              Math.max(
                  1,
                  SizeClasses.FEWEST_PLACES
                      / (double) Collections.frequency(classes.values(), sizeClass));
          factors.put(
              sizeClass,
              Stream.of(PlanningGroup.values())
                  .collect(
                      Collectors.toMap(
                          group -> group, group -> past.factors(group, PRIOR_YEARS * missing))));
        });
  }

  private void measure(
      MunicipalHistory from, MunicipalYear year, Map<SizeClass, PastErrors> errors) {
    if (!from.populations().containsKey(year.year())) {
      return;
    }
    int horizon = year.year() - from.baseYear();
    double[] then = from.sizes();
    double countrySize = LocalCohorts.sum(then);
    for (PlanningGroup group : PlanningGroup.values()) {
      double[] projected = year.population().totals(group);
      double[] actual = from.population(year.year()).totals(group);
      double common = Forecast.error(LocalCohorts.sum(projected), LocalCohorts.sum(actual));
      classes.forEach(
          (area, sizeClass) -> {
            double persons = area.sum(projected);
            if (area.sum(then) > 0) {
              requireNonNull(errors.get(sizeClass))
                  .add(
                      group,
                      horizon,
                      Forecast.error(persons, area.sum(actual)) - common,
                      UsualErrors.local(group, horizon, area.sum(then), countrySize, persons));
            }
          });
    }
  }

  /** A projected year's figures for these areas of the history, each with all of the groups. */
  public List<Row> rows(MunicipalYear year, List<ProjectedArea> areas, List<PlanningGroup> groups) {
    int horizon = year.year() - baseYear;
    double countrySize = LocalCohorts.sum(sizes);
    List<double[]> totals = groups.stream().map(year.population()::totals).toList();
    double[] common = new double[groups.size()];
    Arrays.setAll(
        common, i -> country.width(groups.get(i), year.year(), LocalCohorts.sum(totals.get(i))));
    List<Row> rows = new ArrayList<>();
    for (ProjectedArea area : areas) {
      Map<PlanningGroup, PastErrors.Factors> ofClass =
          requireNonNull(factors.get(classOfPlaces.get(area.places())));
      for (int i = 0; i < groups.size(); i++) {
        PlanningGroup group = groups.get(i);
        double persons = area.sum(totals.get(i));
        double own =
            requireNonNull(ofClass.get(group)).at(horizon)
                * UsualErrors.local(group, horizon, area.sum(sizes), countrySize, persons);
        // The places are fitted to the country, whose noise is in the common part.
        double noise =
            country.noise(group, area.places().size(), persons)
                * Math.sqrt(Math.max(0, 1 - area.sum(sizes) / countrySize));
        double width = StrictMath.hypot(common[i], StrictMath.hypot(own, noise));
        rows.add(new Row(area, group, Forecast.around(persons, width)));
      }
    }
    return rows;
  }

  /** Says what the intervals were calibrated on. */
  public String note() {
    return country.note();
  }
}
