package popreg.demography.measure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import popreg.demography.counts.SealedYears;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.lifetable.LifeTable;
import popreg.demography.lifetable.PeriodTables;
import popreg.demography.lifetable.RegisterTables;
import popreg.demography.lifetable.TableWithTallies;
import popreg.demography.region.Region;
import popreg.language.Notes;

/** Life expectancy at birth, at 30 and at 65, as measures of a year. They are headline measures. */
public final class LifeExpectancies {
  private static final Map<Indicator, Integer> AGES =
      new TreeMap<>(
          Map.of(
              Indicator.LIFE_EXPECTANCY_AT_BIRTH, 0,
              Indicator.LIFE_EXPECTANCY_AT_30, 30,
              Indicator.LIFE_EXPECTANCY_AT_65, 65));

  public static final Set<Indicator> INDICATORS = Set.copyOf(AGES.keySet());

  private final RegisterTables tables;
  private final Disclosure disclosure;

  public LifeExpectancies(SealedYears sealedYears, Disclosure disclosure) {
    tables = RegisterTables.fromBirth(sealedYears, disclosure);
    this.disclosure = disclosure;
  }

  /** The decimals of a protected life expectancy. */
  public static int decimals(boolean ofWholeCountry) {
    return ofWholeCountry ? 2 : 1;
  }

  /** From the year's own life tables. */
  public List<MeasureValue> ofCountry(int year) {
    return values(year, year).getOrDefault(Region.COUNTRY, List.of());
  }

  /**
   * The counties' and municipalities', from the tables of the five years that end with this one.
   */
  public Map<Region, List<MeasureValue>> ofRegions(int year) {
    Map<Region, List<MeasureValue>> values =
        values(year - RegisterTables.YEARS_IN_A_LONG_PERIOD + 1, year);
    values.remove(Region.COUNTRY);
    return values;
  }

  private Map<Region, List<MeasureValue>> values(int first, int last) {
    Map<Region, List<MeasureValue>> values = new TreeMap<>();
    PeriodTables period = tables.period(first, last).orElse(null);
    if (period == null) {
      return values;
    }
    Map<Disclosure, Map<String, LifeTable>> made = new HashMap<>();
    List<TableWithTallies> all = period.all();
    made.put(disclosure, byKey(all));
    for (TableWithTallies each : all) {
      Region region = each.stratum().region();
      LifeTable table = each.table();
      Function<Disclosure, Optional<LifeTable>> under =
          way ->
              Optional.ofNullable(
                  made.computeIfAbsent(way, unused -> byKey(period.under(way).all()))
                      .get(table.key()));
      String note =
          Notes.join(
              first == last ? "" : Notes.of("life.period", table.scope().period()), table.note());
      AGES.forEach(
          (indicator, age) ->
              disclosure
                  .headline(
                      each.tallies().deaths().from(age),
                      decimals(region.equals(Region.COUNTRY)),
                      way ->
                          under
                              .apply(way)
                              .map(found -> found.lifeExpectancy(age))
                              .orElse(OptionalDouble.empty()))
                  .ifPresent(
                      years ->
                          values
                              .computeIfAbsent(region, unused -> new ArrayList<>())
                              .add(new MeasureValue(indicator, table.sex(), null, years, note))));
    }
    return values;
  }

  private static Map<String, LifeTable> byKey(List<TableWithTallies> all) {
    return all.stream()
        .map(TableWithTallies::table)
        .collect(Collectors.toMap(LifeTable::key, table -> table));
  }
}
