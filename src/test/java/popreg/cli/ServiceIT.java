package popreg.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.avro.IncomingRecord;
import popreg.avro.ReleaseRecord;
import popreg.kafka.Cluster;
import popreg.kafka.Topic;
import popreg.kafka.TopicReader;
import popreg.report.ExportFiles;

/**
 * A service through its life, with producers, an inbox and commands beside it. Its register is then
 * replayed and restored.
 */
class ServiceIT {
  private static final String TOKEN = "a-test-token";
  private static final String HEADER = "id,person,type,date,notified,birth_date,sex,municipality\n";

  @TempDir Path directory;
  private Program popreg;
  private JsonNode service;

  private HttpResponse<String> get(String path) throws Exception {
    return HttpClient.newHttpClient()
        .send(
            HttpRequest.newBuilder(URI.create(service.get("http").asText() + path))
                .header("Authorization", "Bearer " + TOKEN)
                .build(),
            HttpResponse.BodyHandlers.ofString());
  }

  private static void send(Cluster cluster, Topic<?> topic, String key, byte[]... values)
      throws Exception {
    send(
        cluster,
        Stream.of(values)
            .map(value -> new ProducerRecord<>(cluster.nameOf(topic), key, value))
            .toList());
  }

  private static void send(Cluster cluster, List<ProducerRecord<String, byte[]>> records)
      throws Exception {
    try (var producer =
        new KafkaProducer<>(
            cluster.clientConfig(), new StringSerializer(), new ByteArraySerializer())) {
      for (ProducerRecord<String, byte[]> record : records) {
        producer.send(record).get();
      }
    }
  }

  private static void sendWithIdInHeader(Cluster cluster, byte[] value) throws Exception {
    ProducerRecord<String, byte[]> record =
        new ProducerRecord<>(
            cluster.nameOf(Topic.NOTIFICATIONS), Arrays.copyOfRange(value, 5, value.length));
    record.headers().add("__value_schema_id", Arrays.copyOf(value, 5));
    send(cluster, List.of(record));
  }

  private static byte[] death(Cluster cluster, String person, String date, String notified) {
    return cluster
        .serde(Topic.NOTIFICATIONS)
        .serializer()
        .serialize(
            cluster.nameOf(Topic.NOTIFICATIONS),
            IncomingRecord.newBuilder()
                .setPerson(person)
                .setType("death")
                .setDate(date)
                .setNotified(notified)
                .build());
  }

  @Test
  void serveThenReplayAndRestore() throws Exception {
    popreg = new Program(directory);
    popreg.write("token", TOKEN + "\n");
    Process process =
        popreg.start(
            "serve",
            "serve --port 0 --inbox inbox --token-file token --start 2021-12 --partitions 2 --json");
    try {
      service = popreg.addresses("serve");
      Cluster cluster =
          new Cluster(
              "popreg",
              service.get("bootstrap_servers").asText(),
              service.get("schema_registry").asText(),
              Map.of());
      feed(cluster);
      popreg.run("export --out live").succeeded();
      popreg.run("backup --out backup.zip").succeeded();
      popreg.run("replay --out revised --known 2023-03-31").succeeded();
      assertThat(popreg.read("revised/revised.csv"))
          .contains(
              "2022,00,all,deaths,1,2,1",
              "2022,0180,M,population,1,0,-1",
              "2023,00,all,adjustment,-1,0,1");
      plantAnError(cluster);
      process.destroy();
      assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
      assertThat(process.exitValue()).as(popreg.read("serve.err")).isZero();
    } finally {
      process.destroyForcibly();
    }

    assertThat(
            popreg.read("serve.err")
                + popreg.read("popreg-data/popreg.log")
                + popreg.read("popreg-data/audit.log"))
        .doesNotContain("800102", "has a problem");
    popreg.run("restore backup.zip --data restored").succeeded();
    popreg.run("export --data restored --out again").succeeded();
    for (String file : ExportFiles.FILES) {
      assertThat(directory.resolve("again").resolve(file))
          .hasSameBinaryContentAs(directory.resolve("live").resolve(file));
    }
    byte[] backup = Files.readAllBytes(directory.resolve("backup.zip"));
    backup[backup.length / 2] ^= 1;
    Files.write(directory.resolve("damaged.zip"), backup);
    assertThat(popreg.run("restore damaged.zip --data other").err()).contains("damaged");
  }

  private void feed(Cluster cluster) throws Exception {
    popreg.write(
        "inbox/base.csv",
        HEADER
            + "1,198001022386,resident,2021-12-31,,,,0180\n1,198001022394,resident,2021-12-31,,,,0180\n1,800102-2386,Flytt,2022-01-05,,,,1480\n1,eva,birth,2022-02-01,,,F,0180\n");
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> Files.exists(directory.resolve("inbox/done/base.csv")));
    byte[] sound = death(cluster, "800102-2386", "2022-03-01", null);
    byte[] huge = {0, sound[1], sound[2], sound[3], sound[4], -2, -1, -1, -1, 7};
    send(
        cluster,
        Topic.NOTIFICATIONS,
        null,
        "{}".getBytes(UTF_8),
        null,
        new byte[] {0, 0, 0, 9, 9, 1},
        huge,
        Arrays.copyOf(sound, 12),
        death(cluster, "eva", "soon", null),
        sound,
        sound);
    sendWithIdInHeader(cluster, death(cluster, "198001022394", "2022-11-20", "2023-03-10"));

    popreg.run("close 2023-03-31").succeeded();
    assertThat(
            get("/api/v2/tables/running_counts/data?valueCodes[ContentsCode]=population,deaths&valueCodes[Tid]=2022")
                .body())
        .contains("\"value\":[1,2]");
    assertThat(
            get("/api/v2/tables/population/data?valueCodes[ContentsCode]=*&valueCodes[Tid]=2022")
                .body())
        .contains("\"value\":[2]");
    assertThat(get("/persons/800102-2386").body()).contains("\"status\":\"dead\"");
    assertThat(popreg.read("popreg-data/audit.log"))
        .contains(popreg.run("person 8001022386 --json").json().get("audit_key").asText());
    await()
        .atMost(Duration.ofMinutes(1))
        .untilAsserted(
            () ->
                assertThat(get("/metrics").body())
                    .contains(
                        "popreg_rejected_rows 7.0", "popreg_lag_records 0.0", "popreg_ready 1.0"));
  }

  private void plantAnError(Cluster cluster) throws Exception {
    assertThat(popreg.run("verify --json").json().get("releases").asInt()).isEqualTo(15);
    try (TopicReader<ReleaseRecord> releases = new TopicReader<>(cluster, Topic.RELEASES)) {
      ReleaseRecord part =
          releases.last(TopicReader.End.WRITTEN, "2022-05/0180"::equals).orElseThrow();
      part.getPart().getCohorts().get(0).setPopulation(7L);
      send(
          cluster,
          Topic.RELEASES,
          "2022-05/0180",
          cluster
              .serde(Topic.RELEASES)
              .serializer()
              .serialize(cluster.nameOf(Topic.RELEASES), part));
    }
    Program.Result result = popreg.run("verify");
    assertThat(result.status()).isOne();
    assertThat(result.out()).contains("Release 2022-05", "issued 7, recounted 1", "1 difference");
  }
}
