package popreg.demography.measure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import popreg.demography.counts.AnnualRegister;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counted;
import popreg.demography.counts.SealedYears;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.measure.RegionYear.Term;
import popreg.demography.region.Region;
import popreg.demography.region.Regions;
import popreg.register.Address;

/** Counts a year's registers into the country, its counties and its municipalities. */
final class YearCounts {
  /** Under this age in days, a death is an infant's. */
  private static final int INFANT_DAYS = 365;

  /** The age under which a term that is not split by age is kept. */
  private static final int ANY_AGE = 0;

  private final SealedYears sealedYears;
  private final NavigableMap<Region, RegionYear> byRegion = new TreeMap<>();
  private final Map<String, List<Region>> municipalities = new TreeMap<>();

  /** Counts one year. If the year is not whole, only its closing population is counted. */
  YearCounts(SealedYears sealedYears, int year) {
    this.sealedYears = sealedYears;
    byRegion.put(Region.COUNTRY, new RegionYear());
    count(
        AnnualRegister.POPULATION,
        year,
        List.of(Column.AGE),
        (region, row) -> region.add(Term.CLOSING, row.number(Column.AGE), row));
    if (!sealedYears.isWhole(year)) {
      return;
    }
    count(
        AnnualRegister.POPULATION,
        year - 1,
        List.of(Column.AGE),
        (region, row) -> region.add(Term.OPENING, row.number(Column.AGE), row));
    count(
        AnnualRegister.BIRTHS,
        year,
        List.of(Column.MOTHER_AGE, Column.MOTHER_AGE_AT_YEAR_END, Column.BIRTH_ORDER),
        YearCounts::addBirths);
    count(
        AnnualRegister.DEATHS,
        year,
        List.of(Column.AGE, Column.AGE_AT_YEAR_END, Column.DAYS_LIVED),
        YearCounts::addDeaths);
    count(
        AnnualRegister.IMMIGRATIONS,
        year,
        List.of(),
        (region, row) -> region.add(Term.IMMIGRATIONS, ANY_AGE, row));
    count(
        AnnualRegister.EMIGRATIONS,
        year,
        List.of(),
        (region, row) -> region.add(Term.EMIGRATIONS, ANY_AGE, row));
    sealedYears
        .counts(AnnualRegister.MOVES, year)
        .count(
            List.of(Column.BEFORE_MUNICIPALITY, Column.MUNICIPALITY, Column.SEX), this::addMoves);
  }

  private void count(
      AnnualRegister register, int year, List<Column> more, BiConsumer<RegionYear, Counted> add) {
    List<Column> by = new ArrayList<>(List.of(Column.MUNICIPALITY, Column.SEX));
    by.addAll(more);
    sealedYears
        .counts(register, year)
        .count(
            by,
            row ->
                containing(row.text(Column.MUNICIPALITY))
                    .forEach(region -> add.accept(of(region), row)));
  }

  private static void addBirths(RegionYear region, Counted row) {
    region.add(Term.BIRTHS, ANY_AGE, row);
    if (!row.has(Column.MOTHER_AGE)) {
      region.add(Term.BIRTHS_TO_UNKNOWN_MOTHERS, ANY_AGE, row);
      return;
    }
    int atYearEnd = Fertility.countedAge(row.number(Column.MOTHER_AGE_AT_YEAR_END));
    region.add(
        Term.BIRTHS_BY_AGE_AT_EVENT, Fertility.countedAge(row.number(Column.MOTHER_AGE)), row);
    region.add(Term.BIRTHS_BY_AGE_AT_YEAR_END, atYearEnd, row);
    if (row.has(Column.BIRTH_ORDER)) {
      Term order =
          switch (row.number(Column.BIRTH_ORDER)) {
            case 1 -> Term.FIRST_BIRTHS;
            case 2 -> Term.SECOND_BIRTHS;
            case 3 -> Term.THIRD_BIRTHS;
            default -> Term.LATER_BIRTHS;
          };
      region.add(order, atYearEnd, row);
    }
  }

  private static void addDeaths(RegionYear region, Counted row) {
    int age = row.number(Column.AGE);
    int atYearEnd = row.number(Column.AGE_AT_YEAR_END);
    region.add(Term.DEATHS, age, row);
    region.add(Term.DEATHS_BY_AGE_AT_YEAR_END, atYearEnd, row);
    if (age == atYearEnd) {
      region.add(Term.DEATHS_AFTER_BIRTHDAY, age, row);
    }
    if (age == 0 && row.number(Column.DAYS_LIVED) < INFANT_DAYS) {
      region.add(Term.INFANT_DEATHS, age, row);
    }
  }

  /** A move counts for the regions whose border it crosses. */
  private void addMoves(Counted row) {
    List<Region> from = containing(row.text(Column.BEFORE_MUNICIPALITY));
    List<Region> to = containing(row.text(Column.MUNICIPALITY));
    from.stream()
        .filter(region -> !to.contains(region))
        .forEach(region -> of(region).add(Term.MOVES_OUT, ANY_AGE, row));
    to.stream()
        .filter(region -> !from.contains(region))
        .forEach(region -> of(region).add(Term.MOVES_IN, ANY_AGE, row));
  }

  private List<Region> containing(String municipality) {
    return municipalities.computeIfAbsent(municipality, sealedYears.regions()::containing);
  }

  private RegionYear of(Region region) {
    return byRegion.computeIfAbsent(region, unused -> new RegionYear());
  }

  NavigableMap<Region, RegionYear> byRegion() {
    return byRegion;
  }

  /**
   * Each region's area in square kilometres: the sum of its municipalities', inhabited or not. A
   * region has none if anyone was counted in a municipality whose area is not known.
   */
  Map<Region, Double> areas(Disclosure disclosure) {
    Regions regions = sealedYears.regions();
    Map<Region, Double> areas = new HashMap<>();
    for (String municipality : regions.listed()) {
      regions
          .area(municipality)
          .ifPresent(
              area ->
                  regions
                      .containing(municipality)
                      .forEach(region -> areas.merge(region, area, Double::sum)));
    }
    municipalities.forEach(
        (municipality, containing) -> {
          RegionYear counted = byRegion.get(regions.municipality(municipality));
          if (regions.area(municipality).isEmpty()
              && counted != null
              && !counted.isEmpty(disclosure)
              && !municipality.equals(Address.UNKNOWN_MUNICIPALITY)) {
            containing.forEach(areas::remove);
          }
        });
    return areas;
  }
}
