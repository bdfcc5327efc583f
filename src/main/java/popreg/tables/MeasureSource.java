package popreg.tables;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import popreg.demography.counts.Column;
import popreg.demography.measure.Indicator;
import popreg.demography.measure.LifeExpectancies;
import popreg.demography.measure.MeasureValue;
import popreg.demography.measure.Measures;
import popreg.demography.region.Region;
import popreg.register.Sex;

/** The demographic measures that are not by age. */
final class MeasureSource extends Source {
  private static final String BOTH_SEXES = "all";

  static final List<Variable> VARIABLES =
      List.of(
          Variables.OWN_REGION,
          Variable.oneOf(Column.SEX, BOTH_SEXES, Sex.F.code(), Sex.M.code())
              .defaultingTo(BOTH_SEXES));
  static final Variable INDICATORS =
      Variable.oneOf(
          Column.MEASURE, Stream.of(Indicator.values()).filter(each -> !unit(each).isEmpty()));

  MeasureSource(Tables tables) {
    super(tables);
  }

  @Override
  public List<String> periods() {
    return texts(tables.registers().years().stream());
  }

  @Override
  void read(String period, Tabulation into) {
    int year = Integer.parseInt(period);
    Map<String, List<MeasureValue>> measures = measures(period);
    measures.forEach((region, values) -> add(period, region, values, into));
    // Life tables are slow to make, so only those that the query needs are made.
    if (LifeExpectancies.INDICATORS.stream()
        .noneMatch(each -> into.keeps(Column.MEASURE, each.code()))) {
      return;
    }
    String country = Region.COUNTRY.code();
    LifeExpectancies expectancies = new LifeExpectancies(tables.registers(), tables.disclosure());
    if (into.keeps(Column.REGION, country)) {
      add(
          period,
          country,
          tables.cached(
              List.of(LifeExpectancies.class, year, country), () -> expectancies.ofCountry(year)),
          into);
    }
    if (measures.keySet().stream()
        .anyMatch(code -> !code.equals(country) && into.keeps(Column.REGION, code))) {
      tables
          .cached(List.of(LifeExpectancies.class, year), () -> expectancies.ofRegions(year))
          .forEach(
              (region, values) ->
                  add(
                      period,
                      region.code(),
                      measures.containsKey(region.code()) ? values : List.of(),
                      into));
    }
  }

  private static void add(
      String period, String region, List<MeasureValue> values, Tabulation into) {
    for (MeasureValue value :
        into.keeps(Column.REGION, region) ? values : List.<MeasureValue>of()) {
      String measure = value.indicator().code();
      String sex = Objects.toString(value.sex(), BOTH_SEXES);
      if (into.keeps(Column.MEASURE, measure) && into.keeps(Column.SEX, sex)) {
        into.add(
            Map.of(Column.REGION, region, Column.SEX, sex, Column.MEASURE, measure), value.value());
        into.note(period + ", " + region, value.note());
      }
    }
  }

  private Map<String, List<MeasureValue>> measures(String year) {
    return tables.cached(
        List.of(Measures.class, year),
        () -> {
          Map<String, List<MeasureValue>> all = new TreeMap<>();
          Measures.forEachRegion(
              tables.registers(),
              Integer.parseInt(year),
              tables.disclosure(),
              (region, values) ->
                  all.put(
                      region.code(),
                      values.stream().filter(value -> value.age() == null).toList()));
          return all;
        });
  }

  @Override
  Set<String> values(String period, Column column) {
    return column.equals(Column.REGION) ? measures(period).keySet() : Set.of();
  }

  @Override
  boolean isCount() {
    return false;
  }

  @Override
  public int decimals(String content) {
    return tables.disclosure().isExact() ? 6 : 2;
  }

  @Override
  String unit(String content) {
    return unit(Indicator.valueOf(content.toUpperCase(Locale.ROOT)));
  }

  /** Empty for a measure that is given by age. */
  private static String unit(Indicator indicator) {
    return switch (indicator) {
      case POPULATION,
          MEAN_POPULATION,
          BIRTHS,
          DEATHS,
          POPULATION_GROWTH,
          NATURAL_INCREASE,
          NET_MIGRATION,
          NET_IMMIGRATION,
          BIRTHS_TO_UNKNOWN_MOTHERS ->
          "persons";
      case MEAN_AGE,
          MEDIAN_AGE,
          LIFE_EXPECTANCY_AT_BIRTH,
          LIFE_EXPECTANCY_AT_30,
          LIFE_EXPECTANCY_AT_65 ->
          "years";
      case DENSITY -> "per_km2";
      case CRUDE_BIRTH_RATE, CRUDE_DEATH_RATE, INFANT_MORTALITY -> "per_1000";
      case TOTAL_FERTILITY,
          TOTAL_FERTILITY_BY_AGE_AT_EVENT,
          FERTILITY_ORDER_1,
          FERTILITY_ORDER_2,
          FERTILITY_ORDER_3,
          FERTILITY_ORDER_4_PLUS,
          GROSS_REPRODUCTION,
          NET_REPRODUCTION ->
          "per_woman";
      case DEATH_RATE_BY_AGE_AT_EVENT,
          DEATH_RATE_BY_AGE_AT_YEAR_END,
          FERTILITY_RATE_BY_AGE_AT_EVENT,
          FERTILITY_RATE_BY_AGE_AT_YEAR_END ->
          "";
    };
  }
}
