package popreg.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static popreg.register.Draft.annulment;
import static popreg.register.Draft.birth;
import static popreg.register.Draft.death;
import static popreg.register.Draft.immigration;
import static popreg.register.Draft.move;
import static popreg.register.Draft.notice;
import static popreg.register.Draft.resident;
import static popreg.register.figures.Measure.ADJUSTMENT;
import static popreg.register.figures.Measure.DEATHS;
import static popreg.register.figures.Measure.MOVES_IN;
import static popreg.register.figures.Measure.MOVES_OUT;
import static popreg.register.figures.Measure.POPULATION;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.avro.AddressTypeCode;
import popreg.avro.AttributesRecord;
import popreg.avro.CivilStatusCode;
import popreg.avro.GroundsCode;
import popreg.avro.SexCode;
import popreg.avro.SnapshotManifestRecord;
import popreg.avro.SnapshotRecord;
import popreg.kafka.Topic;
import popreg.register.Finding;
import popreg.register.Rule;
import popreg.register.Sex;
import popreg.register.figures.BalanceException;
import popreg.register.figures.Cause;
import popreg.register.figures.Cell;
import popreg.register.figures.Figures;
import popreg.register.figures.Measure;
import popreg.register.figures.MunicipalRelease;
import popreg.register.figures.RunningCounts;
import popreg.register.figures.Stage;
import popreg.register.figures.Sums;
import popreg.register.figures.Tally;
import popreg.topology.stored.SumsMessage;

class StoriesTest {
  private DrivenRegister register;

  @BeforeEach
  void annaLivesInStockholm(@TempDir Path directory) throws IOException {
    register = new DrivenRegister(directory, "2021-12", 1);
    register.receive(resident("anna", "2021-12-31"));
  }

  @AfterEach
  void stop() {
    register.close();
  }

  @Test
  void aReleaseWaitsForItsCutOffAndNeedsNoFurtherInput() {
    register.closeThrough("2022-01-30");
    assertThat(register.releases()).isEmpty();

    register.closeThrough("2022-03-31");
    assertThat(register.releases().keySet())
        .extracting(YearMonth::toString)
        .containsExactly("2021-12", "2022-01", "2022-02");
    assertThat(register.figures("2021-12", "2021-12").count(ADJUSTMENT)).isEqualTo(1);
    assertThat(register.figures("2022-02", "2022-02").count(POPULATION)).isEqualTo(1);
  }

  @Test
  void aDeathNotifiedAfterTheFinalCutOffIsNoDeathOfEitherYear() {
    register.receive(death("anna", "2022-11-20").notified("2023-03-10"));
    register.closeThrough("2023-03-31");

    assertThat(register.figures("2022-12", "2022-12").count(POPULATION)).isEqualTo(1);
    assertThat(register.figures("2023-01", "2023-01").count(POPULATION)).isEqualTo(1);
    Figures january = register.figures("2023-02", "2023-01");
    assertThat(List.of(january.count(ADJUSTMENT), january.count(DEATHS), january.count(POPULATION)))
        .containsExactly(-1L, 0L, 0L);
  }

  @Test
  void aDeliveryAfterItsDaysWereClosedIsKnownOnTheFirstOpenDay() {
    register.closeThrough("2022-03-31");
    Map<YearMonth, List<MunicipalRelease>> issued = register.releases();
    register.receive(death("anna", "2022-01-10"));
    register.closeThrough("2023-01-31");

    assertThat(register.releases()).containsAllEntriesOf(issued);
    assertThat(register.figures("2022-02", "2022-01").count(DEATHS)).isZero();
    assertThat(register.figures("2022-03", "2022-01").count(DEATHS)).isEqualTo(1);
    assertThat(register.snapshot(2022).get(0).getFlow().getKnown()).isEqualTo("2022-04-01");
  }

  @Test
  void aDateCorrectedAcrossNewYearIsAFlowOfBothYears() {
    register.receive(
        death("anna", "2022-12-30").id("d"),
        death("anna", "2023-01-02").corrects("d").notified("2023-02-15"));
    register.closeThrough("2023-02-28");

    assertThat(register.figures("2022-12", "2022-12").count(DEATHS)).isEqualTo(1);
    assertThat(register.figures("2023-01", "2023-01").count(DEATHS)).isEqualTo(1);
    assertThat(register.figures("2023-01", "2023-01").count(ADJUSTMENT)).isEqualTo(1);
  }

  @Test
  void aMoveIsAFlowButARecodedMunicipalityIsAnAdjustment() {
    register.receive(
        move("anna", "2022-01-10", "0380"),
        notice("update", "anna", "2022-01-20").with("municipality=0330"));
    register.closeThrough("2022-02-28");

    assertThat(register.figures("2022-01", "2022-01", "0180").count(MOVES_OUT)).isEqualTo(1);
    assertThat(register.figures("2022-01", "2022-01", "0380").count(MOVES_IN)).isEqualTo(1);
    assertThat(register.figures("2022-01", "2022-01", "0380").count(ADJUSTMENT)).isEqualTo(-1);
    assertThat(register.figures("2022-01", "2022-01", "0330").count(ADJUSTMENT)).isEqualTo(1);
  }

  @Test
  void eachRevisionNamesItsCause() {
    register.receive(
        annulment("anna", "e", "2022-05-02"),
        death("anna", "2022-02-10").id("e").corrects("d").notified("2022-04-02"),
        death("anna", "2022-01-10").id("d").notified("2022-03-02"));
    register.closeThrough("2022-05-31");

    List<String> deaths = new ArrayList<>();
    register
        .releases()
        .forEach(
            (release, parts) ->
                parts.get(0).revisions().stream()
                    .filter(revision -> revision.change().figures().count(DEATHS) != 0)
                    .forEach(
                        r ->
                            deaths.add(
                                release
                                    + " "
                                    + r.cause()
                                    + " "
                                    + r.change().month()
                                    + " "
                                    + r.change().figures().count(DEATHS))));
    assertThat(deaths)
        .containsExactly(
            "2022-02 LATE 2022-01 1",
            "2022-03 CORRECTION 2022-01 -1",
            "2022-03 CORRECTION 2022-02 1",
            "2022-04 ANNULMENT 2022-02 -1");
  }

  @Test
  void runningCountsNeedNoClosing() {
    register.receive(
        birth("eva", "2022-03-01"), birth("ida", "2023-03-01"), death("anna", "2023-04-01"));

    RunningCounts stockholm = register.runningCounts().get(0);
    assertThat(stockholm.population(Sex.F)).isEqualTo(2);
    assertThat(stockholm.years())
        .extracting(RunningCounts.YearRow::year, row -> row.figures().count(Measure.BIRTHS))
        .containsExactly(tuple(2021, 0L), tuple(2022, 1L), tuple(2023, 1L));
  }

  @Test
  void aFindingIsWithdrawnWhenItNoLongerHolds() {
    register.receive(move("eva", "2022-03-01", "0380"));
    assertThat(register.findings()).extracting(Finding::rule).containsExactly(Rule.NOT_RESIDENT);

    register.receive(immigration("eva", "2022-02-01"));
    assertThat(register.findings()).isEmpty();
  }

  @Test
  void aRepeatDoesNothingAndAReusedIdIsRejected() {
    register.receive(
        move("anna", "2022-01-10", "0380").id("m"),
        move("anna", "2022-01-10", "0380").id("m"),
        move("anna", "2022-01-10", "1480").id("m"));
    register.closeThrough("2022-02-28");

    assertThat(register.figures("2022-01", "2022-01", "0380").count(POPULATION)).isEqualTo(1);
    assertThat(register.rejections())
        .singleElement()
        .satisfies(
            rejection -> {
              assertThat(rejection.origin().line()).isEqualTo(4);
              assertThat(rejection.row()).containsEntry("municipality", "1480");
            });
  }

  @Test
  void aHistoryThatWouldNotFitInARecordRejectsTheRowAndStopsNothing() {
    String wide = "€".repeat(200);
    for (int i = 0; i < 250; i++) {
      register.receive(
          notice("update", "anna", "2022-01-10")
              .id("u" + i)
              .with(
                  Stream.of("mother", "father", "partner", "deso", "property", "dwelling")
                      .map(field -> field + "=" + wide)
                      .collect(Collectors.joining(" "))));
    }
    register.closeThrough("2022-02-28");

    assertThat(register.rejections())
        .isNotEmpty()
        .allMatch(rejection -> rejection.reason().contains("at its limit"));
    assertThat(register.figures("2022-01", "2022-01").count(POPULATION)).isEqualTo(1);
  }

  @Test
  void aSnapshotHasEveryAttributeAsKnownAtTheCutOffAndThenItsManifest() {
    register.receive(
        notice("update", "anna", "2022-02-01")
            .with(
                "birth_country=FI citizenship=SE mother=m father=f grounds=work protected=yes immigration_date=1980-01-01"),
        notice("marriage", "anna", "2022-05-05").with("partner=bo"),
        move("anna", "2022-06-01", "0380").with("deso=D property=P dwelling=1101"),
        move("anna", "2022-12-01", "1480").notified("2023-02-01"));
    register.closeThrough("2023-06-30");

    List<SnapshotRecord> records = register.snapshot(2022);
    assertThat(records).hasSize(4);
    assertThat(records.get(0).getFlow().getAge()).isEqualTo(62);
    assertThat(records.get(1).getFlow().getBefore().getMunicipality()).isEqualTo("0180");
    assertThat(records.get(2).getResident().getAttributes())
        .isEqualTo(
            new AttributesRecord(
                LocalDate.parse("1960-05-05"),
                SexCode.F,
                "FI",
                "SE",
                CivilStatusCode.married,
                "m",
                "f",
                "bo",
                GroundsCode.work,
                true,
                LocalDate.parse("1980-01-01"),
                "0380",
                "D",
                "P",
                "1101",
                AddressTypeCode.ordinary,
                null));
    assertThat(records.get(3).getManifest()).isEqualTo(new SnapshotManifestRecord(1L, 2L));
  }

  @Test
  void notificationsAndClosingsMayArriveInTheMiddleOfAScan() {
    IntStream.range(0, 8000).forEach(i -> register.receive(resident("p" + i, "2021-12-31")));
    register.beginClosing("2024-01-31");
    register.runOneSlice();
    assertThat(register.snapshot(2023)).hasSizeBetween(1, 8000);

    register.receive(
        death("anna", "2022-01-01"), death("p999", "2022-01-01"), resident("zoe", "2021-12-31"));
    register.closeThrough("2025-01-31");

    assertThat(register.snapshot(2023)).hasSize(8001 + 1);
    assertThat(register.snapshot(2024)).hasSize(8000 + 1);
  }

  @Test
  void aFinalReleaseThatDisagreesWithItsSnapshotIsNotSealed() {
    YearMonth december = YearMonth.of(2021, 12);
    Sums ghost = new Sums();
    ghost.add(new Cell(december, Sex.F, POPULATION, 1960), new Tally(1, 5));
    ghost.add(new Cell(december, Sex.F, ADJUSTMENT, 0), new Tally(1, 5));
    register
        .input(Topic.SUMS)
        .pipeInput("0180", new SumsMessage.Learned(new Stage(december, Cause.NEW), ghost).encode());

    assertThatThrownBy(() -> register.closeThrough("2022-01-31"))
        .rootCause()
        .isInstanceOf(BalanceException.class)
        .hasMessageContaining("do not hold the same people");
    assertThat(register.releases()).isEmpty();
  }

  @Test
  void someoneWhomNoSnapshotHoldsIsPassedOnOnce() {
    register.receive(
        resident("second", "2022-03-01").with("previous=first"),
        notice("deregistration", "second", "2022-04-01"),
        resident("third", "2022-04-01").with("previous=second"));
    register.closeThrough("2024-01-31");

    assertThat(register.records(Topic.DEPARTURES))
        .map(record -> record.value.getYear() + " " + record.key + " " + record.value.getPrevious())
        .containsExactly("2022 second first");
  }
}
