package popreg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.files.Directories;

/**
 * The commands that only read, beside each other, beside a writer, and after what can befall a
 * directory.
 */
@Tag("slow")
class ReadersIT {
  private static final String UPDATING = "Bringing the warehouse up to date";
  private static final List<String> READERS =
      List.of(
          "status --json",
          "table population --by region,sex --protect",
          "person sim-1 --json",
          "revisions 2022-03 --json",
          "versions 2022");

  @TempDir Path directory;

  /** Runs all readers at once, and gives each one's results and notes. */
  private static List<Program.Result> readTogether(Program popreg) throws Exception {
    List<Process> running = new ArrayList<>();
    for (String reader : READERS) {
      running.add(popreg.start("reader" + running.size(), reader));
    }
    List<Program.Result> results = new ArrayList<>();
    for (Process process : running) {
      String name = "reader" + results.size();
      results.add(
          new Program.Result(
                  process.waitFor(), popreg.read(name + ".out"), popreg.read(name + ".err"))
              .succeeded());
    }
    return results;
  }

  private static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      // The broker's index files are large and sparse, and it makes them again.
      for (Path file : files.filter(each -> !each.toString().endsWith("index")).toList()) {
        Files.copy(file, to.resolve(from.relativize(file)));
      }
    }
  }

  @Test
  void readersNeedNoBrokerAndNeverPassOffAStaleGeneration() throws Exception {
    Program popreg = new Program(directory);
    Path data = directory.resolve("popreg-data");
    popreg.run("ingest " + popreg.simulate(300) + " --partitions 2 --close 2023-01-31").succeeded();
    Path brokerLock = data.resolve("kafka/.lock");
    List<Program.Result> before;
    try (FileChannel broker =
        FileChannel.open(brokerLock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      // No broker can start while this is held.
      broker.lock();
      before = readTogether(popreg);
    }
    assertThat(before).extracting(Program.Result::err).containsOnly("");

    Directories.delete(data.resolve("local"));
    List<Program.Result> rebuilt = readTogether(popreg);
    assertThat(rebuilt)
        .extracting(Program.Result::out)
        .isEqualTo(before.stream().map(Program.Result::out).toList());
    assertThat(rebuilt).extracting(Program.Result::err).anyMatch(notes -> notes.contains(UPDATING));

    copy(data.resolve("local/warehouse"), directory.resolve("earlier"));
    popreg.run("close 2023-02-28").succeeded();
    Directories.delete(data.resolve("local/warehouse"));
    copy(directory.resolve("earlier"), data.resolve("local/warehouse"));
    Program.Result status = popreg.run("status --json");
    assertThat(status.err()).contains(UPDATING);
    assertThat(status.json().get("closed_through").asText()).isEqualTo("2023-02-28");

    Process writer = popreg.start("writer", "close 2024-01-31");
    try {
      await()
          .atMost(Duration.ofMinutes(1))
          .pollInterval(Duration.ofMillis(10))
          .until(() -> !Files.exists(data.resolve("local/warehouse/popreg/current")));
      // Stopped, it holds the directory for as long as the reader takes.
      new ProcessBuilder("sh", "-c", "kill -STOP " + writer.pid()).start().waitFor();
      Program.Result beside = popreg.run("status --json");
      assertThat(beside.err()).contains("may be out of date");
      assertThat(beside.json().get("stale").asBoolean()).isTrue();
    } finally {
      writer.destroyForcibly().waitFor();
    }
    Program.Result after = popreg.run("status --json");
    assertThat(after.err()).contains(UPDATING);
    assertThat(after.json().get("stale").asBoolean()).isFalse();
  }
}
