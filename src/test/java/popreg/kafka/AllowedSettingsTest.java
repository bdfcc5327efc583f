package popreg.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import popreg.kafka.serde.CustomSerde;

class AllowedSettingsTest {
  private static final String LOGIN = "sasl.client.callback.handler.class";

  private static Cluster with(Map<String, String> custom) {
    return new Cluster("popreg", "127.0.0.1:1", "http://127.0.0.1:1", custom);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "partitioner.class",
        "partitioner.ignore.keys",
        "acks",
        "enable.idempotence",
        "isolation.level",
        "processing.guarantee",
        "auto.offset.reset",
        "enable.auto.commit",
        "value.serializer",
        "key.deserializer",
        "interceptor.classes",
        "transactional.id",
        "application.id",
        "group.id",
        "group.instance.id",
        "default.deserialization.exception.handler",
        "processing.exception.handler",
        "errors.dead.letter.queue.topic.name",
        "default.timestamp.extractor",
        "processor.wrapper.class",
        "topic.retention.ms",
        "topic.cleanup.policy"
      })
  void whatFiguresDependOnIsLeftOutUnderEveryPrefixAlsoBesideAPlugIn(String setting) {
    Stream.of("", "producer.", "consumer.", "main.consumer.", "restore.consumer.", "admin.")
        .map(prefix -> prefix + setting)
        .forEach(
            name -> {
              Map<String, String> custom = Map.of(name, "hush", LOGIN, "custom.Login");

              assertThat(with(custom).clientConfig()).doesNotContainKey(name);
              assertThat(new AllowedSettings(custom).forTopics()).isEmpty();
              assertThat(new AllowedSettings(custom).note().orElseThrow())
                  .contains(": " + name + ". ")
                  .doesNotContain("hush");
            });
  }

  @ParameterizedTest
  @CsvSource({
    "security.protocol, SASL_SSL",
    "sasl.oauthbearer.token.endpoint.url, https://login.example",
    "consumer.ssl.truststore.location, trust.p12",
    "config.providers.file.class, custom.Provider",
    "request.timeout.ms, 40000",
    "main.consumer.session.timeout.ms, 45000",
    "num.stream.threads, 1",
    "num.standby.replicas, 0",
    "replication.factor, 2",
    "producer.compression.type, zstd",
    "retries, 10",
    "max.in.flight.requests.per.connection, 1"
  })
  void securityTimeoutsAndTuningPass(String name, String value) {
    assertThat(with(Map.of(name, value)).clientConfig()).containsEntry(name, value);
    assertThat(new AllowedSettings(Map.of(name, value)).note()).isEmpty();
  }

  @Test
  void valuesThatRuleOutIdempotenceAreLeftOut() {
    Map<String, String> custom =
        Map.of("retries", "0", "max.in.flight.requests.per.connection", "9");

    assertThat(new AllowedSettings(custom).forClients()).isEmpty();
  }

  @Test
  void aNameThatKafkaDoesNotKnowPassesOnlyToAPlugIn() {
    assertThat(with(Map.of("vault.role", "x", LOGIN, "custom.Login")).clientConfig())
        .containsEntry("vault.role", "x");
    assertThat(new AllowedSettings(Map.of("x.y", "z", CustomSerde.PROPERTY, "custom.Serde")).note())
        .isEmpty();
    assertThat(new AllowedSettings(Map.of("vault.role", "x")).note().orElseThrow())
        .contains("vault.role");
  }

  @Test
  void theRegistrysSettingsAreKeptForItWithoutANote() {
    Map<String, String> custom =
        Map.of("basic.auth.user.info", "me:hush", "auto.register.schemas", "false");

    assertThat(new AllowedSettings(custom).note()).isEmpty();
    assertThat(with(custom).properties()).isEqualTo(custom);
    assertThat(with(custom).clientConfig()).doesNotContainKeys("basic.auth.user.info");
  }

  @Test
  void aStrayLineIsNotQuoted() {
    assertThat(
            new AllowedSettings(Map.of("hunter2", "", "eyJhb.eyJzd.SflKx", ""))
                .note()
                .orElseThrow())
        .contains(": a line that is no setting. ");
  }

  @Test
  void aBatchForEveryPartitionFitsInAProducersBuffer() {
    assertThat(with(Map.of()).writerConfig(4)).containsEntry("batch.size", 262_144);
    assertThat(with(Map.of()).writerConfig(256)).containsEntry("batch.size", 16_384);
  }
}
