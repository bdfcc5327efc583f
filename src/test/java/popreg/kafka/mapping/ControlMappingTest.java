package popreg.kafka.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.YearMonth;
import org.junit.jupiter.api.Test;
import popreg.avro.ControlRecord;
import popreg.register.Control;
import popreg.register.RefusedException;
import popreg.register.ReleaseCalendar;
import popreg.register.Settings;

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
  void aNewerFormatIsRefused() {
    ControlRecord record = ControlMapping.toAvro(CONTROL);
    record.setFormat(2);

    assertThatThrownBy(() -> ControlMapping.fromAvro(record))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("format 2", "Use a newer popreg.");
  }
}
