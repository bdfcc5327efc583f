package popreg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.kafka.Cluster;
import popreg.kafka.Topic;
import popreg.kafka.TopicReader;
import popreg.kafka.embedded.EmbeddedBroker;
import popreg.kafka.embedded.EmbeddedRegistry;
import popreg.kafka.serde.AvroSerde;
import popreg.kafka.serde.RegistryClient;

/**
 * The program as a client of a broker and a registry that outlive it, with a subscriber looking on.
 */
public class OutsideClusterIT {

  /** A custom serde. Like Confluent's, it is configured by properties and serves every type. */
  public static final class CustomSerde implements Serde<Object> {
    private final Map<String, Serde<Object>> byTopic = new ConcurrentHashMap<>();
    private String url;

    @Override
    public void configure(Map<String, ?> config, boolean isKey) {
      url = (String) config.get("schema.registry.url");
      System.err.println("Custom serde, " + config.get("custom.setting"));
    }

    @SuppressWarnings("unchecked")
    private Serde<Object> of(String topic) {
      return byTopic.computeIfAbsent(
          topic,
          name -> {
            Topic<?> known =
                Topic.ALL.stream()
                    .filter(t -> name.equals("town." + t.suffix()))
                    .findAny()
                    .orElseThrow();
            return (Serde<Object>) new AvroSerde<>(known.type(), new RegistryClient(url, Map.of()));
          });
    }

    @Override
    public Serializer<Object> serializer() {
      return (topic, value) -> of(topic).serializer().serialize(topic, value);
    }

    @Override
    public Deserializer<Object> deserializer() {
      return (topic, bytes) -> of(topic).deserializer().deserialize(topic, bytes);
    }
  }

  private static <V> List<String> keys(Cluster cluster, Topic<V> topic) {
    List<String> keys = new ArrayList<>();
    try (TopicReader<V> reader = new TopicReader<>(cluster, topic)) {
      reader.readTo(TopicReader.End.WRITTEN, record -> keys.add(record.key()));
    }
    return keys;
  }

  @Tag("slow")
  @Test
  void lostLocalStateAndForgottenOffsetsChangeNothing(@TempDir Path directory) throws Exception {
    Program popreg = new Program(directory);
    String files = popreg.simulate(2000);
    popreg.run("run " + files + " --out embedded").succeeded();

    try (EmbeddedBroker broker = new EmbeddedBroker(directory.resolve("broker"), false);
        EmbeddedRegistry registry = new EmbeddedRegistry(directory.resolve("schemas.json"))) {
      Cluster cluster = new Cluster("town", broker.bootstrapServers(), registry.url(), Map.of());
      String place =
          " --name town --bootstrap-servers "
              + broker.bootstrapServers()
              + " --schema-registry "
              + registry.url();
      popreg.run("ingest " + files + " --close 2023-06-30 --data first" + place).succeeded();

      try (Admin admin = cluster.admin()) {
        await()
            .atMost(Duration.ofMinutes(1))
            .ignoreExceptions()
            .untilAsserted(
                () -> admin.deleteConsumerGroups(List.of(cluster.applicationId())).all().get());
        assertThat(admin.listTopics().names().get())
            .containsExactlyInAnyOrderElementsOf(
                Files.readAllLines(Path.of("topology/topics.csv")).stream()
                    .skip(1)
                    .map(line -> line.split(",")[0].replace("popreg.", "town."))
                    .toList());
      }
      popreg.write(
          "kafka.properties",
          "default.value.serde=" + CustomSerde.class.getName() + "\ncustom.setting=configured\n");
      assertThat(
              popreg
                  .run("close 2025-01-31 --data second --config kafka.properties" + place)
                  .succeeded()
                  .err())
          .contains("Custom serde, configured");
      popreg.run("export --out outside --data third" + place).succeeded();

      popreg.assertSameExports("outside", "embedded");
      assertThat(keys(cluster, Topic.RELEASES))
          .doesNotHaveDuplicates()
          .containsSubsequence("2024-12/0180", "2024-12")
          .endsWith("2024-12");
      assertThat(keys(cluster, Topic.LIFE_TABLES))
          .doesNotHaveDuplicates()
          .contains("2022/00/all/F", "2024/00/all/F", "2024/00/compulsory/M");
    }
  }
}
