package popreg.kafka.serde;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.util.ClassSecurityValidator;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import popreg.avro.JournalRecord;

/**
 * Confluent's wire format: a zero byte, the schema's id in four bytes, and the Avro body. Subjects
 * are named {@code <topic>-value}. Safe for several threads.
 */
public final class AvroSerde<V> implements Serde<V> {
  private static final byte MAGIC = 0;
  private static final int HEADER_BYTES = 5;
  private static final String GENERATED_PACKAGE = "popreg.avro";

  static {
    ClassSecurityValidator.setGlobal(
        ClassSecurityValidator.composite(
            ClassSecurityValidator.getGlobal(),
            type -> type.getPackageName().equals(GENERATED_PACKAGE)));
  }

  /** Reads the body of a record in the wire format. */
  private interface Reader<V> {
    V read(byte[] bytes) throws IOException;
  }

  private final RegistryClient registry;
  private final SpecificData model;
  private final Schema schema;
  private final Class<V> type;
  private final RecordCodec codec;
  private final Map<String, byte[]> headersByTopic = new ConcurrentHashMap<>();
  private final Map<Integer, Reader<V>> readersById = new ConcurrentHashMap<>();

  /** A serde for one of the generated record classes. */
  public AvroSerde(Class<V> type, RegistryClient registry) {
    this.registry = registry;
    model = SpecificData.getForClass(type);
    schema = model.getSchema(type);
    this.type = type;
    codec = new RecordCodec(schema, model);
  }

  /** Avro instantiates only trusted classes. A custom serde needs that settled too. */
  public static void trustGeneratedClasses() {
    ClassSecurityValidator.validate(JournalRecord.class);
  }

  @Override
  public Serializer<V> serializer() {
    return (topic, value) -> value == null ? null : encode(topic, value);
  }

  @Override
  public Deserializer<V> deserializer() {
    return (topic, bytes) -> bytes == null ? null : decode(topic, bytes);
  }

  private byte[] encode(String topic, V value) {
    byte[] header = headersByTopic.get(topic);
    return codec.encode(
        header != null ? header : headersByTopic.computeIfAbsent(topic, this::header), value);
  }

  private byte[] header(String topic) {
    return ByteBuffer.allocate(HEADER_BYTES)
        .put(MAGIC)
        .putInt(registry.register(topic, schema))
        .array();
  }

  private Reader<V> readerFor(int id) {
    Schema written = registry.schema(id);
    if (SchemaNormalization.toParsingForm(written)
        .equals(SchemaNormalization.toParsingForm(schema))) {
      return bytes -> type.cast(codec.decode(bytes, HEADER_BYTES));
    }
    // Avro compares no names, and would make a record of defaults out of one of another kind.
    if (!written.getName().equals(schema.getName())) {
      throw new SerializationException(
          "A record names schema "
              + id
              + ", which is no "
              + schema.getName()
              + ". It is damaged, or the schema registry is not this register's.");
    }
    DatumReader<V> resolving = resolvingReader(written);
    return bytes -> {
      BinaryDecoder body =
          DecoderFactory.get()
              .binaryDecoder(bytes, HEADER_BYTES, bytes.length - HEADER_BYTES, null);
      V record = resolving.read(null, body);
      if (!body.isEnd()) {
        throw new IOException("Bytes are left after the last field");
      }
      return record;
    };
  }

  /** Avro's fast readers may be shared, but two threads must not build one at the same time. */
  private DatumReader<V> resolvingReader(Schema written) {
    synchronized (AvroSerde.class) {
      try {
        return model.getFastReaderBuilder().createDatumReader(written, schema);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private V decode(String topic, byte[] bytes) {
    if (bytes.length < HEADER_BYTES || bytes[0] != MAGIC) {
      throw new SerializationException(
          "A record in " + topic + " is not in Confluent's wire format");
    }
    int id = ByteBuffer.wrap(bytes).getInt(1);
    Reader<V> reader = readersById.get(id);
    if (reader == null) {
      reader = readersById.computeIfAbsent(id, this::readerFor);
    }
    try {
      return reader.read(bytes);
    } catch (IOException | RuntimeException e) {
      // Avro reports damage with several unrelated exception types.
      throw new SerializationException("A record in " + topic + " does not fit its schema", e);
    }
  }
}
