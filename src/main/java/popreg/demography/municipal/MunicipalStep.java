package popreg.demography.municipal;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import popreg.demography.projection.CohortComponent;
import popreg.demography.projection.Cohorts;
import popreg.demography.projection.ProjectedYear;
import popreg.demography.projection.Rates;
import popreg.register.Sex;

/**
 * Takes every municipality through one year. The country's births, deaths and migration are shared
 * among them in each cell, and those who leave one of them go into a pool that is shared out too.
 */
final class MunicipalStep {

  /**
   * What is the same in every year of a projection.
   *
   * @param fromOutside whether new dwellings are filled from outside, and not from other places
   */
  record Model(
      int baseYear,
      LocalAssumptions local,
      LocalPlan plan,
      Apportionment apportionment,
      boolean fromOutside) {}

  /** In persons. */
  private static final double ROUNDING = 1e-9;

  private final Model model;
  private final int year;
  private final int places;
  private final double[] sizes;
  private final LocalCohorts newcomers;
  private final ProjectedYear country;
  private final MunicipalYear result;

  /**
   * Prepares a year.
   *
   * @param sizes the populations that arrivals are in proportion to
   * @param newcomers those who move into new dwellings
   */
  MunicipalStep(
      Model model,
      int year,
      Rates rates,
      LocalCohorts before,
      double[] sizes,
      LocalCohorts newcomers) {
    this.model = model;
    this.year = year;
    this.sizes = sizes;
    this.newcomers = newcomers;
    places = before.places();
    Cohorts outsiders = newcomers.sum();
    Cohorts immigrants =
        Cohorts.bySex(
            Cohorts.TOP_AGE,
            (group, age) ->
                rates.immigrants().at(group, age)
                    + (model.fromOutside ? outsiders.at(group, age) : 0));
    country =
        CohortComponent.advance(
            before.sum(),
            new Rates(rates.deathRisk(), rates.fertility(), immigrants, rates.emigrationRate()),
            year);
    Map<Flow, LocalCohorts> flows = new EnumMap<>(Flow.class);
    Stream.of(Flow.values()).forEach(flow -> flows.put(flow, new LocalCohorts(places)));
    result =
        new MunicipalYear(
            year, before.aged(), new LocalCohorts(places), flows, new LocalCohorts(places), rates);
  }

  MunicipalYear advance() {
    double[] births = new double[places];
    for (int cell = 0; cell < LocalCohorts.CELLS; cell++) {
      if (LocalCohorts.age(cell) > 0) {
        live(cell);
        double[] born = giveBirth(cell);
        Arrays.setAll(births, place -> births[place] + born[place]);
      }
    }
    for (Sex sex : Sex.values()) {
      int cell = LocalCohorts.cell(sex, 0);
      double[] children = each(place -> births[place] * CohortComponent.shareOfBirths(sex));
      result.of(Flow.BIRTHS).set(cell, children);
      result.starting().set(cell, children);
      live(cell);
    }
    return result;
  }

  private double[] each(IntToDoubleFunction ofPlace) {
    double[] values = new double[places];
    Arrays.setAll(values, ofPlace);
    return values;
  }

  /** Shares the country's flow by each place's exposure times its level. */
  private double[] share(Flow flow, int cell, double total, double[] exposed, double[] limits) {
    double[] levels = model.local.levels(flow);
    return model.apportionment.share(
        total,
        each(place -> exposed[place] * levels[place]),
        limits,
        model.plan.flows(year, flow, cell, exposed));
  }

  private double[] giveBirth(int cell) {
    if (LocalCohorts.sex(cell) == Sex.F) {
      double[] starting = result.starting().across(cell);
      double[] closing = result.population().across(cell);
      double[] women = each(place -> (starting[place] + closing[place]) / 2);
      double total =
          LocalCohorts.at(result.countryRates().fertility(), cell) * LocalCohorts.sum(women);
      result.mothers().set(cell, share(Flow.BIRTHS, cell, total, women, women));
    }
    return result.mothers().across(cell);
  }

  /** Migrants are exposed to death for half the year, and no flow takes more than there are. */
  private void live(int cell) {
    double[] size = result.starting().across(cell);
    double[] immigrants =
        model.apportionment.share(
            LocalCohorts.at(result.countryRates().immigrants(), cell),
            model.local.immigration(cell, sizes),
            null,
            model.plan.flows(year, Flow.IMMIGRANTS, cell, size));
    if (model.fromOutside) {
      Arrays.setAll(immigrants, place -> immigrants[place] + newcomers.across(cell)[place]);
    }
    double[] emigrants =
        share(Flow.EMIGRANTS, cell, LocalCohorts.at(country.emigrants(), cell), size, size);
    move(cell, size, each(place -> Math.max(0, size[place] - emigrants[place])));
    double[] in = result.of(Flow.MOVES_IN).across(cell);
    double[] out = result.of(Flow.MOVES_OUT).across(cell);
    double[] present =
        each(
            place ->
                Math.max(
                    0,
                    size[place] + immigrants[place] + in[place] - emigrants[place] - out[place]));
    double[] deaths =
        share(
            Flow.DEATHS,
            cell,
            LocalCohorts.at(country.deaths(), cell),
            each(place -> (size[place] + present[place]) / 2),
            present);
    result.of(Flow.IMMIGRANTS).set(cell, immigrants);
    result.of(Flow.EMIGRANTS).set(cell, emigrants);
    result.of(Flow.DEATHS).set(cell, deaths);
    result.population().set(cell, each(place -> Math.max(0, present[place] - deaths[place])));
  }

  /** If planners expect more arrivals than the pool holds, more people leave the other places. */
  private void move(int cell, double[] size, double[] staying) {
    LocalAssumptions.Moves moves = model.local.moves(cell, year - model.baseYear, sizes);
    Map<Integer, Double> ownOut = model.plan.flows(year, Flow.MOVES_OUT, cell, size);
    Map<Integer, Double> ownIn = model.plan.flows(year, Flow.MOVES_IN, cell, size);
    double[] out = each(place -> Math.min(staying[place], moves.leavingRates[place] * size[place]));
    ownOut.forEach((place, leaving) -> out[place] = Math.min(staying[place], leaving));
    double[] in = model.apportionment.share(LocalCohorts.sum(out), moves.arrivals, null, ownIn);
    if (!ownIn.isEmpty()) {
      draw(LocalCohorts.sum(in) - LocalCohorts.sum(out), ownIn.keySet(), staying, out);
      balance(in, staying, out);
    }
    double[] housed = newcomers.across(cell);
    for (int place = 0; place < places && !model.fromOutside; place++) {
      if (housed[place] > 0) {
        in[place] += housed[place];
        draw(housed[place], Set.of(place), staying, out);
        balance(in, staying, out);
      }
    }
    result.of(Flow.MOVES_IN).set(cell, in);
    result.of(Flow.MOVES_OUT).set(cell, out);
  }

  /**
   * Makes arrivals equal departures where no other place is free to, as when all have assumptions
   * of their own. A municipality on its own has no one to balance with.
   */
  private void balance(double[] in, double[] staying, double[] out) {
    double arriving = LocalCohorts.sum(in);
    if (model.local.isOnePlace() || Math.abs(arriving - LocalCohorts.sum(out)) < ROUNDING) {
      return;
    }
    draw(arriving - LocalCohorts.sum(out), Set.of(), staying, out);
    double[] shared = model.apportionment.share(LocalCohorts.sum(out), in, null, Map.of());
    System.arraycopy(shared, 0, in, 0, places);
  }

  /** Makes this many more leave the other places, in proportion to those who have stayed. */
  private void draw(double persons, Set<Integer> receiving, double[] staying, double[] out) {
    double[] left =
        each(place -> receiving.contains(place) ? 0 : Math.max(0, staying[place] - out[place]));
    double[] drawn = model.apportionment.share(Math.max(0, persons), left, left, Map.of());
    Arrays.setAll(out, place -> out[place] + drawn[place]);
  }
}
