package popreg.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static popreg.register.Draft.annulment;
import static popreg.register.Draft.birth;
import static popreg.register.Draft.death;
import static popreg.register.Draft.move;
import static popreg.register.Draft.notice;
import static popreg.register.Draft.resident;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.annual.SealedRegister;
import popreg.register.Draft;
import popreg.register.supplement.AreaKeyEntry;
import popreg.topology.DrivenRegister;
import popreg.warehouse.OwnAreas;
import popreg.warehouse.TestWarehouse;

/** Stories about the tables of any day, the office's own areas, and couples. */
class AnyDayTest {
  private static final String BASE = "2022-12-31";

  @TempDir Path directory;
  private DrivenRegister register;
  private TestWarehouse warehouse;
  private SealedRegister sealed;

  @BeforeEach
  void open() throws IOException {
    register = new DrivenRegister(directory, "2022-12", 1);
    warehouse = new TestWarehouse(directory);
    sealed = new SealedRegister(directory.resolve("annual"), 2022);
  }

  @AfterEach
  void close() {
    register.close();
    warehouse.close();
    sealed.close();
  }

  private void receive(Draft... drafts) {
    register.receive(drafts);
    sealed.receive(drafts);
  }

  private void sealTheYear() throws IOException {
    register.closeThrough("2024-01-31");
    sealed.sealThrough(2023);
    warehouse.add(register).add(sealed);
  }

  private Tables tables(Precision precision) throws IOException {
    return new Tables(warehouse.add(register).publish(), precision);
  }

  private static Table during(String name, String first, String last, String known) {
    return Catalogue.named(name)
        .on(
            new Days(
                LocalDate.parse(first),
                LocalDate.parse(last),
                known == null ? null : LocalDate.parse(known)));
  }

  private static Table on(String day) {
    return during("population", day, day, null);
  }

  /** The cells that are not zero, each as its codes and its count. */
  private List<String> cells(Table table, String... by) throws IOException {
    Tables tables = tables(Precision.EXACT);
    Table divided = tables.divided(table);
    return tables
        .counts(Query.of(divided, tables.periods(divided, List.of())).by(by))
        .entrySet()
        .stream()
        .map(cell -> String.join(" ", cell.getKey()) + " " + cell.getValue())
        .toList();
  }

  private static AreaKeyEntry entry(
      String municipality, String property, String division, String area) {
    return new AreaKeyEntry(municipality, property, division, area, null, false);
  }

  @Test
  void leapDayChildTurnsOneOnTheFirstOfMarch() throws IOException {
    receive(birth("anna", "2024-02-29"));

    assertThat(cells(on("2024-02-28"), "age")).isEmpty();
    assertThat(cells(on("2025-02-28"), "age")).containsExactly("0 1");
    assertThat(cells(on("2025-03-01"), "age")).containsExactly("1 1");
  }

  @Test
  void personHasTheAttributesOfTheDay() throws IOException {
    receive(
        resident("anna", BASE)
            .with(
                "citizenship=FI birth_country=FI immigration_date=2013-06-01 civil_status=unmarried"),
        notice("citizenship", "anna", "2023-06-01").with("citizenship=SE"),
        notice("marriage", "anna", "2023-06-01"));
    String[] by = {"citizenship", "civil_status", "born", "years_since_immigration"};

    assertThat(cells(on("2023-05-31"), by)).containsExactly("FI unmarried foreign_born 9 1");
    assertThat(cells(on("2023-06-01"), by)).containsExactly("SE married foreign_born 10 1");
  }

  /** The first build copies the former in SQL, and works through the latter's history. */
  @Test
  void baseFileRowCountsAlikeAloneAndInAHistory() throws IOException {
    String details =
        "deso=0180A0001 property=a address_type=municipality_only birth_country=FI citizenship=NO civil_status=married grounds=work immigration_date=2000-02-29 protected=yes";
    receive(
        resident("anna", BASE).notified("2023-02-01").with(details),
        resident("bo", BASE).notified("2023-02-01").with(details),
        death("bo", "2024-01-01"));
    warehouse.areaKeys(List.of(entry("0180", "a", "school", "north")));
    Table day = during("population", BASE, BASE, BASE);

    assertThat(
            cells(
                day,
                tables(Precision.EXACT).divided(day).variableNames().stream()
                    .filter(name -> !name.equals("region"))
                    .toArray(String[]::new)))
        .containsExactly(
            "0180 01 SE1 SE11 SE110 0180A0001 north F 62 60-64 1960 married FI nordic foreign_born NO nordic 22 work municipality_only 2");
  }

  @Test
  void deathCountsInItsIsoWeekOnlyWhileItIsKnown() throws IOException {
    receive(
        resident("anna", BASE),
        death("anna", "2023-01-01").id("d").notified("2023-01-05"),
        annulment("anna", "d", "2023-02-01"));

    assertThat(cells(during("deaths", "2023-01-01", "2023-01-31", "2023-01-04"), "week")).isEmpty();
    assertThat(
            cells(
                during("deaths", "2023-01-01", "2023-01-31", "2023-01-05"),
                "week",
                "month",
                "year",
                "delay"))
        .containsExactly("2022-W52 2023-01 2023 4 1");
    assertThat(cells(during("deaths", "2023-01-01", "2023-01-31", null), "week")).isEmpty();
  }

  @Test
  void onlyAnIssuedReleasesDayHasAProtectedPopulation() throws IOException {
    receive(resident("anna", BASE));
    register.closeThrough("2023-02-28");
    Tables tables = tables(Precision.PROTECTED);
    Table population = Catalogue.named("population");

    assertThat(tables.mayShow(population.inRelease(YearMonth.of(2023, 1), tables.generation())))
        .isTrue();
    assertThatThrownBy(() -> population.inRelease(YearMonth.of(2023, 2), tables.generation()))
        .hasMessageContaining("closed through 2023-03-31");
    assertThatThrownBy(() -> tables.source(on("2023-01-31")))
        .hasMessageContaining("no protected form");
    assertThatThrownBy(() -> tables.source(during("deaths", "2023-01-01", "2023-01-31", null)))
        .hasMessageContaining("no protected form");
  }

  @Test
  void whatNeedsOtherPersonsIsRefusedOnAnyDay() {
    assertThatThrownBy(() -> on(BASE).variable("household_type"))
        .hasMessageContaining("only for final years");
    assertThatThrownBy(() -> during("households", BASE, BASE, null))
        .hasMessageContaining("cannot be had for any day");
    assertThatThrownBy(() -> during("deaths", "2023-02-01", "2023-01-01", null))
        .hasMessageContaining("ends before it begins");
  }

  @Test
  void newKeyReplacesItsMunicipalitysOnPastDaysToo() throws IOException {
    receive(
        resident("anna", BASE).with("municipality=0180 property=a"),
        resident("bo", BASE).with("municipality=0180 property=b"),
        resident("cia", BASE).with("municipality=0380 property=a"),
        resident("dan", BASE).with("municipality=0380"));
    List<AreaKeyEntry> first =
        List.of(
            entry("0180", "a", "school", "north"),
            entry("0180", "b", "school", "north"),
            entry("0380", "a", "school", "east"));
    List<AreaKeyEntry> second = List.of(entry("0180", "a", "school", "south"));

    warehouse.areaKeys(first);
    assertThat(cells(on(BASE), "school")).containsExactly("east 1", "north 2", "unknown 1");

    warehouse.areaKeys(first, second);
    assertThat(cells(on(BASE), "school")).containsExactly("east 1", "south 1", "unknown 2");
    OwnAreas areas = tables(Precision.EXACT).generation().ownAreas();
    assertThat(areas.coverage("school")).isEqualTo(new OwnAreas.Coverage("school", 2, 2, 1, 2));
    List<OwnAreas.Lacking> lacking = new ArrayList<>();
    areas.forEachLacking("school", lacking::add);
    assertThat(lacking).containsExactly(new OwnAreas.Lacking("0180", "b", "school", 1));

    warehouse.areaKeys(
        first, second, List.of(new AreaKeyEntry("0180", "b", "school", "west", null, true)));
    assertThat(cells(on(BASE), "school"))
        .as("with a mended row")
        .containsExactly("east 1", "south 1", "unknown 1", "west 1");
  }

  @Test
  void notifiedDesoComesBeforeTheKeysAndThatBeforeAnImputedOne() throws IOException {
    receive(
        resident("anna", BASE).with("municipality=0180 property=a deso=0180C1010"),
        resident("bo", BASE).with("municipality=0180 property=b"),
        resident("cia", BASE).with("municipality=0180 property=c"),
        resident("dan", BASE).with("municipality=0180 property=b"),
        death("dan", "2023-05-01"));
    sealTheYear();
    assertThat(cells(Catalogue.named("population"), "deso")).containsExactly("0180C1010 3");

    warehouse.areaKeys(
        List.of(entry("0180", "a", "deso", "0180A0001"), entry("0180", "b", "deso", "0180A0002")));

    for (Table table :
        List.of(
            on("2023-12-31"),
            Catalogue.named("population"),
            Catalogue.HOUSEHOLDS,
            Catalogue.named("families"))) {
      assertThat(cells(table, "deso"))
          .as(table.subject())
          .containsExactly("0180A0002 1", "0180C1010 1", "unknown 1");
    }
    for (Table table :
        List.of(
            Catalogue.named("deaths"),
            Catalogue.FLOWS,
            during("deaths", BASE, "2023-12-31", null))) {
      assertThat(cells(table, "deso")).as(table.subject()).containsExactly("0180A0002 1");
    }
  }

  @Test
  void movesAreTabulatedFromAreaToArea() throws IOException {
    receive(
        resident("anna", BASE).with("municipality=0180 property=a"),
        move("anna", "2023-03-01", "0380").with("property=a"));
    sealTheYear();
    warehouse.areaKeys(
        List.of(
            entry("0180", "a", "school", "north"),
            entry("0380", "a", "school", "east"),
            entry("0380", "a", "sex", "x")));

    for (Table moves :
        List.of(Catalogue.named("moves"), during("moves", "2023-03-01", "2023-03-01", null))) {
      assertThat(
              cells(
                  moves,
                  "before_municipality",
                  "before_school",
                  "municipality",
                  "school",
                  "own_sex",
                  "before_deso"))
          .containsExactly("0180 north 0380 east x missing 1");
    }
  }

  @Test
  void protectedPersonsAreInNoOwnAreaOfAPublicTable() throws IOException {
    for (int i = 0; i < 20; i++) {
      receive(
          resident("p" + i, BASE).with("municipality=0180 property=a protected=yes"),
          move("p" + i, "2023-03-01", "0180").with("property=b"));
    }
    sealTheYear();
    warehouse.areaKeys(
        List.of(
            entry("0180", "a", "school", "north"),
            entry("0180", "b", "school", "south"),
            entry("0180", "c", "deso", "0180A0001")));
    Tables tables = tables(Precision.PROTECTED);
    Table population = Catalogue.named("population");

    for (Table table :
        List.of(
            population,
            population.inRelease(YearMonth.of(2023, 5), tables.generation()),
            Catalogue.HOUSEHOLDS,
            Catalogue.named("moves"))) {
      Table divided = tables.divided(table);
      for (String name :
          divided.variableNames().stream()
              .filter(each -> each.matches(".*(school|deso)"))
              .toList()) {
        assertThat(
                tables
                    .counts(Query.of(divided, tables.periods(divided, List.of())).by(name))
                    .keySet())
            .as(name)
            .isSubsetOf(Set.of(List.of("unknown")));
      }
    }
    assertThat(cells(population, "school")).containsExactly("south 20");
    List<OwnAreas.Lacking> lacking = new ArrayList<>();
    tables.generation().ownAreas().forEachLacking("deso", lacking::add);
    assertThat(lacking).isEmpty();
  }

  private void marry(String person, String details, String partner, String date) {
    receive(
        resident(person, BASE).with(details),
        notice("marriage", person, date).id("m").with("partner=" + partner));
  }

  @Test
  void coupleCountsOnceUnderTheWomanOrTheOlderPartner() throws IOException {
    marry("anna", "sex=F birth_date=1990-01-01", "bo", "2023-06-10");
    marry("bo", "sex=M birth_date=1980-01-01", "anna", "2023-06-11");
    marry("carl", "sex=M birth_date=1971-01-01", "dan", "2023-06-10");
    marry("dan", "sex=M birth_date=1970-01-01", "", "2023-06-10");
    marry("erik", "sex=M birth_date=1960-01-01", "abroad", "2023-06-10");
    marry("fia", "sex=F birth_date=1950-01-01", "", "2023-06-10");
    marry("gun", "sex=F birth_date=1940-01-01", "hans", "2023-06-10");
    marry("hans", "sex=M birth_date=1941-01-01", "gun", "2023-06-10");
    receive(
        annulment("gun", "m", "2023-07-01"),
        notice("divorce", "anna", "2023-12-01"),
        notice("divorce", "bo", "2023-12-01"));
    sealTheYear();

    for (Table table :
        List.of(
            Catalogue.named("couples_marrying"),
            during("couples_marrying", "2023-06-01", "2023-06-30", null))) {
      assertThat(cells(table, "couple_type", "birth_year"))
          .containsExactly(
              "woman_and_man 1990 1",
              "two_men 1970 1",
              "one_registered 1941 1",
              "one_registered 1960 1",
              "partner_not_named 1950 1");
    }
    assertThat(cells(during("couples_marrying", "2023-06-11", "2023-06-30", null), "sex"))
        .isEmpty();
    for (Table table :
        List.of(
            Catalogue.named("couples_divorcing"),
            during("couples_divorcing", "2023-12-01", "2023-12-01", null))) {
      assertThat(cells(table, "couple_type", "sex")).containsExactly("woman_and_man F 1");
    }
  }
}
