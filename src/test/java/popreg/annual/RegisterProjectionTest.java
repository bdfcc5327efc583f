package popreg.annual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import popreg.demography.counts.AnnualRegister;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counted;
import popreg.demography.counts.Counts;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.municipal.Flow;
import popreg.demography.municipal.MunicipalIntervals;
import popreg.demography.municipal.MunicipalYear;
import popreg.demography.overcoverage.Estimate;
import popreg.demography.overcoverage.Mark;
import popreg.demography.projection.Alternative;
import popreg.demography.projection.Cohorts;
import popreg.demography.projection.PlanningGroup;
import popreg.demography.projection.ProjectedYear;
import popreg.demography.projection.Projection;
import popreg.demography.projection.RegisterHistory;
import popreg.register.PerturbationTable;
import popreg.register.Sex;
import popreg.tables.Catalogue;
import popreg.tables.Cube;
import popreg.tables.Precision;
import popreg.tables.Query;
import popreg.tables.RegisterProjections;
import popreg.tables.Tables;
import popreg.warehouse.AnnualRegisters;
import popreg.warehouse.Generation;
import popreg.warehouse.TestWarehouse;

class RegisterProjectionTest {
  @TempDir static Path directory;
  private static SealedRegister register;
  private static AnnualRegisters years;
  private static TestWarehouse warehouse;
  private static Generation generation;

  @BeforeAll
  static void simulate() throws IOException {
    register = new SealedRegister(directory, 2021);
    SimulationInput.feed(register, 20_000, 3, 2024);
    years = register.sealThrough(2024);
    warehouse = new TestWarehouse(directory);
    generation = warehouse.add(register).publish();
  }

  @AfterAll
  static void stop() {
    register.close();
    warehouse.close();
  }

  private static double counted(Counts counts, Map<Column, Set<String>> where) {
    List<Counted> rows = new ArrayList<>();
    counts.count(List.of(), where, rows::add);
    return rows.get(0).tally().count();
  }

  @Test
  void theFirstYearGoesOnAsTheLastOnesWent() {
    Projection projection = project(years);
    ProjectedYear first = projection.run(Alternative.MAIN).get(0);

    assertThat(projection.base().residents().total())
        .isEqualTo(counted(years.counts(AnnualRegister.POPULATION, 2024), Map.of()));
    assertThat(projection.notes()).anyMatch(note -> note.contains("each cohort by parity"));
    Map.of(
            AnnualRegister.BIRTHS,
            first.births(),
            AnnualRegister.DEATHS,
            first.deaths(),
            AnnualRegister.IMMIGRATIONS,
            first.immigrants(),
            AnnualRegister.EMIGRATIONS,
            first.emigrants())
        .forEach(
            (flow, projected) ->
                assertThat(projected.total())
                    .as(flow.code())
                    .isCloseTo(
                        IntStream.rangeClosed(2022, 2024)
                            .mapToDouble(year -> counted(years.counts(flow, year), Map.of()))
                            .average()
                            .orElseThrow(),
                        withinPercentage(7)));
  }

  @Test
  void itCanStartWithoutTheEstimatedOvercoverage() {
    RegisterHistory history = new RegisterHistory(years, Disclosure.EXACT);
    long estimated =
        Estimate.of(years, years.study().year(2024).orElseThrow(), Disclosure.EXACT)
            .orElseThrow()
            .count(Mark.ESTIMATED);

    assertThat(
            history.base().residents().total() - history.baseLessOvercoverage().residents().total())
        .isPositive()
        .isCloseTo(estimated, within(1e-6));
    assertThat(history.notes())
        .singleElement()
        .asString()
        .contains("less " + estimated + " persons", "2024 is provisional");
  }

  @Test
  void aProtectedOneStartsFromPerturbedCellsWithThePublishedTotal() {
    Cube table =
        new Tables(generation, Precision.PROTECTED)
            .cube(
                Query.parse(Catalogue.named("population"), List.of(), List.of(), List.of(), false)
                    .in(List.of(2024)));
    Cohorts exact = new RegisterHistory(years, Disclosure.EXACT).base().residents();
    Cohorts safe =
        new RegisterHistory(years, Disclosure.protectedBy(PerturbationTable.USUAL))
            .base()
            .residents();

    assertThat(safe.total()).isCloseTo(table.values().get(0).doubleValue(), within(1e-6));
    assertThat(
            IntStream.range(0, 80)
                .filter(age -> Math.abs(safe.at(Sex.F, age) - exact.at(Sex.F, age)) > 0.5)
                .count())
        .isGreaterThan(40);
  }

  @Test
  void aTableNeverSumsAlternativesOrYears() {
    Projection projection = project(years);
    Query query =
        Query.parse(
            Catalogue.named("projection"),
            List.of(),
            List.of("fertility=low,high"),
            List.of(),
            true);
    Cube table = new Tables(generation, Precision.EXACT).cube(query.in(List.of(2050, 2051)));
    ProjectedYear high =
        projection
            .run(
                new Alternative(
                    Alternative.Level.MAIN, Alternative.Level.HIGH, Alternative.Level.MAIN))
            .get(26);

    assertThat(table.dimensions()).map(Cube.Dimension::size).containsExactly(2, 2, 5);
    assertThat(table.values().subList(15, 20))
        .isEqualTo(
            Stream.of(ProjectedYear.Component.values())
                .map(component -> Math.round(high.of(component).total()))
                .toList());
  }

  private static Projection project(AnnualRegisters years) {
    RegisterHistory register = new RegisterHistory(years, Disclosure.EXACT);
    return register.project(register.history(register.base()), 2074);
  }

  @ParameterizedTest
  @EnumSource(Precision.class)
  void theMunicipalitiesSumToTheCountryWhichTellsPlacesOfBirthApart(Precision precision) {
    RegisterProjections projections = new Tables(generation, precision).projections();
    List<ProjectedYear> country = projections.country().run(Alternative.MAIN);

    assertThat(projections.country().base().byBirthplace()).isTrue();
    assertThat(projections.municipalYears()).hasSize(25);
    for (MunicipalYear year : projections.municipalYears()) {
      Cohorts sum = year.population().sum();
      for (Sex sex : Sex.values()) {
        for (int age = 0; age <= Cohorts.TOP_AGE; age++) {
          assertThat(sum.at(sex, age))
              .isCloseTo(country.get(year.year() - 2025).population().at(sex, age), within(1e-6));
        }
      }
    }
  }

  @Test
  void aProtectedMunicipalityStartsFromItsPublishedTotal() {
    double[] exact =
        new Tables(generation, Precision.EXACT)
            .projections()
            .municipalHistory()
            .residents()
            .totals(PlanningGroup.ALL);
    double[] safe =
        new Tables(generation, Precision.PROTECTED)
            .projections()
            .municipalHistory()
            .residents()
            .totals(PlanningGroup.ALL);

    assertThat(safe).isNotEqualTo(exact).containsExactly(exact, within(6.0));
  }

  @Test
  void protectedIntervalsAllowForTheNoiseOfTheStartingCounts() {
    List<MunicipalIntervals.Row> exact = firstYear(Precision.EXACT);
    List<MunicipalIntervals.Row> safe = firstYear(Precision.PROTECTED);

    long held =
        IntStream.range(0, exact.size())
            .filter(i -> safe.get(i).forecast().holds(exact.get(i).forecast().population()))
            .count();

    assertThat((double) held / exact.size()).isGreaterThan(0.8);
  }

  private static List<MunicipalIntervals.Row> firstYear(Precision precision) {
    RegisterProjections projections = new Tables(generation, precision).projections();
    return projections
        .municipalIntervals()
        .rows(
            projections.municipalYears().get(0),
            projections.areas(),
            List.of(PlanningGroup.values()));
  }

  @Test
  void peopleGoOnMovingBetweenTheMunicipalitiesAsTheyHave() {
    double moves =
        counted(
            years.counts(AnnualRegister.MOVES, 2024),
            Map.of(Column.BORDER, Set.of("between_municipalities")));

    assertThat(
            new Tables(generation, Precision.EXACT)
                .projections()
                .municipalYears()
                .get(0)
                .of(Flow.MOVES_OUT)
                .sum()
                .total())
        .isCloseTo(moves, withinPercentage(10));
  }

  @Test
  void theProjectionByPlaceIsTheMunicipalitiesTable() {
    Tables tables = new Tables(generation, Precision.EXACT);
    Query byCounty =
        Query.parse(
            Catalogue.named("projection", List.of("county")),
            List.of("county"),
            List.of("county=24", "contents=population"),
            List.of(),
            false);
    Query interval =
        Query.parse(
            Catalogue.named("projection_intervals"),
            List.of(),
            List.of("region=24"),
            List.of(),
            false);

    assertThat(tables.cube(interval.in(List.of(2034))).values())
        .hasSize(3)
        .first()
        .isEqualTo(tables.cube(byCounty.in(List.of(2034))).values().get(0));
  }
}
