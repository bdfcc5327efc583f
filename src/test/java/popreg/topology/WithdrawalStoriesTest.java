package popreg.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static popreg.register.Draft.annulment;
import static popreg.register.Draft.death;
import static popreg.register.Draft.move;
import static popreg.register.Draft.resident;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.register.Draft;
import popreg.register.Origin;
import popreg.register.figures.Measure;

class WithdrawalStoriesTest {
  private static final Draft DEATH = death("anna", "2022-01-10").id("d");

  private DrivenRegister register;

  @BeforeEach
  void start(@TempDir Path directory) throws IOException {
    register = new DrivenRegister(directory, "2021-12", 1);
    register.receive(resident("anna", "2021-12-31").id("r"));
  }

  @AfterEach
  void stop() {
    register.close();
  }

  private long count(String release, String month, Measure measure) {
    return register.figures(release, month).count(measure);
  }

  /** What each cause has changed the deaths by. */
  private List<String> revisedDeaths(String release) {
    return register.releases().get(YearMonth.parse(release)).stream()
        .flatMap(part -> part.revisions().stream())
        .filter(revision -> revision.change().figures().count(Measure.DEATHS) != 0)
        .map(
            revision ->
                revision.cause().code() + " " + revision.change().figures().count(Measure.DEATHS))
        .toList();
  }

  @Test
  void anIssuedReleaseStaysAndTheNextShowsTheWithdrawal() {
    register.delivery(2).receive(DEATH);
    register.closeThrough("2022-02-28");
    register.withdraw(2);
    register.closeThrough("2022-03-31");

    assertThat(count("2022-01", "2022-01", Measure.DEATHS)).isOne();
    assertThat(count("2022-02", "2022-01", Measure.DEATHS)).isZero();
    assertThat(revisedDeaths("2022-02")).containsExactly("withdrawal -1");
  }

  @Test
  void aWithdrawalAfterTheFinalReleaseAdjustsJanuary() {
    register.delivery(2).receive(DEATH);
    register.closeThrough("2023-01-31");
    register.withdraw(2);
    register.closeThrough("2023-02-28");

    assertThat(count("2022-12", "2022-12", Measure.POPULATION)).isZero();
    assertThat(count("2023-01", "2023-01", Measure.ADJUSTMENT)).isOne();
  }

  @Test
  void whatNoReleaseHasUsedLeavesNoRevisionButWasKnownOnItsClosedDays() {
    register.closeThrough("2022-02-28");
    register.delivery(2).receive(DEATH);
    register.closeThrough("2022-03-10");
    register.withdraw(2);
    register.closeThrough("2022-03-31");

    assertThat(revisedDeaths("2022-02")).isEmpty();
    assertThat(register.history("anna").knownBy(LocalDate.parse("2022-03-10")).steps()).hasSize(2);
    assertThat(register.history("anna").knownBy(LocalDate.parse("2022-03-11")).steps()).hasSize(1);
  }

  @Test
  void aSharedNotificationKeepsItsKnownDayUntilItsLastHolderGoes() {
    register.delivery(2).receive(DEATH);
    register.closeThrough("2022-02-28");
    register.delivery(3).receive(DEATH);
    register.withdraw(2);
    register.closeThrough("2022-03-31");
    register.withdraw(3);
    register.closeThrough("2022-04-30");

    assertThat(revisedDeaths("2022-02")).isEmpty();
    assertThat(revisedDeaths("2022-03")).containsExactly("withdrawal -1");
  }

  @Test
  void aProducerHoldsItsRecordForEver() {
    register.delivery(2).receive(DEATH);
    register.delivery(Origin.PRODUCER).receive(DEATH);
    register.withdraw(2);
    register.closeThrough("2022-02-28");

    assertThat(count("2022-01", "2022-01", Measure.DEATHS)).isOne();
  }

  @Test
  void whatItAnnulledIsInForceAgainAndItsFindingsGo() {
    register.receive(DEATH);
    register
        .delivery(2)
        .receive(annulment("anna", "d", "2022-01-20"), move("nobody", "2022-01-05", "0380"));
    assertThat(register.findings()).hasSize(1);

    register.withdraw(2);
    register.closeThrough("2022-02-28");

    assertThat(count("2022-01", "2022-01", Measure.DEATHS)).isOne();
    assertThat(register.findings()).isEmpty();
  }

  @Test
  void itsIdIsFreeForARowThatComesAfterwardsAndIsThenLate() {
    Draft right = death("anna", "2022-01-12").id("d");
    register.delivery(2).receive(DEATH);
    register.closeThrough("2022-02-28");
    register.delivery(3).receive(right);
    register.beginWithdrawal(2);
    register.delivery(4).receive(right);
    register.closeThrough("2022-03-31");

    assertThat(register.rejections())
        .extracting(rejection -> rejection.origin().delivery())
        .containsExactly(3L);
    assertThat(revisedDeaths("2022-02")).containsExactly("late 1", "withdrawal -1");
  }

  @Test
  void rowsThatADeliveryStoresAfterItsWithdrawalCountForNothing() {
    register.withdraw(2);
    register.delivery(2).receive(DEATH, resident("eva", "2021-12-31"));
    register.closeThrough("2022-02-28");

    assertThat(count("2022-01", "2022-01", Measure.POPULATION)).isOne();
    assertThat(register.history("eva").entries()).isEmpty();
  }

  @Test
  void aHistoryFromAnEarlierReleaseLosesANotificationOnlyOnceItsHoldersAreRestated() {
    register.delivery(2).receive(DEATH);
    register.forgetHolders("anna");
    register.delivery(3).receive(DEATH);
    register.withdraw(3);
    assertThat(register.history("anna").entries()).hasSize(2);

    register.restate(DEATH, 2);
    register.withdraw(2);
    assertThat(register.history("anna").entries()).hasSize(1);
  }
}
