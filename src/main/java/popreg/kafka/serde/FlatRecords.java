package popreg.kafka.serde;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.avro.LogicalType;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;

/**
 * Turns an Avro record into a row. Any flat record does, so a producer may leave fields out, or
 * give a date or a flag its own Avro type.
 */
final class FlatRecords {
  private static final Set<Schema.Type> NESTED =
      Set.of(Schema.Type.RECORD, Schema.Type.ARRAY, Schema.Type.MAP, Schema.Type.FIXED);

  private FlatRecords() {}

  /** A union of flat records counts too: that is how one topic takes several kinds of event. */
  static boolean isFlat(Schema schema) {
    return branches(schema)
        .allMatch(
            record ->
                record.getType() == Schema.Type.RECORD
                    && record.getFields().stream()
                        .flatMap(field -> branches(field.schema()))
                        .noneMatch(branch -> NESTED.contains(branch.getType())));
  }

  private static Stream<Schema> branches(Schema schema) {
    return schema.isUnion() ? schema.getTypes().stream() : Stream.of(schema);
  }

  /** The fields that have a value, as a file would spell them. */
  static Map<String, String> row(IndexedRecord record) {
    Map<String, String> row = new LinkedHashMap<>();
    for (Schema.Field field : record.getSchema().getFields()) {
      Object value = record.get(field.pos());
      if (value != null) {
        row.put(field.name(), text(field.schema(), value));
      }
    }
    return row;
  }

  private static String text(Schema schema, Object value) {
    if (value instanceof Integer day && logicalType(schema, Schema.Type.INT).equals("date")) {
      return LocalDate.ofEpochDay(day).toString();
    }
    if (value instanceof Long number) {
      return switch (logicalType(schema, Schema.Type.LONG)) {
        case "timestamp-millis" -> instant(number, ChronoUnit.MILLIS).toString();
        case "timestamp-micros" -> instant(number, ChronoUnit.MICROS).toString();
        case "timestamp-nanos" -> instant(number, ChronoUnit.NANOS).toString();
        case "local-timestamp-millis" -> day(instant(number, ChronoUnit.MILLIS));
        case "local-timestamp-micros" -> day(instant(number, ChronoUnit.MICROS));
        case "local-timestamp-nanos" -> day(instant(number, ChronoUnit.NANOS));
        default -> number.toString();
      };
    }
    if (value instanceof LocalDateTime time) {
      return time.toLocalDate().toString();
    }
    if (value instanceof Boolean flag) {
      return flag ? "yes" : "no";
    }
    // Bytes have no spelling, and a control character has a column that is read reject them.
    return value instanceof ByteBuffer ? "\0" : value.toString().strip();
  }

  /** That of the branch of this type, or nothing. */
  private static String logicalType(Schema schema, Schema.Type type) {
    return branches(schema)
        .filter(branch -> branch.getType() == type)
        .findAny()
        .map(Schema::getLogicalType)
        .map(LogicalType::getName)
        .orElse("");
  }

  private static Instant instant(long sinceEpoch, ChronoUnit unit) {
    return Instant.EPOCH.plus(sinceEpoch, unit);
  }

  /** A local timestamp counts from the epoch as if its zone were UTC. */
  private static String day(Instant local) {
    return LocalDate.ofInstant(local, ZoneOffset.UTC).toString();
  }
}
