package popreg.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import popreg.kafka.Cluster;
import popreg.kafka.Topic;
import popreg.register.ReleaseCalendar;
import popreg.register.Settings;

/** Holds the files in {@code topology/} to the code. Run with -Dupdate=true to rewrite them. */
class DescriptionTest {
  private static final Cluster CLUSTER =
      new Cluster("popreg", "127.0.0.1:1", "http://127.0.0.1:1", Map.of());

  private static void check(String file, String expected) throws IOException {
    Path path = Path.of("topology", file);
    if (Boolean.getBoolean("update")) {
      Files.writeString(path, expected);
    }
    assertThat(Files.readString(path)).isEqualToNormalizingNewlines(expected);
  }

  @Test
  void theTopologyIsAsDescribed() throws IOException {
    Settings settings = new Settings("id", new ReleaseCalendar(YearMonth.of(2020, 12), 1), "SE", 4);

    check(
        "topology.txt",
        RegisterTopology.build(CLUSTER, settings, DrivenRegister.SECRET)
                .describe()
                .toString()
                .strip()
            + "\n");
  }

  @Test
  void theTopicsAreAsListed() throws IOException {
    assertThat(Topic.CHANGELOGS.stream().map(Topic::suffix))
        .containsExactlyElementsOf(
            Stream.of(
                    PersonsProcessor.HISTORIES,
                    PersonsProcessor.CURSOR,
                    FiguresProcessor.FIGURES,
                    FiguresProcessor.CURSOR,
                    SealsProcessor.SEALS)
                .map(store -> Topic.changelog(store.name()).suffix())
                .toList());
    String rows =
        Topic.WITH_CHANGELOGS.stream()
            .map(
                topic ->
                    String.join(
                        ",",
                        CLUSTER.nameOf(topic),
                        topic.partitioned() ? "N" : "1",
                        topic.config().get("cleanup.policy"),
                        topic.type() == byte[].class ? "internal bytes" : topic.type().getName()))
            .collect(Collectors.joining("\n"));

    check("topics.csv", "topic,partitions,cleanup.policy,value\n" + rows + "\n");
  }
}
