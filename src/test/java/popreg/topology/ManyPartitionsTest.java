package popreg.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.IntStream;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TestOutputTopic;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.kafka.Cluster;
import popreg.kafka.Topic;
import popreg.register.Marker;
import popreg.register.ReleaseCalendar;
import popreg.register.Settings;
import popreg.topology.stored.PartMessage;
import popreg.topology.stored.SumsMessage;

/** The seals alone, with reports as 256 partitions of persons would send them. */
class ManyPartitionsTest {
  private static final int PARTITIONS = 256;
  private static final Cluster CLUSTER =
      new Cluster("popreg", "127.0.0.1:1", "http://127.0.0.1:1", Map.of());
  private static final Marker JANUARY = new Marker(1, LocalDate.of(2022, 1, 31));
  private static final Marker FEBRUARY = new Marker(2, LocalDate.of(2022, 2, 28));

  private static TopologyTestDriver seals(Path directory) {
    Settings settings =
        new Settings("id", new ReleaseCalendar(YearMonth.of(2021, 12), 1), "SE", PARTITIONS);
    Topology topology =
        new Topology()
            .addSource("input", new StringDeserializer(), new ByteArrayDeserializer(), "parts")
            .addProcessor("seals", () -> new SealsProcessor(settings), "input")
            .addStateStore(SealsProcessor.SEALS.builder(), "seals");
    SealsProcessor.SINKS.forEach(sink -> sink.addTo(topology, CLUSTER, "seals", PARTITIONS));
    Properties config = new Properties();
    config.put(StreamsConfig.STATE_DIR_CONFIG, directory.toString());
    return new TopologyTestDriver(topology, config);
  }

  @Test
  void eachPartitionOfFiguresHearsOfAMarkerOnceWhenAllHavePassedIt(@TempDir Path directory) {
    try (TopologyTestDriver driver = seals(directory)) {
      TestInputTopic<String, byte[]> parts =
          driver.createInputTopic("parts", new StringSerializer(), new ByteArraySerializer());
      TestOutputTopic<String, byte[]> sums =
          driver.createOutputTopic(
              CLUSTER.nameOf(Topic.SUMS), new StringDeserializer(), new ByteArrayDeserializer());

      IntStream.range(1, PARTITIONS)
          .forEach(each -> parts.pipeInput("", new PartMessage.Passed(each, FEBRUARY).encode()));
      assertThat(sums.isEmpty()).isTrue();

      // A partition reports again at each start.
      byte[] slowest = new PartMessage.Passed(0, JANUARY).encode();
      parts.pipeValueList(List.of(slowest, slowest));
      assertThat(sums.readValuesToList().stream().map(SumsMessage::decode))
          .hasSize(PARTITIONS)
          .containsOnly(new SumsMessage.AllPassed(JANUARY));
    }
  }
}
