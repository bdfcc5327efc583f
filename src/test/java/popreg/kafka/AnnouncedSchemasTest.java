package popreg.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificData;
import org.apache.kafka.common.serialization.Serde;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import popreg.avro.EffectCode;
import popreg.avro.FindingRecord;
import popreg.kafka.serde.AvroSerde;
import popreg.kafka.serde.OutsideRegistry;
import popreg.kafka.serde.OutsideRegistry.Answer;
import popreg.kafka.serde.OutsideRegistry.Call;

/** What popreg puts in an operator's registry, and what it makes do with. */
class AnnouncedSchemasTest {
  private static final List<Topic<?>> AVRO_TOPICS =
      Topic.ALL.stream().filter(topic -> topic.type() != byte[].class).toList();
  private static final Map<String, String> NEVER_REGISTER =
      Map.of("auto.register.schemas", "false");
  private static final String INCOMING = "popreg.notifications-value";
  private static final String OWN_RECORD =
      """
      {"type": "record", "name": "Death", "fields": [
        {"name": "date", "type": {"type": "int", "logicalType": "date"}}]}""";
  private static final FindingRecord FINDING =
      new FindingRecord("anna", "1", EffectCode.held, "after_death", "text");

  private OutsideRegistry registry;

  @BeforeEach
  void start(@TempDir Path directory) throws IOException {
    AvroSerde.trustGeneratedClasses();
    registry = new OutsideRegistry(directory.resolve("schemas.json"));
  }

  @AfterEach
  void stop() {
    registry.close();
  }

  private Cluster cluster(Map<String, String> properties) {
    return new Cluster("popreg", "unused", registry.url(), properties);
  }

  private static String subject(Topic<?> topic) {
    return "popreg." + topic.suffix() + "-value";
  }

  private static String shipped(Topic<?> topic) throws IOException {
    return Files.readString(Path.of("schemas", topic.suffix().replace('.', '/') + ".avsc"));
  }

  private static String generated(Topic<?> topic) {
    return SpecificData.get().getSchema(topic.type()).toString();
  }

  /** Writes a finding and reads it back, and gives the id that it was written with. */
  private int roundTrip(Map<String, String> properties) {
    Serde<FindingRecord> serde = cluster(properties).serde(Topic.FINDINGS);
    byte[] value = serde.serializer().serialize("popreg.findings", FINDING);
    assertThat(serde.deserializer().deserialize("popreg.findings", value)).isEqualTo(FINDING);
    return ByteBuffer.wrap(value).getInt(1);
  }

  private int idOf(Topic<?> topic, String schema) throws IOException {
    return registry.lookUp(subject(topic), schema).json().required("id").asInt();
  }

  @ParameterizedTest
  @ValueSource(strings = {"nothing", "generated", "shipped"})
  void bothFormsCanBeLookedUpWhateverWasThereBefore(String before) throws IOException {
    for (Topic<?> topic : before.equals("nothing") ? List.<Topic<?>>of() : AVRO_TOPICS) {
      registry.register(
          subject(topic), before.equals("shipped") ? shipped(topic) : generated(topic));
    }

    Topics.announce(cluster(Map.of()));

    for (Topic<?> topic : AVRO_TOPICS) {
      assertThat(registry.lookUp(subject(topic), shipped(topic)).status()).isEqualTo(200);
      assertThat(registry.lookUp(subject(topic), generated(topic)).status()).isEqualTo(200);
    }
    assertThat(roundTrip(Map.of())).isEqualTo(idOf(Topic.FINDINGS, generated(Topic.FINDINGS)));
    assertThat(registry.register(INCOMING, OWN_RECORD).status()).isEqualTo(200);
    registry.calls.clear();
    Topics.announce(cluster(Map.of()));
    assertThat(registry.calls).as("the calls of a later start").hasSize(3);
  }

  @Test
  void withoutLeaveToRegisterTheShippedFilesServeAndNothingIsChanged() throws IOException {
    for (Topic<?> topic : AVRO_TOPICS) {
      registry.register(subject(topic), shipped(topic));
    }

    Topics.announce(cluster(NEVER_REGISTER));

    assertThat(roundTrip(NEVER_REGISTER)).isEqualTo(idOf(Topic.FINDINGS, shipped(Topic.FINDINGS)));
    assertThat(registry.calls)
        .extracting(Call::line)
        .noneMatch(line -> line.matches("PUT .*|POST .*/versions.*"));
  }

  @Test
  void everyMissingSubjectIsNamedAtOnce() throws IOException {
    registry.register(subject(Topic.FINDINGS), shipped(Topic.FINDINGS));

    assertThatThrownBy(() -> Topics.announce(cluster(NEVER_REGISTER)))
        .hasMessageContainingAll(
            "popreg.journal-value",
            "popreg.internal.secret-value",
            "Register the files in schemas/")
        .hasMessageNotContainingAny("popreg.findings-value", INCOMING);
  }

  @Test
  void theLatestVersionIsUsedOnlyIfItEncodesAlike() throws IOException {
    Map<String, String> latest =
        Map.of("auto.register.schemas", "false", "use.latest.version", "true");
    String annotated = shipped(Topic.FINDINGS).replaceFirst("\\{", "{\"owner\": \"us\",");
    registry.register(subject(Topic.FINDINGS), annotated);
    assertThat(roundTrip(latest)).isOne();

    registry.register(
        subject(Topic.FINDINGS),
        annotated.replaceFirst(
            "\"fields\": \\[", "$0{\"name\": \"a\", \"type\": \"int\", \"default\": 0},"));
    assertThatThrownBy(() -> roundTrip(latest)).hasMessageContaining("popreg.findings-value");
  }

  @Test
  void aRegistryThatComparesTextsIsSearchedVersionByVersion() throws IOException {
    registry.register(subject(Topic.FINDINGS), shipped(Topic.FINDINGS));
    registry.gate = call -> call.line().startsWith("POST") ? Answer.error(40403) : null;

    assertThat(roundTrip(NEVER_REGISTER)).isOne();
  }

  @Test
  void normalisingIsAskedOfTheRegistry() {
    roundTrip(Map.of("normalize.schemas", "true"));

    assertThat(registry.calls.get(0).line()).endsWith("/versions?normalize=true");
  }

  @Test
  void aRegistryThatGivesNoRightToWriteNeedsNoSetting() throws IOException {
    registry.register(subject(Topic.FINDINGS), shipped(Topic.FINDINGS));
    registry.gate = call -> call.line().endsWith("/versions") ? Answer.error(40301) : null;

    assertThat(roundTrip(Map.of())).isOne();
  }

  @Test
  void aProducerMayHaveRegisteredFirst() throws IOException {
    registry.register(INCOMING, OWN_RECORD);

    Topics.announce(cluster(Map.of()));

    assertThat(registry.lookUp(INCOMING, shipped(Topic.NOTIFICATIONS)).status()).isEqualTo(200);
  }

  @ParameterizedTest
  @ValueSource(ints = {40301, 501})
  void aRuleThatCannotBeLiftedDoesNotStopPopreg(int error) throws IOException {
    registry.register(INCOMING, OWN_RECORD);
    registry.gate = call -> call.line().startsWith("PUT") ? Answer.error(error) : null;

    Topics.announce(cluster(Map.of()));

    assertThat(registry.lookUp(INCOMING, shipped(Topic.NOTIFICATIONS)).status()).isEqualTo(404);
    assertThat(idOf(Topic.JOURNAL, shipped(Topic.JOURNAL))).isPositive();
  }

  @Test
  void aRuleThatTheOperatorGaveTheSubjectStays() throws IOException {
    registry.ask("PUT", "/config/" + INCOMING, "{\"compatibility\": \"FULL\"}");

    Topics.announce(cluster(Map.of()));

    assertThat(registry.register(INCOMING, OWN_RECORD).status()).isEqualTo(409);
  }
}
