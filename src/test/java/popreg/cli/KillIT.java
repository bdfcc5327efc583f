package popreg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.app.DataDirectories;
import popreg.app.DataDirectory;

/** SIGKILL at the worst moments, against a run that no one disturbed. */
@Tag("slow")
class KillIT {

  /** Kills the command once the topic has grown by this many bytes. */
  private static void killWhenGrown(Program popreg, String arguments, String topic, long bytes)
      throws Exception {
    long before = size(popreg, topic);
    Process process = popreg.start("killed", arguments);
    try {
      await()
          .atMost(Duration.ofMinutes(2))
          .pollInterval(Duration.ofMillis(10))
          .ignoreExceptionsInstanceOf(UncheckedIOException.class)
          .until(() -> !process.isAlive() || size(popreg, topic) > before + bytes);
      assertThat(process.isAlive()).as("still at work: " + popreg.read("killed.err")).isTrue();
    } finally {
      process.destroyForcibly().waitFor();
    }
  }

  private static long size(Program popreg, String topic) throws IOException {
    try (Stream<Path> files = Files.walk(popreg.directory())) {
      return files
          .filter(
              file ->
                  file.toString().contains("popreg-data/kafka/" + topic + "-")
                      && file.toString().endsWith(".log"))
          .mapToLong(file -> file.toFile().length())
          .sum();
    }
  }

  @Test
  void killedCommandsThatAreRunAgainGiveTheUndisturbedFigures(@TempDir Path directory)
      throws Exception {
    Program popreg = new Program(directory);
    String files = popreg.simulate(40_000);
    popreg.run("run " + files + " --out undisturbed --partitions 1").succeeded();
    assertThat(
            popreg
                .read("undisturbed/population.csv")
                .lines()
                .filter(line -> line.startsWith("2024,")))
        .isNotEmpty()
        .containsExactlyElementsOf(
            popreg
                .read("in/truth/population.csv")
                .lines()
                .filter(line -> line.startsWith("2024,"))
                .toList());
    assertThat(directory.resolve("tmp")).isEmptyDirectory();

    String ingest = "ingest " + files + " --partitions 6";
    killWhenGrown(popreg, ingest, "popreg.journal", 100_000);
    Program.Result refused = popreg.run("close 2025-01-31");
    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.err()).contains("is unfinished");

    killWhenGrown(popreg, ingest, "popreg.internal-histories-changelog", 1_000_000);
    // As if a kill had come while the stores were being wiped.
    try (Stream<Path> stored = Files.walk(directory.resolve("popreg-data/local"))) {
      assertThat(stored.filter(file -> file.endsWith("CURRENT")).toList())
          .isNotEmpty()
          .allMatch(file -> file.toFile().delete());
    }
    popreg.run(ingest).succeeded();
    killWhenGrown(popreg, "close 2025-01-31", "popreg.snapshots", 2_000_000);
    popreg.run("close 2025-01-31").succeeded();
    popreg.run("export --out disturbed").succeeded();

    popreg.assertSameExports("disturbed", "undisturbed");
  }

  @Test
  void aDirectoryIsOpenInOneProcessAndACutOffDeliveryCanBeAbandoned(@TempDir Path directory)
      throws Exception {
    Program popreg = new Program(directory);
    killWhenGrown(popreg, "ingest " + popreg.simulate(20_000), "popreg.journal", 100_000);

    try (DataDirectory unused = DataDirectories.open(directory.resolve("popreg-data"))) {
      assertThat(directory.resolve("popreg-data/kafka")).isDirectory();
      assertThat(popreg.run("close 2022-01-31").err()).contains("in use by another popreg process");
    }
    JsonNode closed = popreg.run("close 2022-01-31 --abandon --json").json();
    assertThat(closed.get("unfinished")).isEmpty();
    assertThat(closed.at("/latest_release/population").asInt()).isBetween(1, 20_100);
  }

  @Test
  void aTransactionThatIsKilledBetweenItsDecisionAndItsMarkersBlocksNothing(@TempDir Path directory)
      throws Exception {
    Program popreg = new Program(directory);
    String ingest = "ingest " + popreg.simulate(200);
    Path log =
        directory.resolve("popreg-data/kafka/__transaction_state-0/00000000000000000000.log");
    // In the coordinator's log, a transaction's timeout of 60000 ms and then the state
    // PrepareCommit.
    String decided = "\0\0\u00EA\u0060\2";

    Process process = popreg.start("killed", ingest);
    try {
      await()
          .atMost(Duration.ofMinutes(2))
          .pollInterval(Duration.ofNanos(200_000))
          .until(
              () ->
                  Files.exists(log)
                      && Files.readString(log, StandardCharsets.ISO_8859_1).contains(decided));
    } finally {
      process.destroyForcibly().waitFor();
    }

    assertThat(popreg.run(ingest + " --close 2022-01-31 --json").json().get("releases").asInt())
        .isEqualTo(1);
  }
}
