package popreg.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.kafka.common.utils.Utils;
import popreg.kafka.mapping.ControlMapping;
import popreg.kafka.serde.AvroSerde;
import popreg.register.Control;
import popreg.register.RefusedException;

/**
 * A backup is a zip archive with an Avro file for each topic. Each holds its schema, so no registry
 * is needed to read it.
 */
public final class BackupFile implements AutoCloseable {
  private static final String FORMAT_ENTRY = "popreg-backup-format";
  private static final String FORMAT = "1";

  /**
   * A topic's record.
   *
   * @param timestamp when it was written, in milliseconds since 1970
   */
  public record Stored<V>(int partition, long timestamp, String key, V value) {
    Stored<V> with(V other) {
      return new Stored<>(partition, timestamp, key, other);
    }
  }

  private final ZipFile zip;

  /** Reads the whole file, and refuses one that is damaged or no backup. */
  public BackupFile(Path file) throws IOException {
    try {
      zip = new ZipFile(file.toFile());
    } catch (ZipException e) {
      throw damaged(file);
    }
    try {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        try (CheckedInputStream in =
            new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
          in.transferTo(OutputStream.nullOutputStream());
          if (in.getChecksum().getValue() != entry.getCrc()) {
            throw damaged(file);
          }
        }
      }
      ZipEntry format = zip.getEntry(FORMAT_ENTRY);
      if (format == null
          || Backup.TOPICS.stream()
              .anyMatch(
                  topic ->
                      !has(topic)
                          && !List.of(Topic.DELIVERIES, Topic.AREA_KEYS, Topic.BOUNDARIES)
                              .contains(topic))) {
        throw damaged(file);
      }
      if (!new String(zip.getInputStream(format).readNBytes(10), UTF_8).equals(FORMAT)) {
        throw new RefusedException(
            file + " is a backup of a newer format than " + FORMAT + ". Use a newer popreg.");
      }
    } catch (ZipException | EOFException | RefusedException e) {
      zip.close();
      throw e instanceof RefusedException refusal ? refusal : damaged(file);
    }
  }

  /** An earlier release kept no list of deliveries, and no area keys. */
  private boolean has(Topic<?> topic) {
    return zip.getEntry(name(topic)) != null;
  }

  private static RefusedException damaged(Path file) {
    return new RefusedException(
        file + " is cut off, is damaged, or is no popreg backup. Use another copy.");
  }

  private static String name(Topic<?> topic) {
    return topic.suffix() + ".avro";
  }

  private static SpecificData model(Topic<?> topic) {
    AvroSerde.trustGeneratedClasses();
    return SpecificData.getForClass(topic.type());
  }

  private static Schema schema(Topic<?> topic) {
    return SchemaBuilder.record("Stored")
        .fields()
        .requiredInt("partition")
        .requiredLong("timestamp")
        .requiredString("key")
        .name("value")
        .type(
            topic.type() == byte[].class
                ? Schema.create(Schema.Type.BYTES)
                : model(topic).getSchema(topic.type()))
        .noDefault()
        .endRecord();
  }

  static ZipOutputStream begin(OutputStream out) throws IOException {
    ZipOutputStream zip = new ZipOutputStream(out);
    zip.setLevel(Deflater.BEST_SPEED);
    zip.putNextEntry(new ZipEntry(FORMAT_ENTRY));
    zip.write(FORMAT.getBytes(UTF_8));
    return zip;
  }

  /** Adds a topic with the records that the source gives. */
  static <V> void write(ZipOutputStream zip, Topic<V> topic, Consumer<Consumer<Stored<V>>> source)
      throws IOException {
    zip.putNextEntry(new ZipEntry(name(topic)));
    Schema schema = schema(topic);
    // It is not closed, which would close the archive.
    DataFileWriter<GenericRecord> file =
        new DataFileWriter<>(new SpecificDatumWriter<GenericRecord>(schema, model(topic)))
            .create(schema, zip);
    GenericRecord record = new GenericData.Record(schema);
    source.accept(
        stored -> {
          record.put("partition", stored.partition());
          record.put("timestamp", stored.timestamp());
          record.put("key", stored.key());
          record.put(
              "value",
              stored.value() instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : stored.value());
          try {
            file.append(record);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
    file.flush();
  }

  /** Each partition's records are in their order. */
  public <V> void forEach(Topic<V> topic, Consumer<Stored<V>> action) throws IOException {
    if (!has(topic)) {
      return;
    }
    Schema schema = schema(topic);
    try (DataFileStream<GenericRecord> file =
        new DataFileStream<>(
            zip.getInputStream(zip.getEntry(name(topic))),
            new SpecificDatumReader<>(schema, schema, model(topic)))) {
      for (GenericRecord record : file) {
        Object value = record.get("value");
        action.accept(
            new Stored<>(
                (int) record.get("partition"),
                (long) record.get("timestamp"),
                record.get("key").toString(),
                topic
                    .type()
                    .cast(value instanceof ByteBuffer bytes ? Utils.toArray(bytes) : value)));
      }
    }
  }

  /** Where the register stood. */
  public Control control() throws IOException {
    List<Control> found = new ArrayList<>();
    forEach(Topic.CONTROL, stored -> found.add(ControlMapping.fromAvro(stored.value())));
    return found.get(0);
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
