package popreg.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static popreg.kafka.StoredNavetRecord.Claim.NEW;
import static popreg.kafka.StoredNavetRecord.Claim.REPEAT;
import static popreg.kafka.StoredNavetRecord.Claim.RESTATED;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import popreg.register.RefusedException;

class StoredNavetRecordTest {
  private static final StoredNavetRecord FIRST = new StoredNavetRecord(1, NEW, "a");
  private static final StoredNavetRecord SECOND = new StoredNavetRecord(2, NEW, "b");

  private static List<String> withoutFirstDelivery(StoredNavetRecord... records) {
    return StoredNavetRecord.held(List.of(records), delivery -> delivery == 1);
  }

  @Test
  void aRecordThatAnotherDeliveryRepeatedKeepsItsPlace() {
    assertThat(withoutFirstDelivery(FIRST, SECOND)).containsExactly("b");
    assertThat(withoutFirstDelivery(FIRST, SECOND, new StoredNavetRecord(3, REPEAT, "a")))
        .containsExactly("a", "b");
  }

  @Test
  void oneThatComesAgainAfterItsWithdrawalIsThePersonsLatest() {
    assertThat(withoutFirstDelivery(FIRST, SECOND, new StoredNavetRecord(3, NEW, "a")))
        .containsExactly("b", "a");
  }

  @Test
  void anEarlierReleasesRecordStaysUntilItsDeliveryIsNamed() {
    StoredNavetRecord old = StoredNavetRecord.decode("2\tCHANGE");

    assertThat(withoutFirstDelivery(old, new StoredNavetRecord(1, REPEAT, old.text())))
        .containsExactly("2\tCHANGE");
    assertThat(withoutFirstDelivery(old, new StoredNavetRecord(1, RESTATED, old.text()))).isEmpty();
  }

  @Test
  void theStoredFormNeverChanges() {
    StoredNavetRecord record = new StoredNavetRecord(7, REPEAT, "2\tCHANGE\nEXIT\t");

    assertThat(record.encode()).isEqualTo("1000\t7\tREPEAT\n2\tCHANGE\nEXIT\t");
    assertThat(StoredNavetRecord.decode(record.encode())).isEqualTo(record);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1000\t7\tNEW", "1000\t7\n2", "1000\tx\tNEW\n2", "1000\t7\tOLD\n2"})
  void aDamagedHeaderIsRefused(String stored) {
    assertThatThrownBy(() -> StoredNavetRecord.decode(stored))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("damaged header");
  }
}
