package popreg.demography.lifetable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import popreg.demography.counts.AnnualRegister;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counted;
import popreg.demography.counts.Counts;
import popreg.demography.counts.ListedCounts;
import popreg.demography.counts.SealedYears;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.region.Regions;
import popreg.kafka.mapping.LifeTableMapping;
import popreg.register.Sex;
import popreg.register.figures.Tally;

/** Which tables a register gets, on counts that are the same every year. */
class RegisterTablesTest {
  private static final List<Column> COLUMNS =
      List.of(
          Column.MUNICIPALITY,
          Column.SEX,
          Column.AGE,
          Column.AGE_AT_YEAR_END,
          Column.DAYS_LIVED,
          Column.EDUCATION,
          Column.LATEST_EDUCATION,
          Column.BORN,
          Column.HOUSEHOLD_TYPE);

  /** Men who are alike, so many at each age, with the old men's death risks times a factor. */
  private record Group(String municipality, String education, int size, double factor) {}

  private static final List<Group> GROUPS =
      List.of(
          new Group("0180", "compulsory", 4000, 1.2),
          new Group("0114", "post_secondary", 2000, 0.8),
          new Group("0115", "post_secondary", 1000, 0.6),
          new Group("0380", "upper_secondary", 1, 0),
          new Group("unknown", "compulsory", 10, 1));

  /** The years 2014-2019, with education in these. */
  private record Years(Set<Integer> educated) implements SealedYears {
    @Override
    public List<Integer> years() {
      return IntStream.rangeClosed(2014, 2019).boxed().toList();
    }

    @Override
    public Regions regions() {
      return new Regions("SE", List.of());
    }

    @Override
    public Counts counts(AnnualRegister register, int year) {
      List<Counted> rows = new ArrayList<>();
      for (Group group : GROUPS) {
        for (int age = 0; age <= (register == AnnualRegister.BIRTHS ? 0 : 102); age++) {
          long count =
              register == AnnualRegister.DEATHS
                  ? Math.round(group.size() * group.factor() * new PerksCurve(0.35, 0.3).risk(age))
                  : group.size();
          String own =
              educated.contains(register.isStock() ? year : year - 1) ? group.education() : "";
          String latest = educated.contains(year - 1) ? group.education() : own;
          if (count > 0) {
            rows.add(
                new Counted(
                    COLUMNS,
                    List.of(
                        group.municipality(),
                        "M",
                        "" + age,
                        "" + age,
                        "0",
                        own,
                        latest,
                        "native_born",
                        "single_older_children"),
                    new Tally(count, 0)));
          }
        }
      }
      return new ListedCounts(rows);
    }
  }

  private static Map<String, LifeTable> tables(Integer... educated) {
    Map<String, LifeTable> tables = new LinkedHashMap<>();
    RegisterTables.of(new Years(Set.of(educated)), Disclosure.EXACT)
        .forEachPeriod(
            period ->
                period.stream()
                    .map(TableWithTallies::table)
                    .filter(table -> table.sex() == Sex.M)
                    .forEach(table -> tables.put(table.key().replace("/M", ""), table)));
    return tables;
  }

  private static final Map<String, LifeTable> ALL = tables(2014, 2015, 2016, 2017, 2018, 2019);

  private static Double risk(String table, int age) {
    return ALL.get(table).rows().stream()
        .filter(row -> row.age() == age)
        .findFirst()
        .orElseThrow()
        .risk();
  }

  private static boolean isObserved(String table, int age) {
    return ALL.get(table).rows().stream()
        .anyMatch(row -> row.age() == age && row.risk() == row.counts().deathRisk().orElseThrow());
  }

  @Test
  void withoutFactsTheCountryHasEveryYearAndEachRegionFive() {
    assertThat(tables().keySet())
        .containsExactly(
            "2015/00/all",
            "2015-2019/00/all",
            "2015-2019/01/all",
            "2015-2019/0114/all",
            "2015-2019/0115/all",
            "2015-2019/0180/all",
            "2015-2019/03/all",
            "2015-2019/0380/all",
            "2016/00/all",
            "2017/00/all",
            "2018/00/all",
            "2019/00/all");
  }

  @Test
  void fiveYearsSumTheirCounts() {
    AgeCounts one = ALL.get("2019/00/all").rows().get(80).counts();

    assertThat(ALL.get("2015-2019/00/all").rows().get(80).counts())
        .isEqualTo(new AgeCounts(5 * 7011, 5 * one.deaths(), 5 * one.deathsAfterBirthday()));
  }

  @ParameterizedTest(name = "{0} from {1}")
  @CsvSource({
    "2019/00/all, 95",
    "2015-2019/00/all, 95",
    "2015-2019/01/all, 90",
    "2015-2019/0114/all, 90",
    "2019/00/compulsory, 95",
    "2015-2019/01/compulsory+native_born, 90"
  })
  void eachKindOfTableIsSmoothedFromItsOwnAge(String table, int age) {
    assertThat(List.of(isObserved(table, age - 1), isObserved(table, age)))
        .containsExactly(true, false);
  }

  @Test
  void aMunicipalityHasItsCountysRisksUnlessItIsALargeCity() {
    double county = risk("2015-2019/01/all", 92);

    assertThat(List.of(risk("2015-2019/0114/all", 92), risk("2015-2019/0115/all", 92)))
        .containsOnly(county);
    assertThat(risk("2015-2019/0180/all", 92)).isGreaterThan(county);
    assertThat(ALL.get("2015-2019/0114/all").note()).isEmpty();
  }

  @Test
  void aSparseRegionBorrowsAndWarns() {
    assertThat(ALL.get("2015-2019/0380/all").note())
        .isEqualTo(
            "Uncertain: fewer than 100 deaths. Too few deaths at ages 80-100 to fit: risks from 90 are borrowed from the country.");
    assertThat(ALL.get("2015-2019/0380/all").isMade()).isTrue();
  }

  @Test
  void aTableByEducationRunsFrom30ToAnOpenAge() {
    LifeTable table = ALL.get("2019/00/compulsory+native_born+single");
    List<Long> deaths = IntStream.range(0, 66).mapToObj(table::tableDeaths).toList();

    assertThat(table.rows()).hasSize(66);
    assertThat(table.rows().get(0))
        .extracting(LifeTable.Row::age, LifeTable.Row::survivors)
        .containsExactly(30, 100_000L);
    assertThat(table.rows().get(65))
        .extracting(LifeTable.Row::risk, row -> row.counts().meanPopulation())
        .containsExactly(1.0, 8 * 4010.0);
    assertThat(deaths.stream().mapToLong(Long::longValue).sum()).isEqualTo(100_000);
    assertThat(table.rows().stream().mapToDouble(LifeTable.Row::yearsLived).sum() / 100_000)
        .isCloseTo(table.lifeExpectancy(), within(1e-9));
    assertThat(deaths.get(table.modalAge() - 30))
        .isEqualTo(Collections.max(deaths.subList(0, 65)))
        .isLessThan(deaths.get(65));
  }

  @Test
  void oneWithUnder100DeathsIsWithheldAndKeepsItsCounts() {
    LifeTable table = ALL.get("2019/00/upper_secondary");

    assertThat(table.isWithheld()).isTrue();
    assertThat(LifeTableMapping.fromAvro(LifeTableMapping.toAvro(table, 1)).isWithheld()).isTrue();
    assertThat(table.rows())
        .allMatch(
            row ->
                row.risk() == null
                    && row.expectancy() == null
                    && row.counts().meanPopulation() >= 1);
  }

  @Test
  void educationIsNeededAtTheYearEndBeforeAndIsCarriedUntilTheYearHasItsOwn() {
    Map<String, LifeTable> tables = tables(2017, 2018);

    assertThat(tables.keySet())
        .filteredOn(
            key -> key.endsWith("/compulsory") || key.endsWith("/01/compulsory+native_born"))
        .containsExactly("2018/00/compulsory", "2019/00/compulsory");
    assertThat(tables.get("2018/00/compulsory").note()).isEmpty();
    assertThat(tables.get("2019/00/compulsory").note()).startsWith("Provisional");
    assertThat(tables.get("2019/00/compulsory").rows())
        .isEqualTo(ALL.get("2019/00/compulsory").rows());
  }
}
