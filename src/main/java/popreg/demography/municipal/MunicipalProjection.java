package popreg.demography.municipal;

import java.util.Arrays;
import java.util.function.Consumer;
import popreg.demography.projection.Alternative;
import popreg.demography.projection.Cohorts;
import popreg.demography.projection.MainAssumptions;
import popreg.demography.projection.PlanningGroup;
import popreg.demography.projection.Projection;
import popreg.demography.projection.Rates;
import popreg.register.RefusedException;

/** A projection of the country, shared among its municipalities. */
public final class MunicipalProjection {
  public static final int USUAL_YEARS = 25;

  private final MunicipalHistory history;
  private final Projection country;
  private final LocalAssumptions local;

  /** The country's projection must start from the history's base year. */
  public MunicipalProjection(MunicipalHistory history, Projection country) {
    if (country.base().residents().topAge() != Cohorts.TOP_AGE) {
      throw new RefusedException(
          "A projection by municipality needs the country's assumptions for every age up to "
              + Cohorts.TOP_AGE
              + ". Add the missing ages.");
    }
    this.history = history;
    this.country = country;
    local =
        new LocalAssumptions(
            history,
            country.through(history.baseYear() + 1).pooledAssumptions(Alternative.MAIN).get(0));
  }

  /** The projection on the main assumptions that the history itself gives. */
  static MunicipalProjection of(MunicipalHistory history, int lastYear) {
    return new MunicipalProjection(history, MainAssumptions.of(history.country(), lastYear));
  }

  /** Projects the main alternative without any planner's changes. */
  public void run(Consumer<MunicipalYear> action) {
    run(Alternative.MAIN, new LocalPlan(), action);
  }

  /**
   * Gives the action each year after the base year, in order. No more than one is kept at a time.
   */
  public void run(Alternative alternative, LocalPlan plan, Consumer<MunicipalYear> action) {
    MunicipalStep.Model model =
        new MunicipalStep.Model(
            history.baseYear(),
            local,
            plan,
            new Apportionment(history.sizes()),
            history.partOfCountry() || history.isOnePlace());
    NewDwellings dwellings = new NewDwellings(plan);
    LocalCohorts population = history.residents();
    int places = population.places();
    int lastDone = history.baseYear();
    for (Rates rates : country.pooledAssumptions(alternative)) {
      int year = ++lastDone;
      LocalCohorts before = population;
      // New dwellings are kept filled on their own, so their residents must not draw others too.
      double[] sizes = before.totals(PlanningGroup.ALL);
      Arrays.setAll(sizes, place -> Math.max(0, sizes[place] - dwellings.occupied(place)));
      LocalCohorts newcomers =
          dwellings.fill(
              year,
              places,
              () ->
                  new MunicipalStep(model, year, rates, before, sizes, new LocalCohorts(places))
                      .advance());
      MunicipalYear next =
          new MunicipalStep(model, year, rates, before, sizes, newcomers).advance();
      action.accept(next);
      population = next.population();
    }
  }
}
