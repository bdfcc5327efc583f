package popreg.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopologyRecoveryTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "it is past the old ends whatever has come since, 5, 900, 700, true",
    "only a transaction marker is left, 3, 99, 49, true",
    "one partition is stuck while the other races on, 3, 9000, 20, false",
    "the closing is not done, 2, 100, 50, false"
  })
  void aFailureIsOverOnceWhatWasWaitingIsCounted(
      String story, long marker, long first, long second, boolean over) {
    assertThat(new TopologyRecovery(3, List.of(100L, 50L)).isOver(marker, List.of(first, second)))
        .isEqualTo(over);
  }
}
