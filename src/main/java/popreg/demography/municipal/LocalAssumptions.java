package popreg.demography.municipal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import popreg.demography.projection.PlanningGroup;
import popreg.demography.projection.Rates;

/**
 * How each municipality differs from the country: its levels of births, deaths and migration, the
 * rates at which people leave it, and its share of those who move.
 */
final class LocalAssumptions {
  /** The weight of the usual age pattern of moves, against the person-years of one sex and age. */
  private static final double PRIOR_PERSONS = 200;

  /**
   * One cell's moves between the municipalities.
   *
   * <p>The arrivals are in proportion to each place's share of the movers, and not numbers.
   */
  static final class Moves {
    final double[] leavingRates;
    final double[] arrivals;

    Moves(int places) {
      leavingRates = new double[places];
      arrivals = new double[places];
    }
  }

  private final int places;
  private final boolean onePlace;
  private final Rates country;
  private final Map<Flow, double[]> levels = new EnumMap<>(Flow.class);
  private final double[] immigrationRates = new double[LocalCohorts.CELLS];
  private final double[] moveRates;
  private final NetMigration net;

  /**
   * Each cohort's usual share of its municipality, which a place's arrivals are in proportion to.
   */
  private final LocalCohorts usualShares;

  /** Estimates them against the country's rates for the first projected year. */
  LocalAssumptions(MunicipalHistory history, Rates country) {
    this.country = country;
    places = history.municipalities().size();
    onePlace = history.isOnePlace();
    List<LocalYear> years = LocalYear.recent(history);
    LocalCohorts residents = history.population(history.baseYear());
    Arrays.setAll(
        immigrationRates,
        cell ->
            LocalCohorts.at(country.immigrants(), cell)
                / Math.max(1, LocalCohorts.sum(residents.across(cell))));
    moveRates =
        moveRates(years.stream().filter(year -> year.total(Flow.MOVES_OUT).isPresent()).toList());
    Map.<Flow, IntToDoubleFunction>of(
            Flow.BIRTHS, cell -> LocalCohorts.at(country.fertility(), cell),
            Flow.DEATHS, cell -> LocalCohorts.at(country.deathRisk(), cell),
            Flow.IMMIGRANTS, cell -> immigrationRates[cell],
            Flow.EMIGRANTS, cell -> LocalCohorts.at(country.emigrationRate(), cell),
            Flow.MOVES_OUT, cell -> moveRates[cell])
        .forEach((flow, pattern) -> levels.put(flow, LocalLevels.of(flow, years, places, pattern)));
    net = new NetMigration(years, history.sizes(), extraDeaths());
    usualShares = usualShares(residents);
  }

  boolean isOnePlace() {
    return onePlace;
  }

  double[] levels(Flow flow) {
    return requireNonNull(levels.get(flow));
  }

  /** The country's rates of leaving a municipality, or the usual ones if moves are not known. */
  private static double[] moveRates(List<LocalYear> years) {
    double[] rates = new double[LocalCohorts.CELLS];
    Arrays.setAll(rates, NetMigration::usualMoves);
    if (years.isEmpty()) {
      return rates;
    }
    double[] movers = new double[rates.length];
    double[] persons = new double[rates.length];
    for (LocalYear year : years) {
      double moves = LocalCohorts.sum(year.total(Flow.MOVES_OUT).orElseThrow());
      double perMover = moves == 0 ? 0 : moves / Math.max(1, year.flows().movers().total());
      for (int cell = 0; cell < rates.length; cell++) {
        movers[cell] += year.weight() * perMover * LocalCohorts.at(year.flows().movers(), cell);
        persons[cell] += year.weight() * LocalCohorts.sum(year.starting().across(cell));
      }
    }
    double usual =
        IntStream.range(0, rates.length).mapToDouble(cell -> rates[cell] * persons[cell]).sum();
    double level = usual > 0 ? LocalCohorts.sum(movers) / usual : 0;
    Arrays.setAll(
        rates,
        cell ->
            (movers[cell] + PRIOR_PERSONS * level * rates[cell]) / (persons[cell] + PRIOR_PERSONS));
    return rates;
  }

  private LocalCohorts extraDeaths() {
    LocalCohorts extra = new LocalCohorts(places);
    for (int cell = 0; cell < LocalCohorts.CELLS; cell++) {
      double risk = LocalCohorts.at(country.deathRisk(), cell);
      Arrays.setAll(extra.across(cell), place -> risk * (levels(Flow.DEATHS)[place] - 1));
    }
    return extra;
  }

  /** The present residents count as one more year, for the sake of a place without a history. */
  private LocalCohorts usualShares(LocalCohorts residents) {
    double[] earlier = net.exposed().totals(PlanningGroup.ALL);
    double[] now = residents.totals(PlanningGroup.ALL);
    LocalCohorts shares = new LocalCohorts(places);
    for (int cell = 0; cell < LocalCohorts.CELLS; cell++) {
      double[] exposed = net.exposed().across(cell);
      double[] present = residents.across(Math.max(cell - 1, cell - LocalCohorts.age(cell)));
      Arrays.setAll(
          shares.across(cell),
          place ->
              now[place] > 0
                  ? (exposed[place] + present[place]) / (earlier[place] + now[place])
                  : 0);
    }
    return shares;
  }

  /**
   * Each place's weight in the sharing of a cell's immigrants, when the places have these sizes.
   */
  double[] immigration(int cell, double[] sizes) {
    double[] level = levels(Flow.IMMIGRANTS);
    double[] weights = new double[places];
    Arrays.setAll(weights, place -> level[place] * usualShares.across(cell)[place] * sizes[place]);
    return weights;
  }

  /**
   * A place's arrivals are its departures plus its net gain, less what migration abroad explains of
   * that gain. They grow with the place, but not with one cohort, so that a town's students do not
   * depend on its schoolchildren.
   */
  Moves moves(int cell, int horizon, double[] sizes) {
    Moves moves = new Moves(places);
    double[] gains = net.rates(cell, horizon);
    double[] leaving = levels(Flow.MOVES_OUT);
    double[] immigration = levels(Flow.IMMIGRANTS);
    double[] emigration = levels(Flow.EMIGRANTS);
    double emigrationRate = LocalCohorts.at(country.emigrationRate(), cell);
    for (int place = 0; place < places && !onePlace; place++) {
      double out = moveRates[cell] * leaving[place];
      double abroad =
          immigrationRates[cell] * (immigration[place] - 1)
              - emigrationRate * (emigration[place] - 1);
      double in = out + gains[place] - abroad;
      moves.leavingRates[place] = Math.min(1, out + Math.max(0, -in));
      moves.arrivals[place] = Math.max(0, in) * usualShares.across(cell)[place] * sizes[place];
    }
    return moves;
  }
}
