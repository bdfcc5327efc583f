package popreg.tables;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.flash.FlashEstimate;
import popreg.demography.flash.FlowModel;
import popreg.demography.flash.PopulationModel;
import popreg.demography.flash.Triangle;
import popreg.demography.flash.Vintages;
import popreg.register.figures.Measure;
import popreg.register.figures.Tally;
import popreg.warehouse.KnownCounts;

/** One region's flash estimates. Every count is disclosed before anything is worked out from it. */
final class RegionFlash {
  private static final List<Measure> ARRIVING =
      List.of(Measure.BIRTHS, Measure.IMMIGRATIONS, Measure.MOVES_IN);
  private static final List<Measure> LEAVING =
      List.of(Measure.DEATHS, Measure.EMIGRATIONS, Measure.MOVES_OUT);

  private final Vintages vintages;
  private final Disclosure disclosure;
  private final List<KnownCounts.Change> changes;
  private final Map<Measure, FlowModel> flows = new EnumMap<>(Measure.class);
  private final PopulationModel population;

  /** The country's own has no wider one. */
  RegionFlash(
      Vintages vintages,
      Disclosure disclosure,
      List<KnownCounts.Change> changes,
      @Nullable RegionFlash country) {
    this.vintages = vintages;
    this.disclosure = disclosure;
    this.changes = changes;
    for (Measure measure : Stream.concat(ARRIVING.stream(), LEAVING.stream()).toList()) {
      // No move crosses the country's border, so it has no pattern of moves to lend.
      boolean own = country == null || measure == Measure.MOVES_IN || measure == Measure.MOVES_OUT;
      flows.put(
          measure,
          new FlowModel(triangle(measure), own ? null : requireNonNull(country).flow(measure)));
    }
    population =
        new PopulationModel(
            triangle(Measure.POPULATION),
            ARRIVING.stream().map(this::flow).toList(),
            LEAVING.stream().map(this::flow).toList());
  }

  private FlowModel flow(Measure measure) {
    return requireNonNull(flows.get(measure));
  }

  /** A population is the sum of its changes in the period and all before it. */
  private Triangle triangle(Measure measure) {
    Deque<KnownCounts.Change> coming =
        changes.stream()
            .filter(change -> change.measure() == measure)
            .sorted(Comparator.comparing(KnownCounts.Change::period))
            .collect(Collectors.toCollection(ArrayDeque::new));
    List<NavigableMap<LocalDate, Tally>> knownBy = new ArrayList<>();
    NavigableMap<LocalDate, Tally> learned = new TreeMap<>();
    for (int period = 0; period < vintages.periods(); period++) {
      LocalDate start = vintages.start(period);
      if (measure != Measure.POPULATION) {
        learned.clear();
      }
      while (!coming.isEmpty() && !coming.element().period().isAfter(start)) {
        KnownCounts.Change change = coming.remove();
        if (measure == Measure.POPULATION || change.period().equals(start)) {
          learned.merge(change.vintage(), change.tally(), Tally::plus);
        }
      }
      knownBy.add(accumulated(learned));
    }
    return new Triangle(
        vintages,
        (period, step) ->
            disclosure.count(
                requireNonNull(knownBy.get(period).floorEntry(vintages.day(period, step)))
                    .getValue()));
  }

  private static NavigableMap<LocalDate, Tally> accumulated(
      NavigableMap<LocalDate, Tally> learned) {
    NavigableMap<LocalDate, Tally> sums = new TreeMap<>(Map.of(LocalDate.MIN, Tally.ZERO));
    learned.forEach((day, tally) -> sums.put(day, sums.lastEntry().getValue().plus(tally)));
    return sums;
  }

  FlashEstimate of(Measure measure, int period) {
    return measure == Measure.POPULATION ? population.of(period) : flow(measure).of(period);
  }

  /** Of the running year, with whose December the periods must end. */
  FlashEstimate ofYear(Measure measure) {
    int december = vintages.periods() - 1;
    if (measure == Measure.POPULATION) {
      return population.of(december);
    }
    Tally known =
        changes.stream()
            .filter(
                change ->
                    change.measure() == measure
                        && change.period().getYear() == vintages.known().getYear())
            .map(KnownCounts.Change::tally)
            .reduce(Tally.ZERO, Tally::plus);
    return flow(measure).of(Math.max(0, december - 11), december, disclosure.count(known));
  }
}
