package popreg.kafka.serde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.ConnectException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import popreg.avro.IncomingRecord;
import popreg.kafka.serde.IncomingDecoder.Decoded;
import popreg.kafka.serde.OutsideRegistry.Answer;
import popreg.register.RefusedException;

/** Schema 1 is popreg's own, and schema 2 a producer's. Values are written in hexadecimal. */
class IncomingDecoderTest {
  private static final String EVA = "06657661";
  private static final String EVA_WITH_ID = "0000000002" + EVA;
  private static final Map<String, String> ROW = Map.of("person", "eva");

  private final List<String> notes = new ArrayList<>();
  private OutsideRegistry registry;
  private String guid;

  @BeforeEach
  void start(@TempDir Path directory) throws IOException {
    registry = new OutsideRegistry(directory.resolve("schemas.json"));
    registry.register("own", "\"int\"");
    guid = register("Event", record("Event", "person", "'string'")).json().get("guid").asText();
  }

  @AfterEach
  void stop() {
    registry.close();
  }

  private static String record(String name, String field, String type) {
    return "{'type':'record','name':'%s','fields':[{'name':'%s','type':%s}]}"
        .formatted(name, field, type);
  }

  private Answer register(String subject, String schema, String... references) throws IOException {
    return registry.register(subject, schema.replace('\'', '"'), references);
  }

  private IncomingDecoder decoder(Deserializer<?> custom, Duration lastingRefusal) {
    RegistryClient client = new RegistryClient(registry.url(), Map.of());
    return new IncomingDecoder(client, custom, () -> client.schema(1), lastingRefusal, notes::add);
  }

  private IncomingDecoder decoder() {
    return decoder(null, Duration.ZERO);
  }

  private static ConsumerRecord<String, byte[]> sent(String value) {
    return new ConsumerRecord<>("t", 0, 0, null, HexFormat.of().parseHex(value));
  }

  private static Decoded decode(IncomingDecoder decoder, String value) {
    return decoder.decode(List.of(sent(value))).get(0);
  }

  @ParameterizedTest
  @CsvSource({"01GUID, ''", "0000000002, ''", ", 01GUID", ", 0000000002"})
  void theSchemaIsNamedByIdOrGuidInAHeaderOrTheValue(String header, String prefix) {
    String bytes = guid.replace("-", "");
    ConsumerRecord<String, byte[]> record = sent(prefix.replace("GUID", bytes) + EVA);
    if (header != null) {
      record
          .headers()
          .add("__value_schema_id", HexFormat.of().parseHex(header.replace("GUID", bytes)));
    }

    assertThat(decoder().decode(List.of(record)).get(0).row()).isEqualTo(ROW);
  }

  @Test
  void referencesAreFollowedThroughAUnionOfEvents() throws IOException {
    register("a.Sex", "{'type':'enum','name':'a.Sex','symbols':['F','M']}");
    register("a.Birth", record("a.Birth", "sex", "'a.Sex'"), "a.Sex");
    register("a.Update", record("a.Update", "sex", "['null','a.Sex']"), "a.Sex");
    register("events", "['a.Birth','a.Update']", "a.Birth", "a.Update");

    assertThat(decode(decoder(), "0000000004" + "00").row()).isEqualTo(Map.of("sex", "F"));
    assertThat(decode(decoder(), "0000000006" + "020202").row()).isEqualTo(Map.of("sex", "M"));
  }

  @ParameterizedTest
  @CsvSource({
    "int, date, 01, 1969-12-31",
    "long, timestamp-millis, d00f, 1970-01-01T00:00:01Z",
    "long, local-timestamp-micros, 01, 1969-12-31"
  })
  void avrosDatesAreSpelledOut(String type, String logical, String body, String text)
      throws IOException {
    register("d", record("D", "date", "{'type':'" + type + "','logicalType':'" + logical + "'}"));

    assertThat(decode(decoder(), "0000000003" + body).row()).isEqualTo(Map.of("date", text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "404 | {\"error_code\":40403} | no flat Avro record as schema 2",
        "200 | {\"schemaType\":\"PROTOBUF\",\"schema\":\"\"} | no flat Avro record as schema 2",
        "200 | {\"ruleSet\":{\"domainRules\":[{\"type\":\"ENCRYPT\"}]}} | encrypts fields",
        "404 | no such route | refuses popreg schema 2 with status 404"
      })
  void aSchemaThatCannotBeUsedRejectsItsRecord(int status, String body, String reason) {
    registry.gate = call -> call.line().endsWith("/2") ? new Answer(status, body) : null;

    assertThat(decode(decoder(), EVA_WITH_ID).fault().orElseThrow()).contains(reason);
  }

  @Test
  void aSchemaThatStaysForbiddenRejectsItsRecordsUntilItIsAllowed() {
    registry.gate = call -> call.line().endsWith("/2") ? Answer.error(40301) : null;
    IncomingDecoder decoder = decoder();

    Decoded rejected = decode(decoder, EVA_WITH_ID);
    assertThat(rejected.fault().orElseThrow()).contains("status 403", "right to read it");
    assertThat(rejected.row()).isEqualTo(Map.of("value_base64", "AAAAAAIGZXZh"));
    assertThat(decode(decoder, EVA_WITH_ID)).isEqualTo(rejected);
    assertThat(notes).singleElement().asString().contains("schema 2");

    registry.gate = call -> null;
    assertThat(decode(decoder, EVA_WITH_ID).row()).isEqualTo(ROW);
  }

  @Test
  void aRefusalThatPassesRejectsNothing() {
    AtomicInteger asked = new AtomicInteger();
    registry.gate =
        call ->
            call.line().endsWith("/2") && asked.incrementAndGet() < 3 ? Answer.error(403) : null;

    assertThat(decode(decoder(null, Duration.ofSeconds(3)), EVA_WITH_ID).row()).isEqualTo(ROW);
  }

  @ParameterizedTest
  @ValueSource(ints = {401, 40301, 40403})
  void aRegistryThatRefusesEverythingOnlyDelays(int error) {
    registry.gate = call -> Answer.error(error);

    assertThatThrownBy(() -> decode(decoder(), EVA_WITH_ID)).isInstanceOf(RefusedException.class);
    assertThat(notes).isEmpty();
  }

  @Test
  void aCustomSerdeReadsWhatItCanAndTheRestIsReadByItsSchema() {
    Deserializer<?> custom =
        (topic, bytes) -> {
          if (bytes[0] != 7) {
            throw new SerializationException("Not its format");
          }
          return IncomingRecord.newBuilder().setPerson("bo").setType("death").build();
        };

    List<Decoded> decoded =
        decoder(custom, Duration.ZERO).decode(List.of(sent("07"), sent(EVA_WITH_ID), sent("08")));

    assertThat(decoded.get(0).row()).isEqualTo(Map.of("person", "bo", "type", "death"));
    assertThat(decoded.get(1).row()).isEqualTo(ROW);
    assertThat(decoded.get(2).fault().orElseThrow()).contains("the custom serde cannot read it");
  }

  @Test
  void aCustomSerdeThatCannotReachItsRegistryOnlyDelays() {
    Deserializer<?> cutOff =
        (topic, bytes) -> {
          throw new SerializationException("No schema", new ConnectException());
        };
    Deserializer<?> vague =
        (topic, bytes) -> {
          throw new SerializationException("No schema");
        };

    assertThatThrownBy(() -> decode(decoder(cutOff, Duration.ZERO), "07")).hasMessage("No schema");
    registry.gate = call -> Answer.error(401);
    assertThatThrownBy(() -> decode(decoder(vague, Duration.ZERO), "07"))
        .hasMessageContaining("status 401");
  }
}
