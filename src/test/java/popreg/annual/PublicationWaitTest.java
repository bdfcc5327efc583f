package popreg.annual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;
import popreg.register.RefusedException;

class PublicationWaitTest {
  private static final Duration LONG = Duration.ofHours(1);

  @Test
  void aLeaderThatNeverPublishesEndsTheWait() {
    assertThatThrownBy(() -> PublicationWait.endsInLeading(() -> false, () -> false, Duration.ZERO))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("The instance that leads has not published");
    assertThat(PublicationWait.longestAfter(Duration.ofMinutes(3))).hasMinutes(11);
  }

  @Test
  void theWorkIsTakenOverOnlyIfItIsNotDone() {
    Iterator<Boolean> leads = List.of(false, true).iterator();

    assertThat(PublicationWait.endsInLeading(() -> false, leads::next, LONG)).isTrue();
    assertThat(PublicationWait.endsInLeading(() -> true, () -> true, LONG)).isFalse();
  }
}
