package popreg.kafka.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import popreg.avro.ControlRecord;
import popreg.avro.JournalRecord;
import popreg.register.Control;
import popreg.register.PerturbationTable;
import popreg.register.RefusedException;
import popreg.register.ReleaseCalendar;
import popreg.register.Role;
import popreg.register.Settings;
import popreg.register.Token;

class ControlMappingTest {
  private static final Control CONTROL =
      Control.of(new Settings("id", new ReleaseCalendar(YearMonth.of(2021, 3), 1), "SE", 1));

  @Test
  void theControlRecordIsWrittenAndReadInTheReleasedFormat() {
    ControlRecord record = ControlMapping.toAvro(CONTROL);

    assertThat(record.getFormat()).isEqualTo(1);
    assertThat(ControlMapping.fromAvro(record)).isEqualTo(CONTROL);
  }

  @Test
  void tokensKeepTheReleasedFormat() {
    Control control =
        CONTROL.add(
            new Token("clerk", "hash", List.of(Role.EXACT, Role.PROTECTED), LocalDate.EPOCH));
    ControlRecord record = ControlMapping.toAvro(control);

    assertThat(record.getFormat()).isEqualTo(1);
    assertThat(ControlMapping.fromAvro(record)).isEqualTo(control);
  }

  @Test
  void anOwnPerturbationTableShutsOutReleasesThatWouldGiveASecondNoise() {
    PerturbationTable own = new PerturbationTable(PerturbationTable.USUAL.byCount().subList(0, 3));
    Control control =
        Control.of(CONTROL.settings().with(own)).close(LocalDate.of(2022, 3, 1), LocalDate.MAX);
    ControlRecord record = ControlMapping.toAvro(control);

    assertThat(record.getFormat()).isEqualTo(2);
    assertThat(ControlMapping.fromAvro(record)).isEqualTo(control);
    assertThat(control.inHindsightOn(LocalDate.of(2022, 2, 1)).settings().perturbation())
        .isEqualTo(own);
  }

  @Test
  void aNewerFormatIsRefused() {
    ControlRecord record = ControlMapping.toAvro(CONTROL);
    record.setFormat(4);

    assertThatThrownBy(() -> ControlMapping.fromAvro(record))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("format 4", "Use a newer popreg.");
  }

  @Test
  void aWithdrawalShutsOutEarlierReleasesAndIsAnOrdinaryMarkerToTheirSubscribers() {
    Control control = CONTROL.begin(1, Map.of()).withdraw(1, Set.of());

    ControlRecord record = ControlMapping.toAvro(control);
    JournalRecord entry = ControlMapping.latestEntry(control);

    assertThat(record.getFormat()).isEqualTo(3);
    assertThat(ControlMapping.fromAvro(record)).isEqualTo(control);
    assertThat(entry.getMarker()).isEqualTo(ControlMapping.entry(control.marker()).getMarker());
    assertThat(ControlMapping.withdrawal(entry)).isEqualTo(control.withdrawal(1));
    assertThat(ControlMapping.withdrawal(ControlMapping.latestEntry(control.finish(Map.of()))))
        .isEmpty();
  }
}
