package popreg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.cli.Program.Result;
import popreg.kafka.Cluster;
import popreg.kafka.Futures;
import popreg.kafka.Topic;
import popreg.kafka.TopicReader;
import popreg.kafka.embedded.EmbeddedBroker;
import popreg.kafka.embedded.EmbeddedRegistry;

/**
 * Registers of seven persons on one outside cluster, whose administrator makes mistakes. The
 * commands run in this process, to save their start-up.
 */
@Tag("slow")
class LostRecordsIT {
  private static final String HEADER = "person,type,date,sex,municipality\n";
  private static final String FIRST =
      "ingest DIR/seven.csv --close 2022-03-31 --json --partitions ";

  @TempDir private static Path directory;
  private static EmbeddedBroker broker;
  private static EmbeddedRegistry registry;
  private static Admin admin;

  @BeforeAll
  static void start() throws IOException {
    broker = new EmbeddedBroker(directory.resolve("broker"), false);
    registry = new EmbeddedRegistry(directory.resolve("schemas.json"));
    admin = cluster("any").admin();
    Files.writeString(
        directory.resolve("seven.csv"),
        IntStream.range(0, 7)
            .mapToObj(n -> "p" + n + ",birth,2022-01-10,F,018" + n + "\n")
            .collect(Collectors.joining("", HEADER, "")));
    Files.writeString(directory.resolve("move.csv"), HEADER + "p0,move,2022-04-10,,0181\n");
  }

  @AfterAll
  static void stop() {
    admin.close();
    registry.close();
    broker.close();
  }

  private static Cluster cluster(String name) {
    return new Cluster(name, broker.bootstrapServers(), registry.url(), Map.of());
  }

  private static Result popreg(String name, String arguments) {
    String line =
        "%s --data DIR/%s --name %2$s --bootstrap-servers %s --schema-registry %s"
            .formatted(arguments, name, broker.bootstrapServers(), registry.url());
    String[] words = line.split(" ");
    Arrays.setAll(words, i -> words[i].replace("DIR", directory.toString()));
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.run(new PrintWriter(out), new PrintWriter(err, true), words);
    return new Result(status, out.toString(), err.toString());
  }

  private static void assertRefused(Result result, String... words) {
    assertThat(result.err()).contains(words);
    assertThat(result.status()).isEqualTo(Main.FAILED);
  }

  private static void assertSevenReleased(Result result) throws IOException {
    assertThat(result.json().at("/latest_release/population").asInt()).isEqualTo(7);
  }

  private static ConfigEntry setting(String topic, String name) {
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    return Futures.result(admin.describeConfigs(List.of(resource)).all()).get(resource).get(name);
  }

  private static void set(String topic, String name, String value) {
    AlterConfigOp change =
        new AlterConfigOp(new ConfigEntry(name, value), AlterConfigOp.OpType.SET);
    Futures.result(
        admin
            .incrementalAlterConfigs(
                Map.of(new ConfigResource(ConfigResource.Type.TOPIC, topic), List.of(change)))
            .all());
    await().until(() -> setting(topic, name).value().equals(value));
  }

  /** Does to the first partition what retention would. */
  private static void deleteBefore(String topic, long offset) {
    Futures.result(
        admin
            .deleteRecords(
                Map.of(new TopicPartition(topic, 0), RecordsToDelete.beforeOffset(offset)))
            .all());
  }

  private static void send(String topic, int records) {
    try (Producer<String, byte[]> producer =
        new KafkaProducer<>(
            cluster("any").clientConfig(), new StringSerializer(), new ByteArraySerializer())) {
      for (int i = 0; i < records; i++) {
        Futures.result(producer.send(new ProducerRecord<>(topic, 0, "", new byte[] {1})));
      }
    }
  }

  @Test
  void aPartitionerInTheConfigChangesNoFigureAndALostJournalStopsAllThatReadsIt()
      throws IOException {
    Files.writeString(
        directory.resolve("kafka.properties"),
        "partitioner.class=org.apache.kafka.clients.producer.RoundRobinPartitioner\n");
    Result first = popreg("a", FIRST + "2 --config DIR/kafka.properties");
    assertSevenReleased(first);
    assertThat(first.err()).containsOnlyOnce("partitioner.class").doesNotContain("RoundRobin");
    popreg("a", "verify").succeeded();
    assertThat(setting("a.journal", "segment.bytes").source())
        .isNotEqualTo(ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG);
    popreg("a", "backup --out DIR/a.zip").succeeded();
    byte[] backup = Files.readAllBytes(directory.resolve("a.zip"));

    set("a.journal", "retention.ms", "604800000");
    assertRefused(popreg("a", "status"), "a.journal: retention.ms=604800000", "retention.ms=-1");
    set("a.journal", "retention.ms", "-1");
    deleteBefore("a.journal", 3);

    for (String command :
        List.of(
            "backup --out DIR/a.zip",
            "replay --out DIR/out",
            "verify",
            "ingest DIR/move.csv",
            "close 2022-05-31")) {
      assertRefused(popreg("a", command), "a.journal: records are lost", "begins at offset 3");
    }
    assertThat(directory.resolve("a.zip")).hasBinaryContent(backup);
    Result status = popreg("a", "status --json");
    assertSevenReleased(status);
    assertThat(status.json().get("closed_through").asText()).isEqualTo("2022-03-31");
    assertThat(status.err()).contains("a.journal: records are lost");
    try (TopicReader<?> reader = new TopicReader<>(cluster("a"), Topic.JOURNAL)) {
      assertThatThrownBy(() -> reader.readTo(TopicReader.End.WRITTEN, record -> {}))
          .hasMessageContaining("begins at offset 3");
    }
  }

  @Test
  void aChangelogMayLoseWhatIsReplacedButNoPersonAndABackupMendsThat() throws IOException {
    String histories = "b.internal-histories-changelog";
    popreg("b", FIRST + 1).succeeded();
    set(histories, "cleanup.policy", "compact,delete");
    popreg("b", "ingest DIR/move.csv").succeeded();
    List<Long> offsets = new ArrayList<>();
    try (TopicReader<?> reader = new TopicReader<>(cluster("b"), Topic.changelog("histories"))) {
      reader.readTo(TopicReader.End.WRITTEN, record -> offsets.add(record.offset()));
    }

    deleteBefore(histories, offsets.get(1));
    assertThat(popreg("b", "person p0").succeeded().err()).isEmpty();
    deleteBefore(histories, offsets.get(2));
    assertRefused(popreg("b", "close 2022-05-31"), histories, "lacks keys", "popreg backup");

    Futures.result(admin.createPartitions(Map.of("b.journal", NewPartitions.increaseTo(2))).all());
    await()
        .until(() -> popreg("b", "status").err().contains("b.journal: the topic has 2 partitions"));
    popreg("b", "backup --out DIR/b.zip").succeeded();
    assertSevenReleased(popreg("b2", "restore DIR/b.zip --json"));

    Futures.result(admin.deleteTopics(List.of("b2.facts")).all());
    NewTopic again = new NewTopic("b2.facts", 1, (short) 1).configs(Topic.FACTS.config());
    Futures.result(admin.createTopics(List.of(again)).all());
    await().until(() -> popreg("b2", "status").err().contains("deleted and created again"));
    assertRefused(popreg("b2", "backup --out DIR/b2.zip"), "b2.facts: records are lost");
    assertThat(directory.resolve("b2.zip")).doesNotExist();
  }

  @Test
  void producersRecordsMayExpireOnlyOnceTheyArePassed() throws IOException {
    popreg("c", FIRST + 1).succeeded();
    send("c.notifications", 2);
    popreg("c", "backup --out DIR/c.zip").succeeded();
    deleteBefore("c.notifications", 2);
    assertThat(popreg("c", "status").succeeded().err()).isEmpty();

    send("c.notifications", 3);
    deleteBefore("c.notifications", 4);
    assertRefused(
        popreg("c", "close 2022-05-31"),
        "c.notifications: records are lost",
        "begins at offset 4, but is needed from offset 2");

    popreg("c", "backup --out DIR/c.zip --accept-lost-notifications").succeeded();
    // Three records that cannot be decoded, and the gap.
    assertThat(popreg("c", "status --json").json().get("rejected").asInt()).isEqualTo(4);

    await()
        .ignoreExceptions()
        .untilAsserted(() -> admin.deleteConsumerGroups(List.of("c.internal")).all().get());
    deleteBefore("c.internal.sums", 2);
    assertRefused(popreg("c", "close 2022-05-31"), "c.internal.sums: records are lost");
  }

  @Test
  void aTopicThatWasMadeWithTheClustersDefaultsIsRefusedBeforeAnythingIsStored() {
    Futures.result(admin.createTopics(List.of(new NewTopic("d.releases", 1, (short) 1))).all());
    await().ignoreExceptions().until(() -> setting("d.releases", "retention.ms") != null);

    assertRefused(popreg("d", FIRST + 1), "d.releases: retention.ms=604800000");
    assertThat(Futures.result(admin.listTopics().names())).doesNotContain("d.journal");
  }
}
