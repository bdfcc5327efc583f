package popreg.register;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;

class IncomingRowsTest {
  private static Notification read(String country, Map<String, String> record) {
    return new IncomingRows(new NotificationReader(country, Draft.TODAY)).read(record);
  }

  @Test
  void aProducersRecordIsSpelledAsAFilesRow() {
    assertThat(
            read(
                "SE",
                Map.of(
                    "Person",
                    "A\u030Asa",
                    "TYPE",
                    "birth",
                    "date",
                    "2022-12-31T23:00:00Z",
                    "sex",
                    "F",
                    "birthCountry",
                    "UK",
                    "Protected",
                    "yes",
                    "municipality",
                    "0180 Stockholm",
                    "mother",
                    "NULL")))
        .isEqualTo(
            read(
                "SE",
                Map.of(
                    "person",
                    "Åsa",
                    "type",
                    "birth",
                    "date",
                    "2023-01-01",
                    "sex",
                    "F",
                    "birth_country",
                    "GB",
                    "protected",
                    "yes",
                    "municipality",
                    "0180")));
  }

  @Test
  void withNoTimeZoneOnlyMidnightUtcIsADate() {
    assertThat(
            read("US", Map.of("person", "a", "type", "death", "date", "2023-01-01T00:00:00Z"))
                .date())
        .isEqualTo("2023-01-01");
    assertThatThrownBy(
            () ->
                read("US", Map.of("person", "a", "type", "death", "date", "2023-01-01T02:00:00Z")))
        .hasMessageContaining("YYYY-MM-DD");
  }
}
