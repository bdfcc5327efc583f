package popreg.service;

import static org.assertj.core.api.Assertions.assertThat;
import static popreg.web.OverdueClosing.Obstacle.INBOX_FILE;
import static popreg.web.OverdueClosing.Obstacle.REFUSED_FILE;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import popreg.web.OverdueClosing.Obstacle;

class ClosingAlarmTest {
  private final List<String> notes = new ArrayList<>();
  private final ClosingAlarm alarm = new ClosingAlarm(notes::add);

  private void at(int second, String due, Obstacle... obstacles) {
    alarm.observe(
        Instant.ofEpochSecond(second),
        Optional.ofNullable(due).map(LocalDate::parse),
        List.of(obstacles));
  }

  @Test
  void aFileThatIsTakenInGoodTimeRaisesNone() {
    at(0, "2024-03-01", INBOX_FILE);
    at(29, "2024-03-01", INBOX_FILE);
    assertThat(alarm.overdue().isAlarm()).isFalse();
    at(31, null);
    at(86_400, "2024-03-02");

    assertThat(notes).isEmpty();
  }

  @Test
  void aFileThatKeepsGrowingRaisesOneADayUntilTheClosingIsDone() {
    at(0, "2024-03-01", INBOX_FILE);
    at(30, "2024-03-01", INBOX_FILE);
    at(31, "2024-03-01");
    at(32, "2024-03-01", INBOX_FILE);
    assertThat(notes).singleElement().asString().contains("2024-03-01 is overdue", "still growing");

    at(60, "2024-03-01", INBOX_FILE, REFUSED_FILE);
    at(86_400, "2024-03-02", INBOX_FILE);
    assertThat(notes).hasSize(3).element(1).asString().contains("refused/");
    assertThat(alarm.overdue().late()).hasDays(1);

    at(86_401, null);
    assertThat(alarm.overdue()).isNull();
    assertThat(notes).last().isEqualTo("The scheduled closing is no longer overdue.");
  }
}
