package popreg.demography.municipal;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;
import popreg.demography.counts.AnnualRegister;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counted;
import popreg.demography.counts.Counts;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.projection.Cohorts;
import popreg.demography.projection.DisclosedCounts;
import popreg.demography.projection.PopulationHistory;
import popreg.demography.projection.RegisterYears;
import popreg.register.Sex;

/**
 * Reads the municipalities' history from a register. Every count goes through disclosure control
 * first, and a municipality exists only if a disclosed count says that someone lives there.
 */
public final class MunicipalRegister {
  private record Cell(String municipality, Sex sex, int age) {}

  private final RegisterYears registers;
  private final DisclosedCounts disclosed;
  private final Map<String, Integer> places = new HashMap<>();

  public MunicipalRegister(RegisterYears registers, Disclosure disclosure) {
    this.registers = registers;
    disclosed = new DisclosedCounts(disclosure);
  }

  /**
   * The history that goes with the country's, far enough back for a back-test of this many years.
   */
  public MunicipalHistory history(PopulationHistory country, int testedYears) {
    int firstYear = country.base().year() - testedYears - MunicipalHistory.MAX_YEARS;
    Map<Integer, Map<Cell, Double>> residents = new TreeMap<>();
    registers.years().stream()
        .filter(year -> year >= firstYear)
        .forEach(year -> residents.put(year, residents(year)));
    List<String> municipalities =
        residents.values().stream()
            .flatMap(cells -> cells.keySet().stream())
            .map(Cell::municipality)
            .distinct()
            .sorted()
            .toList();
    Map<String, String> counties = new HashMap<>();
    for (String code : municipalities) {
      places.put(code, places.size());
      registers.regions().county(code).ifPresent(county -> counties.put(code, county.code()));
    }
    Map<Integer, LocalCohorts> populations = new TreeMap<>();
    Map<Integer, ObservedFlows> flows = new TreeMap<>();
    residents.forEach(
        (year, cells) -> {
          LocalCohorts population = new LocalCohorts(places.size());
          cells.forEach(
              (cell, persons) ->
                  population.add(
                      requireNonNull(places.get(cell.municipality)), cell.sex, cell.age, persons));
          populations.put(year, population);
          if (residents.containsKey(year - 1)) {
            flows.put(year, flows(year));
          }
        });
    return new MunicipalHistory(
        municipalities,
        counties,
        country,
        populations,
        flows,
        !registers.regions().publishesWholeCountry());
  }

  private static Cell cell(String municipality, Counted row, Column age) {
    return new Cell(
        municipality, row.sex(), Math.max(0, Math.min(Cohorts.TOP_AGE, row.number(age))));
  }

  /**
   * Each municipality's cells are scaled to its own disclosed total, or their noise would pass for
   * migration.
   */
  private Map<Cell, Double> residents(int year) {
    Counts residents = registers.counts(AnnualRegister.POPULATION, year);
    Map<String, Double> totals = new HashMap<>();
    disclosed.count(
        residents, List.of(Column.MUNICIPALITY), row -> row.text(Column.MUNICIPALITY), totals::put);
    // Sorted, so that the sums do not depend on the order of the rows.
    Map<Cell, Double> cells =
        new TreeMap<>(
            Comparator.comparing(Cell::municipality)
                .thenComparing(Cell::sex)
                .thenComparing(Cell::age));
    disclosed.count(
        residents,
        List.of(Column.MUNICIPALITY, Column.SEX, Column.AGE),
        row -> cell(row.text(Column.MUNICIPALITY), row, Column.AGE),
        cells::put);
    cells.keySet().removeIf(cell -> !totals.containsKey(cell.municipality));
    Map<String, Double> sums = new HashMap<>();
    cells.forEach((cell, persons) -> sums.merge(cell.municipality, persons, Double::sum));
    cells.replaceAll(
        (cell, persons) ->
            persons
                * (requireNonNull(totals.get(cell.municipality))
                    / requireNonNull(sums.get(cell.municipality))));
    return cells;
  }

  /** In a register of an area, a move from or to somewhere outside it is migration. */
  private ObservedFlows flows(int year) {
    Map<Flow, double[]> totals = new EnumMap<>(Flow.class);
    Map.of(
            Flow.BIRTHS, AnnualRegister.BIRTHS,
            Flow.DEATHS, AnnualRegister.DEATHS,
            Flow.IMMIGRANTS, AnnualRegister.IMMIGRATIONS,
            Flow.EMIGRANTS, AnnualRegister.EMIGRATIONS)
        .forEach(
            (flow, register) ->
                disclosed.count(
                    registers.counts(register, year),
                    List.of(Column.MUNICIPALITY),
                    row -> row.text(Column.MUNICIPALITY),
                    adding(flow, totals)));
    Counts moves = registers.counts(AnnualRegister.MOVES, year);
    List<Column> ends = List.of(Column.BEFORE_MUNICIPALITY, Column.MUNICIPALITY);
    disclosed.count(moves, ends, row -> end(row, Flow.MOVES_OUT), adding(Flow.MOVES_OUT, totals));
    if (!registers.regions().publishesWholeCountry()) {
      for (Flow flow : List.of(Flow.IMMIGRANTS, Flow.EMIGRANTS)) {
        disclosed.count(moves, ends, row -> end(row, flow), adding(flow, totals));
      }
    }
    Cohorts movers = new Cohorts(Cohorts.TOP_AGE);
    disclosed.count(
        moves,
        List.of(Column.BORDER, Column.SEX, Column.AGE_AT_YEAR_END),
        row ->
            row.text(Column.BORDER).equals("within_municipality")
                ? null
                : cell("", row, Column.AGE_AT_YEAR_END),
        (Cell cell, double persons) -> movers.add(Cohorts.Group.of(cell.sex), cell.age, persons));
    return new ObservedFlows(totals, movers);
  }

  /**
   * The municipality for which these moves are the flow, or null if they are another flow or none.
   */
  private @Nullable String end(Counted moves, Flow flow) {
    String from = moves.text(Column.BEFORE_MUNICIPALITY);
    String to = moves.text(Column.MUNICIPALITY);
    Flow kind =
        !registers.regions().isPublished(from)
            ? Flow.IMMIGRANTS
            : !registers.regions().isPublished(to) ? Flow.EMIGRANTS : Flow.MOVES_OUT;
    return kind != flow || from.equals(to) ? null : kind == Flow.IMMIGRANTS ? to : from;
  }

  private ObjDoubleConsumer<String> adding(Flow flow, Map<Flow, double[]> totals) {
    double[] byPlace = totals.computeIfAbsent(flow, unused -> new double[places.size()]);
    return (municipality, events) -> {
      Integer place = places.get(municipality);
      if (place != null) {
        byPlace[place] += events;
      }
    };
  }
}
