package popreg.kafka.serde;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;
import popreg.register.BadValueException;

/**
 * Decodes another system's record by the schema that it was written with. Any flat record does, so
 * a producer may leave fields out, or give a date or a flag its own Avro type.
 */
public final class IncomingFields {
  /** In bytes. A full record has a few hundred. */
  private static final int LARGEST = 65_536;

  private static final int HEADER_BYTES = 5;
  private static final Set<Schema.Type> NESTED =
      Set.of(Schema.Type.RECORD, Schema.Type.ARRAY, Schema.Type.MAP, Schema.Type.FIXED);

  private final RegistryClient registry;
  private final Map<Integer, Schema> schemas = new HashMap<>();

  public IncomingFields(RegistryClient registry) {
    this.registry = registry;
  }

  /**
   * The fields that have a value, as a file would spell them.
   *
   * @throws BadValueException if the record is at fault, and only then
   */
  public Map<String, String> of(byte @Nullable [] value) {
    if (value == null || value.length < HEADER_BYTES || value.length > LARGEST || value[0] != 0) {
      throw new BadValueException(
          "the value is not Avro in Confluent's wire format, or is over "
              + LARGEST
              + " bytes; send it again with a schema registry's serializer");
    }
    Schema schema = schemas.computeIfAbsent(ByteBuffer.wrap(value).getInt(1), this::flatSchema);
    Map<String, String> fields = new LinkedHashMap<>();
    try {
      BinaryDecoder body =
          DecoderFactory.get()
              .binaryDecoder(value, HEADER_BYTES, value.length - HEADER_BYTES, null);
      GenericRecord record = new GenericDatumReader<GenericRecord>(schema).read(null, body);
      if (!body.isEnd()) {
        throw new EOFException();
      }
      schema.getFields().stream()
          .filter(field -> record.get(field.pos()) != null)
          .forEach(
              field -> fields.put(field.name(), text(field.schema(), record.get(field.pos()))));
    } catch (IOException | RuntimeException e) {
      // Avro reports damage with several unrelated exception types.
      throw new BadValueException("the value does not fit the schema that it names; send it again");
    }
    return fields;
  }

  private Schema flatSchema(int id) {
    return registry
        .find(id)
        .filter(
            schema ->
                schema.getType() == Schema.Type.RECORD
                    && schema.getFields().stream()
                        .flatMap(field -> branches(field.schema()))
                        .noneMatch(branch -> NESTED.contains(branch.getType())))
        .orElseThrow(
            () ->
                new BadValueException(
                    "the registry has no flat Avro record as schema "
                        + id
                        + "; send it again with the topic's schema"));
  }

  private static Stream<Schema> branches(Schema schema) {
    return schema.isUnion() ? schema.getTypes().stream() : Stream.of(schema);
  }

  private static String text(Schema schema, Object value) {
    if (value instanceof Integer day
        && branches(schema)
            .anyMatch(branch -> branch.getLogicalType() instanceof LogicalTypes.Date)) {
      return LocalDate.ofEpochDay(day).toString();
    }
    if (value instanceof Boolean flag) {
      return flag ? "yes" : "no";
    }
    // Bytes have no spelling, and a control character has a column that is read reject them.
    return value instanceof ByteBuffer ? "\0" : value.toString().strip();
  }
}
