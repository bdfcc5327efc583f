package popreg.intake.navet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import popreg.register.RefusedException;

class PatchTest {
  private static final String AFTER_VERSION = "\tCHANGE\t7\t20210105\t2021-01-06";

  @Test
  void aReleasedRecordIsWrittenBackAsItWasStored() {
    String stored = 2 + AFTER_VERSION + "\nCOUNTY\t01\ncitizenship\tFI\t20210105\tNY";

    assertThat(Patch.VERSION).isEqualTo(2);
    assertThat(Patch.of("a", stored).terms).containsOnly(entry(Term.COUNTY, "01"));
    assertThat(Patch.of("a", stored).text()).isEqualTo(stored);
  }

  @Test
  void aStoredRecordKeepsItsVersionAndANewerOneIsRefused() {
    assertThat(Patch.of("a", 1 + AFTER_VERSION).text()).isEqualTo(1 + AFTER_VERSION);
    assertThatThrownBy(() -> Patch.of("a", (Patch.VERSION + 1) + AFTER_VERSION))
        .hasMessageContaining("a Navet record from a newer popreg");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "0" + AFTER_VERSION,
        "2\tCHANGE",
        "2\tCHAN\t7\t20210105\t2021-01-06",
        "2\tCHANGE\t7\t20210105\t2021-13-06",
        "2" + AFTER_VERSION + "\nCOUNTY",
        "2" + AFTER_VERSION + "\n198001022386\t01",
        "2" + AFTER_VERSION + "\nCOUNTY\t01\nCOUNTY\t03",
        "2" + AFTER_VERSION + "\nADDRESS_DATE\t2021",
        "2" + AFTER_VERSION + "\nCIVIL_STATUS\tX",
        "2" + AFTER_VERSION + "\nMO\t1980\t\tNY"
      })
  void aDamagedRecordIsRefusedAndNotQuoted(String stored) {
    assertThatThrownBy(() -> Patch.of("a", stored))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("a damaged Navet record")
        .hasMessageNotContaining("1980")
        .hasNoCause();
  }
}
