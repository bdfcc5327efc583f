package popreg.register.review;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import popreg.register.DeliverySummary;

class DeliveryChecksTest {
  private static final LocalDate CLOSED = LocalDate.parse("2024-02-29");
  private static final ClosingSpan MARCH = new ClosingSpan(CLOSED, LocalDate.parse("2024-03-31"));

  private static DeliverySummary delivery(
      int number, String made, long rejected, LocalDate closed) {
    DeliverySummary.NavetSerial serial =
        new DeliverySummary.NavetSerial("A", number, LocalDate.parse(made));
    return new DeliverySummary(
        number,
        List.of(new DeliverySummary.DeliveredFile("a.xml", "", "navet", 1000, serial)),
        rejected,
        Instant.EPOCH,
        Instant.EPOCH,
        closed);
  }

  @Test
  void aGapIsReportedUntilItIsFilledOrClosed() {
    DeliverySummary first = delivery(1, "2024-02-20", 0, null);
    DeliverySummary third = delivery(3, "2024-03-05", 0, CLOSED);

    assertThat(SerialGaps.of(List.of(first, third), MARCH))
        .singleElement()
        .extracting(Alarm::message)
        .asString()
        .contains("1 of 2024-02-20", "3 of 2024-03-05");
    assertThat(SerialGaps.of(List.of(first, third, delivery(2, "2024-03-01", 0, CLOSED)), MARCH))
        .isEmpty();
    assertThat(
            SerialGaps.of(
                List.of(first, third),
                new ClosingSpan(MARCH.through(), LocalDate.parse("2024-04-30"))))
        .isEmpty();
  }

  @ParameterizedTest(name = "{1} of 1,000 after {0}")
  @CsvSource({"0, 15, 0", "0, 100, 1", "80, 100, 0", "80, 400, 1", "400, 900, 1"})
  void rejectionsAreHeldAgainstThoseOfEarlierDeliveries(long usual, long now, int alarms) {
    List<DeliverySummary> deliveries =
        List.of(delivery(1, "2024-02-20", usual, null), delivery(2, "2024-03-01", now, CLOSED));

    assertThat(ErrorRates.ofRejections(deliveries, MARCH)).hasSize(alarms);
  }
}
