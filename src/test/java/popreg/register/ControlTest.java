package popreg.register;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ControlTest {
  private static final LocalDate DAY = LocalDate.parse("2021-01-31");
  private static final Map<String, String> MONDAY = Map.of("hash-1", "monday.csv");
  private static final Map<String, String> TUESDAY = Map.of("hash-2", "tuesday.csv");

  private final Control empty =
      Control.of(new Settings("id", new ReleaseCalendar(YearMonth.of(2020, 12), 1), "SE", 1));

  @Test
  void aDayAfterTodayCannotBeClosed() {
    assertThat(empty.close(DAY, DAY).marker()).isEqualTo(new Marker(1, DAY));
    assertThatThrownBy(() -> empty.close(DAY, DAY.minusDays(1)))
        .hasMessageContaining("after today");
  }

  @Test
  void closingAClosedDayChangesNothing() {
    Control closed = empty.close(DAY, DAY);

    assertThat(closed.close(DAY.minusDays(5), DAY)).isEqualTo(closed);
  }

  @Test
  void anotherDeliveryDoesNotEndOneThatWasCutOff() {
    Control control = empty.begin(1, MONDAY).begin(2, TUESDAY).finish(TUESDAY);

    assertThatThrownBy(() -> control.close(DAY, DAY))
        .hasMessageContaining("monday.csv is unfinished");
  }

  @Test
  void supplementsTakeEffectOnlyOnceNoDeliveryIsUnfinished() {
    Control cutOff = empty.begin(1, MONDAY).supplemented(1).begin(2, TUESDAY).finish(TUESDAY);

    assertThat(cutOff.supplements().inEffect()).isZero();
    assertThat(cutOff.abandon().supplements().inEffect()).isEqualTo(1);
    assertThat(cutOff.begin(3, MONDAY).supplemented(3).finish(MONDAY).supplements().inEffect())
        .isEqualTo(3);
  }

  @Test
  void runningItAgainOrAbandoningItDoes() {
    Control cutOff = empty.begin(1, MONDAY);

    assertThat(cutOff.begin(1, MONDAY).finish(MONDAY).close(DAY, DAY).finalYears())
        .containsExactly(2020);
    assertThat(cutOff.abandon().close(DAY, DAY).finalYears()).containsExactly(2020);
  }

  @Test
  void soDoesWithdrawingIt() {
    Control withdrawn = empty.begin(1, MONDAY).supplemented(1).withdraw(1, MONDAY.keySet());

    assertThat(withdrawn.close(DAY, DAY).withdrawnSupplements()).containsExactly(1L);
    assertThat(withdrawn.withdraw(1, Set.of())).isEqualTo(withdrawn);
  }

  @Test
  void reopeningMovesAWithdrawalToTheFirstDayThatIsOpenAgain() {
    Control control = empty.begin(1, MONDAY).finish(MONDAY).close(DAY, DAY).withdraw(1, Set.of());

    Control reopened = control.closedAtMostThrough(DAY.minusDays(10));

    assertThat(control.withdrawal(1).orElseThrow().day()).isEqualTo("2021-02-01");
    assertThat(reopened.withdrawal(1).orElseThrow().day()).isEqualTo("2021-01-22");
    assertThat(control.closedAtMostThrough(DAY.plusDays(1))).isEqualTo(control);
  }
}
