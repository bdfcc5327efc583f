package popreg.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.flash.FlashEstimate;
import popreg.demography.flash.FlashRow;
import popreg.demography.flash.FlashSpan;
import popreg.demography.region.Region;
import popreg.register.Area;
import popreg.register.Control;
import popreg.register.Draft;
import popreg.register.Notification;
import popreg.register.NotificationReader;
import popreg.register.ReleaseCalendar;
import popreg.register.Settings;
import popreg.register.figures.Measure;
import popreg.simulation.Simulation;
import popreg.warehouse.Generation;
import popreg.warehouse.TestWarehouse;

/**
 * The flash estimates of a simulated register of four years, which is closed through a Wednesday.
 */
class FlashTest {
  private static final LocalDate CLOSED = LocalDate.parse("2023-12-20");
  private static final LocalDate SUNDAY = LocalDate.parse("2023-12-17");
  private static final List<Notification> ALL = new ArrayList<>();

  @TempDir static Path directory;
  private static TestWarehouse warehouse;
  private static Generation generation;
  private static Tables exact;

  @BeforeAll
  static void simulate() throws IOException {
    NotificationReader reader = new NotificationReader("SE", Draft.TODAY);
    Simulation.run(
        40_000,
        4,
        2023,
        1,
        (month, notifications) ->
            notifications.forEachOrdered(n -> ALL.add(reader.read(field -> field.textIn(n)))));
    warehouse = new TestWarehouse(directory);
    generation = publish(warehouse, ALL, Area.WHOLE);
    exact = new Tables(generation, Precision.EXACT);
  }

  private static Generation publish(TestWarehouse into, List<Notification> notifications, Area area)
      throws IOException {
    Settings settings =
        new Settings("test", new ReleaseCalendar(YearMonth.of(2019, 12), 1), "SE", 1).within(area);
    return into.journal(notifications, Control.of(settings).close(CLOSED, Draft.TODAY)).publish();
  }

  @AfterAll
  static void close() {
    warehouse.close();
  }

  private static List<FlashRow> rows(Tables tables, FlashSpan span, LocalDate known) {
    return new Flash(tables, known).rows(span, List.of(Region.COUNTRY));
  }

  private static long counted(
      Tables tables,
      Measure measure,
      LocalDate first,
      LocalDate last,
      LocalDate known,
      String region) {
    Table table = Catalogue.named(measure.code()).on(new Days(first, last, known));
    return tables
        .counts(Query.of(table, tables.periods(table, List.of())).only("region", region))
        .getOrDefault(List.of(), 0L);
  }

  @Test
  void twoDaysAfterAMonthTheErrorIsAtMostHalfTheRawCounts() {
    long raw = 0;
    long ours = 0;
    List<Boolean> held = new ArrayList<>();
    for (YearMonth month = YearMonth.of(2021, 7);
        month.getYear() < 2023;
        month = month.plusMonths(1)) {
      LocalDate end = month.atEndOfMonth();
      for (FlashRow row : rows(exact, FlashSpan.MONTH, end.plusDays(2))) {
        if (row.period().equals(month.toString())) {
          long outcome = counted(exact, row.measure(), month.atDay(1), end, end.plusYears(1), "00");
          held.add(row.figures().low() <= outcome && outcome <= row.figures().high());
          raw +=
              row.measure() == Measure.POPULATION ? 0 : Math.abs(row.figures().known() - outcome);
          ours +=
              row.measure() == Measure.POPULATION
                  ? 0
                  : Math.abs(row.figures().estimate() - outcome);
        }
      }
    }

    assertThat(ours).isPositive().isLessThanOrEqualTo(raw / 2);
    assertThat(held).hasSize(90).filteredOn(inside -> inside).hasSizeBetween(72, 88);
  }

  @Test
  void whatIsKnownIsWhatTheTablesOfAnyDayCount() {
    Flash flash = new Flash(exact, CLOSED);
    List<Region> regions = List.of(Region.COUNTRY, flash.region("01"), flash.region("Stockholm"));
    Map<FlashSpan, Days> latest =
        Map.of(
            FlashSpan.WEEK, new Days(SUNDAY.minusDays(6), SUNDAY, CLOSED),
            FlashSpan.MONTH,
                new Days(LocalDate.parse("2023-11-01"), LocalDate.parse("2023-11-30"), CLOSED),
            FlashSpan.YEAR,
                new Days(LocalDate.parse("2023-01-01"), LocalDate.parse("2023-12-31"), CLOSED));

    assertThat(flash.periods(FlashSpan.MONTH)).hasSize(12).endsWith("2023-11");
    assertThat(flash.periods(FlashSpan.WEEK)).hasSize(52).endsWith("2023-W50");
    latest.forEach(
        (span, days) ->
            assertThat(flash.rows(span, regions))
                .filteredOn(row -> row.period().equals(Collections.max(flash.periods(span))))
                .hasSize(15)
                .allSatisfy(
                    row -> {
                      assertThat(row.figures().known())
                          .as("%s", row)
                          .isEqualTo(
                              counted(
                                  exact,
                                  row.measure(),
                                  days.first(),
                                  days.last(),
                                  CLOSED,
                                  row.region()));
                      assertThat(row.figures().estimate())
                          .isBetween(row.figures().low(), row.figures().high());
                    }));
  }

  @Test
  void yearEndAddsTheFlowsOfTheDaysThatRemain() {
    LocalDate midsummer = LocalDate.parse("2022-06-30");
    FlashEstimate births = rows(exact, FlashSpan.YEAR, midsummer).get(0).figures();
    long outcome =
        counted(
            exact,
            Measure.BIRTHS,
            LocalDate.parse("2022-01-01"),
            LocalDate.parse("2022-12-31"),
            null,
            "00");

    assertThat(births.known()).isLessThan(outcome * 6 / 10);
    assertThat(births.estimate()).isCloseTo(outcome, within(outcome / 8));
  }

  @Test
  void estimatesUseNothingThatBecameKnownLater(@TempDir Path other) throws IOException {
    LocalDate known = LocalDate.parse("2020-09-15");
    try (TestWarehouse earlier = new TestWarehouse(other)) {
      Tables then =
          new Tables(
              publish(
                  earlier,
                  ALL.stream().filter(n -> !n.notified().isAfter(known)).toList(),
                  Area.WHOLE),
              Precision.EXACT);

      for (FlashSpan span : FlashSpan.values()) {
        assertThat(rows(then, span, known)).isNotEmpty().isEqualTo(rows(exact, span, known));
      }
    }
  }

  @Test
  void protectedEstimatesAreOfTheLastClosedSundayAndOfNoMunicipality(@TempDir Path other)
      throws IOException {
    Tables tables = new Tables(generation, Precision.PROTECTED);
    Flash flash = new Flash(tables, null);

    assertThat(flash.known()).contains(SUNDAY);
    assertThatThrownBy(() -> new Flash(tables, CLOSED)).hasMessageContaining("last closed Sunday");
    assertThatThrownBy(() -> flash.region("0180"))
        .hasMessageContaining("not given for municipalities");
    try (TestWarehouse ofOne = new TestWarehouse(other)) {
      Generation municipal = publish(ofOne, ALL.subList(0, 100), new Area(List.of("0180")));
      assertThat(rows(new Tables(municipal, Precision.PROTECTED), FlashSpan.WEEK, null)).isEmpty();
      assertThat(rows(new Tables(municipal, Precision.EXACT), FlashSpan.WEEK, null)).isNotEmpty();
    }
  }

  /** If the noise hides every count, nothing may be left for an estimate to show. */
  @Test
  void protectedEstimatesComeFromPerturbedCountsAlone() {
    Tables blind =
        new Tables(generation, new Disclosure(tally -> (int) -tally.count(), 3), () -> {});

    for (FlashSpan span : FlashSpan.values()) {
      assertThat(rows(blind, span, null))
          .isNotEmpty()
          .allSatisfy(row -> assertThat(row.figures().figures()).startsWith(0L, 0L, 0L));
    }
  }

  @Test
  void registerThatHasSeenNoDelaysHasNoEstimates() {
    assertThat(rows(exact, FlashSpan.MONTH, LocalDate.parse("2020-02-02"))).isEmpty();
    assertThat(rows(exact, FlashSpan.MONTH, LocalDate.parse("2020-03-02"))).hasSize(10);
  }
}
