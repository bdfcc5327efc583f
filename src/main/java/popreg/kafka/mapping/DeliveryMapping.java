package popreg.kafka.mapping;

import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import popreg.avro.DeliveredFileRecord;
import popreg.avro.DeliveryRecord;
import popreg.avro.DeliverySummaryRecord;
import popreg.avro.NavetSerialRecord;
import popreg.register.DeliverySummary;

/** The records of the list of deliveries. */
public final class DeliveryMapping {
  private DeliveryMapping() {}

  /** It sorts as the numbers do. */
  public static String key(long delivery) {
    return String.format(Locale.ROOT, "%012d", delivery);
  }

  /** The delivery that a record with this key is about. */
  public static long number(String key) {
    return Long.parseLong(key.split("\t", 2)[0]);
  }

  public static DeliveryRecord toAvro(DeliverySummary summary) {
    return new DeliveryRecord(
        new DeliverySummaryRecord(
            summary.number(),
            summary.files().stream().map(DeliveryMapping::toAvro).toList(),
            summary.rejected(),
            summary.received().toEpochMilli(),
            summary.ended().toEpochMilli(),
            summary.closedThrough()),
        null);
  }

  private static DeliveredFileRecord toAvro(DeliverySummary.DeliveredFile file) {
    DeliverySummary.NavetSerial serial = file.serial();
    return new DeliveredFileRecord(
        file.name(),
        file.hash(),
        file.kind(),
        file.rows(),
        serial == null
            ? null
            : new NavetSerialRecord(serial.order(), serial.number(), serial.made()));
  }

  /** Empty for the record of a rejection. */
  public static Optional<DeliverySummary> summary(DeliveryRecord record) {
    return Optional.ofNullable(record.getSummary())
        .map(
            summary ->
                new DeliverySummary(
                    summary.getNumber(),
                    summary.getFiles().stream().map(DeliveryMapping::fromAvro).toList(),
                    summary.getRejected(),
                    Instant.ofEpochMilli(summary.getReceived()),
                    Instant.ofEpochMilli(summary.getEnded()),
                    summary.getClosedThrough()));
  }

  private static DeliverySummary.DeliveredFile fromAvro(DeliveredFileRecord file) {
    NavetSerialRecord serial = file.getSerial();
    return new DeliverySummary.DeliveredFile(
        file.getName(),
        file.getHash(),
        file.getKind(),
        file.getRows(),
        serial == null
            ? null
            : new DeliverySummary.NavetSerial(
                serial.getOrder(), serial.getNumber(), serial.getMade()));
  }
}
