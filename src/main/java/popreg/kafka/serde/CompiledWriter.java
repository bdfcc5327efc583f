package popreg.kafka.serde;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.Encoder;

/**
 * Writes a generated record's fields to Avro's encoder, by a plan made once from its schema. Avro's
 * own writer looks up each field's branch and conversion again for every record, which was a
 * seventh of a national register's work.
 */
interface CompiledWriter {
  void write(Object value, Encoder out) throws IOException;

  /** It knows the types that our schemas use, and refuses any other at once. */
  static CompiledWriter of(Schema schema) {
    if (schema.getLogicalType() instanceof LogicalTypes.Date) {
      return (value, out) -> out.writeInt(Math.toIntExact(((LocalDate) value).toEpochDay()));
    }
    return switch (schema.getType()) {
      case RECORD -> record(schema);
      case UNION -> optional(schema);
      case ARRAY -> array(of(schema.getElementType()));
      case MAP -> map(of(schema.getValueType()));
      case ENUM -> (value, out) -> out.writeEnum(schema.getEnumOrdinal(value.toString()));
      case STRING -> (value, out) -> out.writeString((String) value);
      case BYTES -> (value, out) -> out.writeBytes((ByteBuffer) value);
      case INT -> (value, out) -> out.writeInt((Integer) value);
      case LONG -> (value, out) -> out.writeLong((Long) value);
      case DOUBLE -> (value, out) -> out.writeDouble((Double) value);
      case BOOLEAN -> (value, out) -> out.writeBoolean((Boolean) value);
      case FIXED, FLOAT, NULL -> throw new IllegalArgumentException("No writer for " + schema);
    };
  }

  private static CompiledWriter record(Schema schema) {
    CompiledWriter[] fields =
        schema.getFields().stream().map(field -> of(field.schema())).toArray(CompiledWriter[]::new);
    return (value, out) -> {
      for (int i = 0; i < fields.length; i++) {
        fields[i].write(((IndexedRecord) value).get(i), out);
      }
    };
  }

  private static CompiledWriter optional(Schema union) {
    if (union.getTypes().size() != 2 || union.getTypes().get(0).getType() != Schema.Type.NULL) {
      throw new IllegalArgumentException("No writer for " + union);
    }
    CompiledWriter present = of(union.getTypes().get(1));
    return (value, out) -> {
      out.writeIndex(value == null ? 0 : 1);
      if (value != null) {
        present.write(value, out);
      }
    };
  }

  private static CompiledWriter array(CompiledWriter element) {
    return (value, out) -> {
      out.writeArrayStart();
      out.setItemCount(((List<?>) value).size());
      for (Object item : (List<?>) value) {
        out.startItem();
        element.write(item, out);
      }
      out.writeArrayEnd();
    };
  }

  private static CompiledWriter map(CompiledWriter element) {
    return (value, out) -> {
      out.writeMapStart();
      out.setItemCount(((Map<?, ?>) value).size());
      for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
        out.startItem();
        out.writeString((String) entry.getKey());
        element.write(entry.getValue(), out);
      }
      out.writeMapEnd();
    };
  }
}
