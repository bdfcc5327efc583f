package popreg.kafka.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static popreg.register.Draft.resident;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import popreg.avro.RejectionRecord;
import popreg.register.Origin;
import popreg.register.Rejection;
import popreg.register.RejectionReason;

class FindingMappingTest {
  private static final Origin ORIGIN = new Origin(1, "in.csv", 2);

  @ParameterizedTest
  @EnumSource
  void everyCodeSurvivesStorage(RejectionReason code) {
    Rejection rejection = code.rejection(ORIGIN, resident("anna", "2020-12-31").read());

    assertThat(FindingMapping.fromAvro(FindingMapping.toAvro(rejection))).isEqualTo(rejection);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ID_REUSED | id is already used for this person with other content; give the row a new id",
        "HISTORY_FULL | the person's history is at its limit of 5000 notifications or 900000 bytes; check",
        "UNREADABLE | date is missing"
      })
  void aReleasedRecordDecodesToItsCode(RejectionReason code, String reason) {
    RejectionRecord record =
        new RejectionRecord(NotificationMapping.toAvro(ORIGIN), reason, List.of());

    assertThat(FindingMapping.fromAvro(record).code()).isEqualTo(code);
  }
}
