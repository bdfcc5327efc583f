package popreg.register;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Map;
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
    Control control = empty.begin(MONDAY).begin(TUESDAY).finish(TUESDAY);

    assertThatThrownBy(() -> control.close(DAY, DAY))
        .hasMessageContaining("monday.csv is unfinished");
  }

  @Test
  void supplementsTakeEffectOnlyOnceNoDeliveryIsUnfinished() {
    Control cutOff = empty.begin(MONDAY).supplemented().begin(TUESDAY).finish(TUESDAY);

    assertThat(cutOff.supplements().inEffect()).isZero();
    assertThat(cutOff.abandon().supplements().inEffect()).isEqualTo(1);
    assertThat(cutOff.begin(MONDAY).supplemented().finish(MONDAY).supplements().inEffect())
        .isEqualTo(3);
  }

  @Test
  void runningItAgainOrAbandoningItDoes() {
    Control cutOff = empty.begin(MONDAY);

    assertThat(cutOff.begin(MONDAY).finish(MONDAY).close(DAY, DAY).finalYears())
        .containsExactly(2020);
    assertThat(cutOff.abandon().close(DAY, DAY).finalYears()).containsExactly(2020);
  }
}
