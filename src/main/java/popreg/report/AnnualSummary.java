package popreg.report;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import popreg.demography.household.Composition;
import popreg.demography.lifetable.LifeTable;
import popreg.demography.lifetable.RegisterTables;
import popreg.demography.lifetable.TableWithTallies;
import popreg.demography.measure.Indicator;
import popreg.demography.measure.MeasureValue;
import popreg.demography.region.Region;
import popreg.demography.region.Regions;
import popreg.language.Language;
import popreg.register.Sex;
import popreg.register.supplement.Education;
import popreg.tables.Catalogue;
import popreg.tables.Query;
import popreg.tables.Tables;

/**
 * What the report and the headlines show of the annual results, gathered while the files are
 * written.
 */
public final class AnnualSummary {
  private final Regions regions;

  /** The last final year; 0 before there is one. */
  private final int year;

  private final Map<String, LifeTable> ofCountry = new HashMap<>();
  private final Map<Education, List<LifeTable>> byEducation = new EnumMap<>(Education.class);
  private final Map<Region, List<LifeTable>> byCounty = new TreeMap<>();
  private final Map<List<String>, Long> households = new HashMap<>();
  private final Map<Integer, List<MeasureValue>> measures = new HashMap<>();

  AnnualSummary(Tables tables) {
    regions = tables.generation().regions();

    year = tables.registers().years().stream().reduce(0, Math::max);
    Query all = Query.of(Catalogue.HOUSEHOLDS, year == 0 ? List.of() : List.of(year));
    households.putAll(tables.counts(all));
    households.putAll(tables.counts(all.by("type")));
  }

  void add(TableWithTallies made) {
    LifeTable table = made.table();
    Region region = made.stratum().region();
    String group = table.scope().group();
    boolean everyone = group.equals(LifeTable.Scope.EVERYONE);
    if (region.equals(Region.COUNTRY) && everyone) {
      ofCountry.put(table.scope().period() + table.sex(), table);
    } else if (RegisterTables.lastYear(table.scope().period()) != year) {
      return;
    } else if (region.equals(Region.COUNTRY)) {
      Stream.of(Education.values())
          .filter(level -> level.code().equals(group))
          .forEach(
              level -> byEducation.computeIfAbsent(level, unused -> new ArrayList<>()).add(table));
    } else if (region.level() == Region.Level.COUNTY && everyone) {
      byCounty.computeIfAbsent(region, unused -> new ArrayList<>()).add(table);
    }
  }

  void add(int ofYear, Region region, List<MeasureValue> values) {
    if (region.equals(Region.COUNTRY)) {
      measures.put(ofYear, values);
    }
  }

  /** The country's life expectancy at birth in a year, as a headline measure. */
  public Optional<Double> lifeExpectancy(int ofYear, Sex sex) {
    return measure(ofYear, Indicator.LIFE_EXPECTANCY_AT_BIRTH)
        .filter(value -> value.sex() == sex)
        .map(MeasureValue::value)
        .findAny();
  }

  private Stream<MeasureValue> measure(int ofYear, Indicator indicator) {
    return measures.getOrDefault(ofYear, List.of()).stream()
        .filter(value -> value.indicator() == indicator);
  }

  /** The country's table for a whole year. */
  public Optional<LifeTable> lifeTable(int ofYear, Sex sex) {
    return Optional.ofNullable(ofCountry.get(Integer.toString(ofYear) + sex));
  }

  /** The last final year's tables from age 30, women first. */
  public Map<Education, List<LifeTable>> byEducation() {
    return byEducation;
  }

  /** The last five years' tables, women first. */
  public Map<Region, List<LifeTable>> byCounty() {
    return byCounty;
  }

  /** The name, or else the code. */
  public String name(Region region) {
    return regions.name(region, Language.ENGLISH).isEmpty()
        ? region.code()
        : regions.name(region, Language.ENGLISH);
  }

  /** The country's values in the last final year. */
  public List<MeasureValue> measure(Indicator indicator) {
    return measure(year, indicator).toList();
  }

  /** At the end of the last final year. */
  public long households() {
    return households.getOrDefault(List.of(), 0L);
  }

  long households(Composition type) {
    return households.getOrDefault(List.of(type.code()), 0L);
  }
}
