package popreg.kafka.serde;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/**
 * Decodes other systems' records: with the custom serde if it can read them, and otherwise by the
 * schemas that they name.
 */
public final class IncomingDecoder {
  /** How long a schema must be refused before its records are rejected. Rights spread slowly. */
  public static final Duration LASTING_REFUSAL = Duration.ofSeconds(30);

  /** In bytes. A full record has a few hundred. */
  private static final int LARGEST = 65_536;

  private static final String SCHEMA_HEADER = "__value_schema_id";

  /**
   * What became of a record.
   *
   * @param row its fields as a file would spell them, or else its bytes, so that nothing is lost
   * @param fault the cause and the remedy, if it could not be decoded
   */
  public record Decoded(Map<String, String> row, Optional<String> fault) {}

  /** A value's schema, and the Avro body that is left of it. */
  private record Framed(SchemaId id, ByteBuffer body) {}

  private final ProducerSchemas schemas;
  private final Runnable readOwnRecord;
  private final @Nullable Deserializer<?> custom;
  private final Map<SchemaId, Optional<GenericDatumReader<IndexedRecord>>> readers =
      new HashMap<>();

  /**
   * A decoder for one thread.
   *
   * @param readOwnRecord decodes one of popreg's own records with no cached schema, and fails if it
   *     cannot; that tells a bad record from a bad registry
   */
  public IncomingDecoder(
      RegistryClient registry,
      @Nullable Deserializer<?> custom,
      Runnable readOwnRecord,
      Duration lastingRefusal,
      Consumer<String> note) {
    this.custom = custom;
    this.readOwnRecord = readOwnRecord;
    schemas = new ProducerSchemas(registry, readOwnRecord, lastingRefusal, note);
  }

  /** One result for each record, in order. It fails if they must wait for the registry. */
  public List<Decoded> decode(List<ConsumerRecord<String, byte[]>> records) {
    List<Optional<Decoded>> byCustom =
        new ArrayList<>(records.stream().map(this::byCustom).toList());
    if (custom != null && byCustom.contains(Optional.<Decoded>empty())) {
      // A serde does not say whose the fault is, so it gets a second try once it is known to work.
      readOwnRecord.run();
      for (int i = 0; i < records.size(); i++) {
        byCustom.set(i, byCustom.get(i).isPresent() ? byCustom.get(i) : byCustom(records.get(i)));
      }
    }
    Map<SchemaId, SchemaLookup> lookups =
        schemas.find(
            IntStream.range(0, records.size())
                .filter(i -> byCustom.get(i).isEmpty())
                .mapToObj(i -> frame(records.get(i)))
                .flatMap(Optional::stream)
                .map(Framed::id)
                .collect(Collectors.toSet()));
    return IntStream.range(0, records.size())
        .mapToObj(i -> byCustom.get(i).orElseGet(() -> bySchema(records.get(i), lookups)))
        .toList();
  }

  private static boolean hasValue(ConsumerRecord<String, byte[]> record) {
    return record.value() != null && record.value().length <= LARGEST;
  }

  private Optional<Decoded> byCustom(ConsumerRecord<String, byte[]> record) {
    try {
      if (custom != null
          && hasValue(record)
          && custom.deserialize(record.topic(), record.headers(), record.value())
              instanceof IndexedRecord fields
          && FlatRecords.isFlat(fields.getSchema())) {
        return Optional.of(new Decoded(FlatRecords.row(fields), Optional.empty()));
      }
    } catch (RuntimeException e) {
      if (mayPass(e)) {
        throw e;
      }
    }
    return Optional.empty();
  }

  private static boolean mayPass(@Nullable Throwable failure) {
    return failure != null
        && (failure instanceof RetriableException
            || failure instanceof AuthenticationException
            || failure instanceof InterruptException
            || failure instanceof SocketException
            || failure instanceof InterruptedIOException
            || failure instanceof UnknownHostException
            || mayPass(failure.getCause()));
  }

  /** With the header, the value is the body alone. */
  private static Optional<Framed> frame(ConsumerRecord<String, byte[]> record) {
    if (!hasValue(record)) {
      return Optional.empty();
    }
    ByteBuffer body = ByteBuffer.wrap(record.value());
    return SchemaId.read(schemaHeader(record).map(ByteBuffer::wrap).orElse(body))
        .map(id -> new Framed(id, body));
  }

  private static Optional<byte[]> schemaHeader(ConsumerRecord<String, byte[]> record) {
    return Optional.ofNullable(record.headers().lastHeader(SCHEMA_HEADER)).map(Header::value);
  }

  private Decoded bySchema(
      ConsumerRecord<String, byte[]> record, Map<SchemaId, SchemaLookup> lookups) {
    Framed framed = frame(record).orElse(null);
    if (framed == null) {
      return undecoded(
          record,
          (custom == null ? "" : "the custom serde cannot read it, and ")
              + "the value is not Avro in Confluent's wire format, or is over "
              + LARGEST
              + " bytes; send it again with a schema registry's serializer");
    }
    SchemaLookup lookup = requireNonNull(lookups.get(framed.id));
    Optional<GenericDatumReader<IndexedRecord>> reader =
        lookup instanceof SchemaLookup.Found found
            ? readers.computeIfAbsent(framed.id, unused -> reader(found.schema()))
            : Optional.empty();
    if (reader.isEmpty()) {
      return undecoded(record, whyUnusable(framed.id, lookup));
    }
    try {
      BinaryDecoder body =
          DecoderFactory.get()
              .binaryDecoder(record.value(), framed.body.position(), framed.body.remaining(), null);
      IndexedRecord fields = reader.get().read(null, body);
      if (!body.isEnd()) {
        throw new EOFException();
      }
      return new Decoded(FlatRecords.row(fields), Optional.empty());
    } catch (IOException | RuntimeException e) {
      // Avro reports damage with several unrelated exception types.
      return undecoded(record, "the value does not fit the schema that it names; send it again");
    }
  }

  private static Optional<GenericDatumReader<IndexedRecord>> reader(Schema schema) {
    return Optional.of(schema).filter(FlatRecords::isFlat).map(GenericDatumReader::new);
  }

  private static String whyUnusable(SchemaId id, SchemaLookup lookup) {
    if (lookup instanceof SchemaLookup.Refused refused) {
      return "the registry refuses popreg schema "
          + id
          + " with status "
          + refused.reply().status()
          + "; give popreg the right to read it, and send the record again";
    }
    if (lookup instanceof SchemaLookup.Encrypted) {
      return "schema "
          + id
          + " encrypts fields; name a serde that can decrypt them in "
          + CustomSerde.PROPERTY
          + ", and send the record again";
    }
    return "the registry has no flat Avro record as schema "
        + id
        + "; send it again with the topic's schema";
  }

  private static Decoded undecoded(ConsumerRecord<String, byte[]> record, String fault) {
    Map<String, String> row = new LinkedHashMap<>();
    if (hasValue(record)) {
      row.put("value_base64", Base64.getEncoder().encodeToString(record.value()));
      schemaHeader(record)
          .filter(header -> header.length <= LARGEST)
          .ifPresent(
              header ->
                  row.put("schema_header_base64", Base64.getEncoder().encodeToString(header)));
    }
    return new Decoded(row, Optional.of(fault));
  }
}
