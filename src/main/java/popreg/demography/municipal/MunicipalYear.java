package popreg.demography.municipal;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import popreg.demography.projection.Cohorts;
import popreg.demography.projection.Rates;

/**
 * A projected year of every municipality. Each cohort's population is that of a year before, plus
 * births, immigrants and moves in, less deaths, emigrants and moves out.
 *
 * @param starting each cohort's size a year earlier; at age 0, the births
 * @param flows the births are by the child's sex, at age 0
 * @param mothers the births by the mother's age
 * @param countryRates the country's assumptions for the year
 */
public record MunicipalYear(
    int year,
    LocalCohorts starting,
    LocalCohorts population,
    Map<Flow, LocalCohorts> flows,
    LocalCohorts mothers,
    Rates countryRates) {

  public LocalCohorts of(Flow flow) {
    return requireNonNull(flows.get(flow));
  }

  /** The assumption that gives an area this year's flow. An empty cohort has the country's rate. */
  public Cohorts assumption(Flow flow, ProjectedArea area) {
    Cohorts events = (flow == Flow.BIRTHS ? mothers : of(flow)).of(area);
    if (!flow.hasRate()) {
      return events;
    }
    Cohorts before = starting.of(area);
    Cohorts after = population.of(area);
    return Cohorts.bySex(
        Cohorts.TOP_AGE,
        (group, age) -> {
          double exposed =
              switch (flow) {
                case BIRTHS -> (before.at(group, age) + after.at(group, age)) / 2;
                case DEATHS ->
                    (before.at(group, age) + after.at(group, age) + events.at(group, age)) / 2;
                default -> before.at(group, age);
              };
          return exposed > 0
              ? Math.min(1, events.at(group, age) / exposed)
              : countryRate(flow, group, age);
        });
  }

  private double countryRate(Flow flow, Cohorts.Group group, int age) {
    return switch (flow) {
      case BIRTHS -> countryRates.fertility().at(group, age);
      case DEATHS -> countryRates.deathRisk().at(group, age);
      case EMIGRANTS -> countryRates.emigrationRate().at(group, age);
      default -> 0;
    };
  }
}
