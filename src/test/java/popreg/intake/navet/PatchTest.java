package popreg.intake.navet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class PatchTest {
  private static final String AFTER_VERSION = "\tCHANGE\t7\t20210105\t2021-01-06";

  @Test
  void aStoredRecordKeepsItsVersionAndANewerOneIsRefused() {
    assertThat(Patch.of("a", 1 + AFTER_VERSION).text()).isEqualTo(1 + AFTER_VERSION);
    assertThatThrownBy(() -> Patch.of("a", (Patch.VERSION + 1) + AFTER_VERSION))
        .hasMessageContaining("a Navet record from a newer popreg");
  }
}
