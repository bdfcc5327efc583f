package popreg.kafka.serde;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.BinaryData;
import org.apache.avro.specific.SpecificData;
import org.jspecify.annotations.Nullable;

/**
 * Encodes and decodes a generated record by a plan made once from its schema. Avro's own writer and
 * reader make several calls through interfaces for each field, and most of our fields are empty,
 * which made them a seventh of a national register's work.
 */
final class RecordCodec {
  private static final int LONGEST_NUMBER_BYTES = 10;

  private final Schema schema;
  private final Schema.Type type;
  private final boolean optional;
  private final boolean date;

  /** A record's fields, or the one kind of element in an array or a map. */
  private final RecordCodec[] parts;

  private final GenericData.@Nullable InstanceSupplier records;
  private final Object[] symbols;

  /** It knows the types that our schemas use, and refuses any other at once. */
  RecordCodec(Schema declared, SpecificData model) {
    optional =
        declared.isUnion()
            && declared.getTypes().size() == 2
            && declared.getTypes().get(0).getType() == Schema.Type.NULL;
    schema = optional ? declared.getTypes().get(1) : declared;
    type = schema.getType();
    date = schema.getLogicalType() instanceof LogicalTypes.Date;
    List<Schema> inner =
        switch (type) {
          case RECORD -> schema.getFields().stream().map(Schema.Field::schema).toList();
          case ARRAY -> List.of(schema.getElementType());
          case MAP -> List.of(schema.getValueType());
          case ENUM, STRING, BYTES, INT, LONG, DOUBLE, BOOLEAN -> List.of();
          case UNION, FIXED, FLOAT, NULL ->
              throw new IllegalArgumentException("No codec for " + schema);
        };
    parts = inner.stream().map(part -> new RecordCodec(part, model)).toArray(RecordCodec[]::new);
    records = type == Schema.Type.RECORD ? model.getNewRecordSupplier(schema) : null;
    symbols =
        type == Schema.Type.ENUM
            ? schema.getEnumSymbols().stream().map(name -> model.createEnum(name, schema)).toArray()
            : new Object[0];
  }

  /** The header, and then the record. */
  byte[] encode(byte[] header, Object record) {
    Output out = new Output(header);
    writePresent(record, out);
    return Arrays.copyOf(out.bytes, out.size);
  }

  private void write(@Nullable Object value, Output out) {
    if (optional) {
      out.number(value == null ? 0 : 1);
    }
    if (value != null || !optional) {
      writePresent(requireNonNull(value), out);
    }
  }

  private void writePresent(Object value, Output out) {
    switch (type) {
      case RECORD -> {
        IndexedRecord record = (IndexedRecord) value;
        for (int i = 0; i < parts.length; i++) {
          parts[i].write(record.get(i), out);
        }
      }
      case STRING -> out.bytes(((String) value).getBytes(UTF_8));
      case INT ->
          out.number(date ? Math.toIntExact(((LocalDate) value).toEpochDay()) : (Integer) value);
      case LONG -> out.number((Long) value);
      case ENUM -> out.number(schema.getEnumOrdinal(value.toString()));
      case BOOLEAN -> out.size += BinaryData.encodeBoolean((Boolean) value, out.room(1), out.size);
      case DOUBLE ->
          out.size += BinaryData.encodeDouble((Double) value, out.room(Double.BYTES), out.size);
      default -> writeCollection(value, out);
    }
  }

  /** An array or a map is one block of elements, unless it is empty, and then a zero. */
  private void writeCollection(Object value, Output out) {
    if (value instanceof ByteBuffer buffer) {
      byte[] bytes = new byte[buffer.remaining()];
      buffer.duplicate().get(bytes);
      out.bytes(bytes);
      return;
    }
    if (value instanceof List<?> items && !items.isEmpty()) {
      out.number(items.size());
      items.forEach(item -> parts[0].write(item, out));
    } else if (value instanceof Map<?, ?> entries && !entries.isEmpty()) {
      out.number(entries.size());
      entries.forEach(
          (key, item) -> {
            out.bytes(((String) key).getBytes(UTF_8));
            parts[0].write(item, out);
          });
    }
    out.number(0);
  }

  /**
   * Reads a record that was written by the same schema.
   *
   * @throws AvroRuntimeException if the bytes from there on are anything else
   */
  Object decode(byte[] bytes, int from) {
    Input in = new Input(bytes, from);
    Object record = readPresent(in);
    Input.check(in.left() == 0);
    return record;
  }

  private @Nullable Object read(Input in) {
    return optional && in.upTo(1) == 0 ? null : readPresent(in);
  }

  private Object readPresent(Input in) {
    return switch (type) {
      case RECORD -> {
        IndexedRecord record = (IndexedRecord) requireNonNull(records).newInstance(null, schema);
        for (int i = 0; i < parts.length; i++) {
          Object value = parts[i].read(in);
          if (value != null) {
            record.put(i, value);
          }
        }
        yield record;
      }
      case STRING -> in.text();
      case INT -> date ? LocalDate.ofEpochDay(in.integer()) : in.integer();
      case LONG -> in.number();
      case ENUM -> symbols[in.upTo(symbols.length - 1)];
      case BOOLEAN -> in.take(1).get() == 1;
      case DOUBLE -> in.take(Double.BYTES).order(ByteOrder.LITTLE_ENDIAN).getDouble();
      case BYTES -> ByteBuffer.wrap(in.bytes());
      default -> readCollection(in);
    };
  }

  /** Another writer may give several blocks, and a block's size after a negative count. */
  private Object readCollection(Input in) {
    List<@Nullable Object> items = new ArrayList<>();
    Map<String, @Nullable Object> entries = new HashMap<>();
    for (long count = in.number(); count != 0; count = in.number()) {
      Input.check(count >= -in.left() && count <= in.left());
      if (count < 0) {
        in.number();
      }
      for (long left = Math.abs(count); left > 0; left--) {
        if (type == Schema.Type.MAP) {
          entries.put(in.text(), parts[0].read(in));
        } else {
          items.add(parts[0].read(in));
        }
      }
    }
    return type == Schema.Type.MAP ? entries : items;
  }

  private static final class Input {
    private final byte[] bytes;
    private int position;

    Input(byte[] bytes, int position) {
      this.bytes = bytes;
      this.position = position;
    }

    static void check(boolean sound) {
      if (!sound) {
        throw new AvroRuntimeException("The bytes are cut off or damaged");
      }
    }

    int left() {
      return bytes.length - position;
    }

    long number() {
      long zigzag = 0;
      for (int shift = 0; ; shift += 7) {
        check(shift < Long.SIZE && position < bytes.length);
        byte next = bytes[position++];
        zigzag |= (long) (next & 0x7F) << shift;
        if (next >= 0) {
          return (zigzag >>> 1) ^ -(zigzag & 1);
        }
      }
    }

    int integer() {
      long number = number();
      check(number == (int) number);
      return (int) number;
    }

    int upTo(int most) {
      long number = number();
      check(number >= 0 && number <= most);
      return (int) number;
    }

    /** Passes so many bytes, and returns where they begin. */
    private int pass(int length) {
      check(length <= left());
      position += length;
      return position - length;
    }

    ByteBuffer take(int length) {
      return ByteBuffer.wrap(bytes, pass(length), length);
    }

    String text() {
      int length = upTo(left());
      return new String(bytes, pass(length), length, UTF_8);
    }

    byte[] bytes() {
      return Arrays.copyOfRange(bytes, pass(upTo(left())), position);
    }
  }

  private static final class Output {
    private byte[] bytes;
    private int size;

    /** Most records are about 100 bytes. */
    Output(byte[] header) {
      bytes = Arrays.copyOf(header, 160);
      size = header.length;
    }

    byte[] room(int more) {
      if (size + more > bytes.length) {
        bytes = Arrays.copyOf(bytes, 2 * (size + more));
      }
      return bytes;
    }

    void number(long value) {
      byte[] to = room(LONGEST_NUMBER_BYTES);
      if (value >>> 6 == 0) {
        to[size++] = (byte) (value << 1);
      } else {
        size += BinaryData.encodeLong(value, to, size);
      }
    }

    void bytes(byte[] value) {
      number(value.length);
      System.arraycopy(value, 0, room(value.length), size, value.length);
      size += value.length;
    }
  }
}
