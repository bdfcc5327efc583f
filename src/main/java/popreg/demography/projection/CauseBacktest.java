package popreg.demography.projection;

import java.util.ArrayList;
import java.util.List;
import popreg.register.Coded;
import popreg.register.RefusedException;

/**
 * Projects mortality from an earlier year, by cause and otherwise, and compares with the deaths.
 */
public final class CauseBacktest {

  /** The ways of projecting that are compared. */
  public enum Method implements Coded {
    BY_CAUSE,
    ALL_CAUSES,
    NO_CHANGE
  }

  /**
   * One method's errors in one year, in per cent of the deaths. Its risks are applied to the people
   * who really were there.
   *
   * @param deathsError positive for too many deaths
   * @param ageAndSexError the sum of the absolute errors by sex and single age
   */
  public record Score(int year, Method method, double deathsError, double ageAndSexError) {}

  private final int baseYear;
  private final List<Score> scores = new ArrayList<>();

  /** Tests the last years of the series. */
  public CauseBacktest(CauseDeaths series, int years) {
    PopulationHistory history = series.history();
    int lastYear = history.base().year();
    baseYear = lastYear - years;
    CauseTrends trends = new CauseTrends(series, baseYear);
    ObservedYear base =
        history
            .year(baseYear)
            .orElseThrow(
                () ->
                    new RefusedException(
                        "The deaths by cause lack "
                            + baseYear
                            + ", where the back-test would start. Give another number of years."));
    Projection allCauses = MainAssumptions.of(history.until(base), lastYear);
    Projection byCause = trends.applyTo(allCauses);
    Cohorts constant =
        Cohorts.bySex(
            Cohorts.TOP_AGE,
            (group, age) ->
                base.exposed(group.sex(), age) > 0
                    ? base.deaths().at(group, age) / base.exposed(group.sex(), age)
                    : 0);
    for (ObservedYear actual : history.years()) {
      int later = actual.year() - baseYear - 1;
      if (later >= 0 && actual.deaths().total() > 0) {
        score(actual, Method.BY_CAUSE, byCause.assumptions().get(later).deathRisk());
        score(actual, Method.ALL_CAUSES, allCauses.assumptions().get(later).deathRisk());
        score(actual, Method.NO_CHANGE, constant);
      }
    }
  }

  private void score(ObservedYear actual, Method method, Cohorts risks) {
    Cohorts errors =
        Cohorts.bySex(
            Cohorts.TOP_AGE,
            (group, age) ->
                risks.at(group, age) * actual.exposed(group.sex(), age)
                    - actual.deaths().at(group, age));
    double misplaced =
        Cohorts.of(Cohorts.TOP_AGE, (group, age) -> Math.abs(errors.at(group, age))).total();
    double deaths = actual.deaths().total();
    scores.add(
        new Score(actual.year(), method, 100 * errors.total() / deaths, 100 * misplaced / deaths));
  }

  public int baseYear() {
    return baseYear;
  }

  /** In the order of year and method. */
  public List<Score> scores() {
    return scores;
  }
}
