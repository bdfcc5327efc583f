package popreg.demography.lifetable;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.region.Region;
import popreg.demography.region.Regions;
import popreg.language.Notes;
import popreg.register.Sex;

/** The life tables of one period: which strata get them, and whose old-age risks each uses. */
public final class PeriodTables {
  private static final Stratum COUNTRY = Stratum.everyoneIn(Region.COUNTRY);

  private static final String CARRIED = " " + Notes.of("life.education_carried");

  private static final String UNEVEN = " " + Notes.of("life.education_uneven");

  private final String period;
  private final List<MortalityYear> years;
  private final Regions regions;
  private final Disclosure disclosure;
  private final Map<Stratum, Map<Sex, MortalityTallies>> strata =
      new TreeMap<>(Comparator.comparing(Stratum::region).thenComparing(Stratum::group));
  private final Map<Stratum, OldAgeRisks> fitted = new HashMap<>();

  /** The period is one year or five. */
  PeriodTables(String period, List<MortalityYear> years, Regions regions, Disclosure disclosure) {
    this.period = period;
    this.disclosure = disclosure;
    this.years = years;
    this.regions = regions;
    boolean byEducation = years.stream().allMatch(MortalityYear::isByEducation);
    for (MortalityYear year : years) {
      year.strata()
          .forEach(
              (stratum, bySex) -> {
                if (hasTables(stratum) && (byEducation || !stratum.isByEducation())) {
                  strata
                      .computeIfAbsent(stratum, unused -> MortalityYear.bothSexes())
                      .forEach((sex, sum) -> sum.addAll(requireNonNull(bySex.get(sex))));
                }
              });
    }
  }

  private boolean isOneYear() {
    return years.size() == 1;
  }

  private boolean hasTables(Stratum stratum) {
    if (isOneYear()) {
      return stratum.region().equals(Region.COUNTRY);
    }
    return !stratum.isByEducation()
        || (stratum.born().equals(Stratum.NATIVE_BORN) && stratum.household().isEmpty());
  }

  /** The same period's tables, from counts that are disclosed in another way. */
  public PeriodTables under(Disclosure other) {
    return new PeriodTables(period, years, regions, other);
  }

  /** In order of region, group and sex. A stratum in which no one is counted has none. */
  public List<TableWithTallies> all() {
    List<TableWithTallies> all = new ArrayList<>();
    strata.forEach(
        (stratum, bySex) -> {
          Map<Sex, MortalityCounts> counts = counts(stratum);
          if (stratum.equals(COUNTRY)
              || !counts.values().stream().allMatch(MortalityCounts::isEmpty)) {
            for (LifeTable table : tables(stratum, counts)) {
              all.add(
                  new TableWithTallies(
                      stratum, table.under(disclosure), tallies(stratum, table.sex())));
            }
          }
        });
    return all;
  }

  private MortalityTallies tallies(Stratum stratum, Sex sex) {
    return requireNonNull(requireNonNull(strata.get(stratum)).get(sex));
  }

  private List<LifeTable> tables(Stratum stratum, Map<Sex, MortalityCounts> counts) {
    LifeTable.Scope scope = new LifeTable.Scope(period, stratum.region().code(), stratum.group());
    if (stratum.equals(COUNTRY)) {
      return LifeTables.of(scope, counts);
    }
    if (!stratum.isByEducation()) {
      return LifeTables.of(scope, counts, oldAge(stratum), 0);
    }
    String carried = years.stream().anyMatch(MortalityYear::isEducationCarried) ? CARRIED : "";
    String uneven =
        years.stream().anyMatch(MortalityYear::isEducationUneven)
                && !stratum.education().equals(Stratum.ALL_LEVELS)
            ? UNEVEN
            : "";
    int open = LifeTables.EDUCATION_OPEN_AGE;
    return LifeTables.byEducation(scope, counts, oldAge(stratum)).stream()
        .map(table -> table.openAt(open, tallies(stratum, table.sex()).at(open, true, disclosure)))
        .map(table -> table.withNote((table.note() + uneven + carried).strip()))
        .toList();
  }

  private Map<Sex, MortalityCounts> counts(Stratum stratum) {
    Map<Sex, MortalityCounts> counts = new EnumMap<>(Sex.class);
    strata
        .getOrDefault(stratum, Map.of())
        .forEach((sex, tallies) -> counts.put(sex, tallies.counts(disclosure)));
    return counts;
  }

  /** Apart from the country's own, five-year tables are regional, and so is what they borrow. */
  private OldAgeRisks oldAge(Stratum stratum) {
    OldAgeRisks risks = fitted.get(stratum);
    if (risks != null) {
      return risks;
    }
    Region region = stratum.region();
    if (stratum.equals(COUNTRY)) {
      risks =
          OldAgeRisks.of(isOneYear() ? Smoothing.NATIONAL : Smoothing.REGIONAL, counts(stratum));
    } else {
      Stratum wider = wider(stratum);
      boolean usesCountys =
          region.level() == Region.Level.MUNICIPALITY
              && !regions.isLargeCity(region)
              && !wider.equals(COUNTRY);
      risks = usesCountys ? oldAge(wider) : oldAge(wider).ofPart(stratum.name(), counts(stratum));
    }
    fitted.put(stratum, risks);
    return risks;
  }

  private Stratum wider(Stratum stratum) {
    return stratum.isByEducation()
        ? stratum.wider()
        : Stratum.everyoneIn(regions.above(stratum.region()));
  }
}
