package popreg.kafka.serde;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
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

  /** Most records are about 100 bytes, and the default buffer of 2 KB is allocated for each. */
  private static final EncoderFactory ENCODERS = new EncoderFactory().configureBufferSize(128);

  static {
    ClassSecurityValidator.setGlobal(
        ClassSecurityValidator.composite(
            ClassSecurityValidator.getGlobal(),
            type -> type.getPackageName().equals(GENERATED_PACKAGE)));
  }

  private final RegistryClient registry;
  private final SpecificData model;
  private final Schema schema;
  private final CompiledWriter writer;
  private final Map<String, byte[]> headersByTopic = new ConcurrentHashMap<>();
  private final Map<Integer, DatumReader<V>> readersById = new ConcurrentHashMap<>();

  /** A serde for one of the generated record classes. */
  public AvroSerde(Class<V> type, RegistryClient registry) {
    this.registry = registry;
    model = SpecificData.getForClass(type);
    schema = model.getSchema(type);
    writer = CompiledWriter.of(schema);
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
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(128);
    bytes.writeBytes(headersByTopic.computeIfAbsent(topic, this::header));
    try {
      Encoder encoder = ENCODERS.binaryEncoder(bytes, null);
      writer.write(value, encoder);
      encoder.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private byte[] header(String topic) {
    return ByteBuffer.allocate(HEADER_BYTES)
        .put(MAGIC)
        .putInt(registry.register(topic, schema))
        .array();
  }

  /** Avro's fast readers may be shared, but two threads must not build one at the same time. */
  private DatumReader<V> readerFor(int id) {
    Schema written = registry.schema(id);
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
    DatumReader<V> reader =
        readersById.computeIfAbsent(ByteBuffer.wrap(bytes).getInt(1), this::readerFor);
    try {
      return reader.read(
          null,
          DecoderFactory.get()
              .binaryDecoder(bytes, HEADER_BYTES, bytes.length - HEADER_BYTES, null));
    } catch (IOException | AvroRuntimeException | IndexOutOfBoundsException e) {
      throw new SerializationException("A record in " + topic + " does not fit its schema", e);
    }
  }
}
