package popreg.kafka.serde;

import static popreg.fuzz.Fuzzing.check;
import static popreg.fuzz.Fuzzing.checkMessage;
import static popreg.fuzz.Fuzzing.checkSame;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.util.RandomData;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.SerializationException;
import popreg.avro.IncomingRecord;
import popreg.fuzz.Fuzzing;
import popreg.kafka.Topic;
import popreg.kafka.embedded.EmbeddedRegistry;
import popreg.register.BadValueException;
import popreg.register.Draft;
import popreg.register.IncomingRows;
import popreg.register.NotificationReader;
import popreg.register.RefusedException;

/**
 * Fuzzes Kafka records, whose schemas are in an embedded registry on loopback. The input's first
 * byte chooses a producer's record, with its schema's id in the value or in a header, or one of
 * popreg's own topics. The rest is the record.
 */
public final class WireFormatFuzzer {
  private static final int ID_BYTES = 5;

  /** A producer's schema, with each type that a flat record may have. */
  private static final String TYPED =
      """
      {'type':'record','name':'Typed','fields':[
        {'name':'person','type':['string','long']},
        {'name':'type','type':{'type':'enum','name':'Type','symbols':['birth','move','death']}},
        {'name':'date','type':{'type':'int','logicalType':'date'}},
        {'name':'notified','type':['null',{'type':'long','logicalType':'timestamp-millis'}]},
        {'name':'birthDate','type':['null',{'type':'long','logicalType':'local-timestamp-micros'}]},
        {'name':'IMMIGRATION_DATE','type':['null',{'type':'long','logicalType':'timestamp-nanos'}]},
        {'name':'protected','type':['null','boolean']},
        {'name':'municipality','type':['null','int','float','double','bytes']}]}
      """;

  private static final String BARE = "{'type':'record','name':'Bare','fields':[]}";
  private static final String NESTED =
      "{'type':'record','name':'Nested','fields':[{'name':'a','type':{'type':'array','items':'null'}}]}";

  private static final List<Class<?>> OWN_TYPES =
      Topic.ALL.stream().<Class<?>>map(Topic::type).filter(type -> type != byte[].class).toList();

  /** Every schema, in the order of its id, which counts from 1. */
  private static final List<Schema> SCHEMAS = schemas();

  private static final IncomingRows ROWS =
      new IncomingRows(new NotificationReader("SE", Draft.TODAY));

  private static final List<Consumer<byte[]>> READERS = new ArrayList<>();

  private WireFormatFuzzer() {}

  private static List<Schema> schemas() {
    AvroSerde.trustGeneratedClasses();
    return Stream.concat(
            OWN_TYPES.stream().map(SpecificData.get()::getSchema),
            Stream.of(TYPED, "[" + TYPED + "," + BARE + "]", NESTED)
                .map(text -> new Schema.Parser().parse(text.replace('\'', '"'))))
        .distinct()
        .toList();
  }

  /** Jazzer calls this first. The registry runs until the process ends. */
  public static void fuzzerInitialize() {
    if (!READERS.isEmpty()) {
      return;
    }
    RegistryClient registry;
    try {
      registry =
          new RegistryClient(new EmbeddedRegistry(Fuzzing.path("schemas.json")).url(), Map.of());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    for (Schema schema : SCHEMAS) {
      checkSame(registry.register(topic(schema), schema), id(schema), "Ids count from 1");
    }
    IncomingDecoder decoder =
        new IncomingDecoder(registry, null, () -> {}, Duration.ZERO, Fuzzing::checkMessage);
    READERS.add(bytes -> producers(decoder, new ConsumerRecord<>("in", 0, 0, null, bytes)));
    READERS.add(bytes -> producers(decoder, withIdInHeader(bytes)));
    OWN_TYPES.forEach(type -> READERS.add(own(type, registry)));
  }

  private static int id(Schema schema) {
    return SCHEMAS.indexOf(schema) + 1;
  }

  private static String topic(Schema schema) {
    return "topic" + id(schema);
  }

  private static byte[] framed(Schema schema, Object record) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(ByteBuffer.allocate(ID_BYTES).put((byte) 0).putInt(id(schema)).array());
    new GenericDatumWriter<>(schema)
        .write(record, EncoderFactory.get().directBinaryEncoder(bytes, null));
    return bytes.toByteArray();
  }

  public static List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (int i = 0; i < OWN_TYPES.size(); i++) {
      Schema schema = SpecificData.get().getSchema(OWN_TYPES.get(i));
      for (Object record : new RandomData(schema, 4, 1L)) {
        seeds.add(Fuzzing.choosing(2 + i, framed(schema, record)));
      }
    }
    for (Schema schema : SCHEMAS.subList(SCHEMAS.size() - 3, SCHEMAS.size())) {
      for (Object record : new RandomData(schema, 4, 1L)) {
        seeds.add(Fuzzing.choosing(seeds.size() % 2, framed(schema, record)));
      }
    }
    Schema incoming = IncomingRecord.getClassSchema();
    GenericData.Record sound = new GenericData.Record(incoming);
    Map.of(
            "person", "800102-2386",
            "type", "immigration",
            "date", "2021-01-02T23:30:00Z",
            "citizenship", "FI SE",
            "municipality", "180")
        .forEach(sound::put);
    seeds.add(Fuzzing.choosing(0, framed(incoming, sound)));
    return seeds;
  }

  public static void fuzzerTestOneInput(byte[] input) {
    fuzzerInitialize();
    Fuzzing.chosen(input, READERS).accept(Fuzzing.rest(input));
  }

  private static ConsumerRecord<String, byte[]> withIdInHeader(byte[] bytes) {
    int end = Math.min(ID_BYTES, bytes.length);
    ConsumerRecord<String, byte[]> record =
        new ConsumerRecord<>("in", 0, 0, null, Arrays.copyOfRange(bytes, end, bytes.length));
    record.headers().add("__value_schema_id", Arrays.copyOf(bytes, end));
    return record;
  }

  /** Nothing that a producer sends may stop the reading of its topic. */
  private static void producers(IncomingDecoder decoder, ConsumerRecord<String, byte[]> record) {
    IncomingDecoder.Decoded decoded = decoder.decode(List.of(record)).get(0);
    decoded.fault().ifPresent(Fuzzing::checkMessage);
    try {
      if (decoded.fault().isEmpty()) {
        ROWS.read(decoded.row());
      }
    } catch (BadValueException e) {
      checkMessage(e.reason());
    }
  }

  private static <V> Consumer<byte[]> own(Class<V> type, RegistryClient registry) {
    AvroSerde<V> serde = new AvroSerde<>(type, registry);
    String topic = topic(SpecificData.get().getSchema(type));
    return bytes -> {
      V record;
      try {
        record = serde.deserializer().deserialize(topic, bytes);
      } catch (SerializationException | RefusedException e) {
        for (Throwable logged = e; logged != null; logged = logged.getCause()) {
          checkMessage(logged.toString());
        }
        return;
      }
      byte[] again = serde.serializer().serialize(topic, record);
      check(Arrays.equals(bytes, 0, ID_BYTES, again, 0, ID_BYTES), "It names its own schema");
      // The order of a map's entries may change, and a generated class cannot compare dates.
      checkSame(
          serde
              .serializer()
              .serialize(topic, serde.deserializer().deserialize(topic, again))
              .length,
          again.length,
          "It is read as it was written");
      byte[] longer = Arrays.copyOf(again, again.length + 1);
      check(isRefused(serde, topic, longer), "A record with bytes after its end is refused");
    };
  }

  private static boolean isRefused(AvroSerde<?> serde, String topic, byte[] bytes) {
    try {
      serde.deserializer().deserialize(topic, bytes);
      return false;
    } catch (SerializationException e) {
      return true;
    }
  }
}
