package popreg.kafka.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import popreg.avro.EffectCode;
import popreg.avro.FindingRecord;
import popreg.kafka.serde.AvroSerde;
import popreg.kafka.serde.RegistryClient;

class RegistryTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String ONE_FIELD =
      "{'type':'record','name':'R','fields':[{'name':'a','type':'int'}]}";
  private static final FindingRecord FINDING =
      new FindingRecord("anna", "1", EffectCode.held, "after_death", "text");

  @TempDir Path directory;
  private EmbeddedRegistry registry;

  @BeforeEach
  void start() throws IOException {
    registry = new EmbeddedRegistry(directory.resolve("schemas.json"));
  }

  @AfterEach
  void stop() {
    registry.close();
  }

  private AvroSerde<FindingRecord> serde() {
    return new AvroSerde<>(FindingRecord.class, new RegistryClient(registry.url(), Map.of()));
  }

  /** A GET, or a POST if there is a schema. */
  private JsonNode call(String path, String schema, int status) throws Exception {
    HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(registry.url() + path));
    if (schema != null) {
      request.POST(
          HttpRequest.BodyPublishers.ofString(
              JSON.writeValueAsString(Map.of("schema", schema.replace('\'', '"')))));
    }
    HttpResponse<String> response =
        HttpClient.newHttpClient().send(request.build(), HttpResponse.BodyHandlers.ofString());
    assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
    return JSON.readTree(response.body());
  }

  @Test
  void anyAvroReaderCanDecodeAValueWithTheRegistrysHelp() throws Exception {
    byte[] value = serde().serializer().serialize("t", FINDING);

    JsonNode latest = call("/subjects/t-value/versions/latest", null, 200);
    assertThat(value[0]).isZero();
    assertThat(ByteBuffer.wrap(value).getInt(1)).isEqualTo(latest.get("id").asInt());
    GenericRecord record =
        new GenericDatumReader<GenericRecord>(
                new Schema.Parser().parse(latest.get("schema").asText()))
            .read(null, DecoderFactory.get().binaryDecoder(value, 5, value.length - 5, null));
    assertThat(record.get("rule")).hasToString("after_death");
  }

  @Test
  void idsOutlastARestart() throws Exception {
    call("/subjects/other/versions", ONE_FIELD, 200);
    byte[] value = serde().serializer().serialize("t", FINDING);
    stop();
    start();

    assertThat(serde().deserializer().deserialize("t", value)).isEqualTo(FINDING);
    assertThat(serde().serializer().serialize("t", FINDING)).isEqualTo(value);
  }

  @Test
  void aNewVersionMustReadTheOneBefore() throws Exception {
    call("/subjects/s/versions", ONE_FIELD, 200);
    String breaking = ONE_FIELD.replace("]", ",{'name':'b','type':'int'}]");
    String fitting = ONE_FIELD.replace("]", ",{'name':'b','type':'int','default':0}]");

    assertThat(
            call("/compatibility/subjects/s/versions/latest", breaking, 200)
                .get("is_compatible")
                .asBoolean())
        .isFalse();
    call("/subjects/s/versions", breaking, 409);
    call("/subjects/s/versions", fitting, 200);
    assertThat(call("/subjects/s", fitting, 200).get("version").asInt()).isEqualTo(2);
  }

  @Test
  void aFileOfTheFirstReleaseOpensAndProducersMayAddAnySchema() throws Exception {
    stop();
    Files.writeString(
        directory.resolve("schemas.json"),
        JSON.writeValueAsString(
            Map.of(
                "schemas", List.of(ONE_FIELD.replace('\'', '"')),
                "subjects", Map.of("town.notifications-value", List.of(1)))));
    start();

    JsonNode own =
        call("/subjects/town.notifications-value/versions", ONE_FIELD.replace("R", "Own"), 200);

    assertThat(own.get("id").asInt()).isEqualTo(2);
    assertThat(call("/subjects/town.notifications-value", ONE_FIELD, 200).get("id").asInt())
        .isOne();
    stop();
    start();
    assertThat(call("/schemas/guids/" + own.get("guid").asText(), null, 200).get("schema"))
        .isEqualTo(own.get("schema"));
  }

  @Test
  void referencesAndRulesOutlastARestart() throws Exception {
    Path file = directory.resolve("other.json");
    SchemaStore store = new SchemaStore(file);
    store.register("r", new SchemaStore.Source(ONE_FIELD.replace('\'', '"'), List.of()));
    SchemaStore.Source union =
        new SchemaStore.Source("[\"R\"]", List.of(new SchemaStore.Reference("R", "r", 1)));
    store.register("union", union);
    store.setRule("union", Compatibility.FULL);

    assertThat(new SchemaStore(file).source(2)).isEqualTo(union);
    assertThat(new SchemaStore(file).rule("union")).isEqualTo(Compatibility.FULL);
  }

  @ParameterizedTest
  @CsvSource({
    "/schemas/guids/none, , 404, 40403",
    "/schemas/ids/99, , 404, 40403",
    "/subjects/none/versions, , 404, 40401",
    "/associations/x, , 404, 404",
    "/subjects/s/versions, nonsense, 422, 42201"
  })
  void errorsHaveConfluentsShape(String path, String schema, int status, int code)
      throws Exception {
    JsonNode error = call(path, schema, status);

    assertThat(error.get("error_code").asInt()).isEqualTo(code);
    assertThat(error.get("message").asText()).isNotEmpty();
  }

  @Test
  void bytesInAnotherFormatAreNotDecoded() {
    assertThatThrownBy(() -> serde().deserializer().deserialize("t", "{\"a\": 1}".getBytes(UTF_8)))
        .hasMessageContaining("wire format");
  }

  @Test
  void aRegistryThatIsDownForAMomentIsAskedAgain() throws IOException {
    AtomicInteger calls = new AtomicInteger();
    HttpServer flaky = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    flaky.createContext(
        "/",
        exchange -> {
          exchange.sendResponseHeaders(calls.incrementAndGet() < 3 ? 503 : 200, 0);
          exchange.getResponseBody().write("{\"id\": 7}".getBytes(UTF_8));
          exchange.close();
        });
    flaky.start();
    try {
      RegistryClient client =
          new RegistryClient("http://127.0.0.1:" + flaky.getAddress().getPort(), Map.of());

      assertThat(client.register("t", FINDING.getSchema())).isEqualTo(7);
    } finally {
      flaky.stop(0);
    }
  }
}
