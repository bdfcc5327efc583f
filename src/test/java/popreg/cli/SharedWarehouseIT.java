package popreg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.kafka.embedded.EmbeddedBroker;
import popreg.kafka.embedded.EmbeddedRegistry;

/** Two services and some commands on one cluster, of which one builds the warehouse. */
class SharedWarehouseIT {
  @TempDir Path directory;

  /** Each file that a process writes has a new name, so the same names were built once. */
  private List<String> files(String data) throws IOException {
    try (Stream<Path> files = Files.list(directory.resolve(data + "/local/warehouse/popreg"))) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.startsWith("data-"))
          .sorted()
          .toList();
    }
  }

  private String annual(String data) throws IOException {
    return files(data).stream().filter(name -> name.endsWith("annual")).findAny().orElseThrow();
  }

  private Path firstYear(String data) throws IOException {
    return directory.resolve(
        data + "/local/warehouse/popreg/" + annual(data) + "/registers-1/2022/population.parquet");
  }

  private static JsonNode health(Program popreg, String service) throws IOException {
    URI route = URI.create(popreg.addresses(service).get("http").asText() + "/health");
    return new ObjectMapper().readTree(route.toURL().openStream());
  }

  @Tag("slow")
  @Test
  void theOthersTakeTheLeadersFilesAndTheNextLeaderGoesOnFromThem() throws Exception {
    Program popreg = new Program(directory);
    String files = popreg.simulate(1000);
    popreg.run("run " + files + " --out alone").succeeded();

    try (EmbeddedBroker broker = new EmbeddedBroker(directory.resolve("broker"), false);
        EmbeddedRegistry registry = new EmbeddedRegistry(directory.resolve("schemas.json"))) {
      String cluster =
          " --bootstrap-servers "
              + broker.bootstrapServers()
              + " --schema-registry "
              + registry.url();
      String place = cluster + " --shared shared";
      popreg.run("ingest " + files + " --partitions 2 --data first" + place).succeeded();
      Map<String, Process> services =
          Map.of(
              "one", popreg.start("one", "serve --json --port 0 --data one" + place),
              "two", popreg.start("two", "serve --json --port 0 --data two" + place));
      try {
        await()
            .atMost(Duration.ofMinutes(2))
            .ignoreExceptions()
            .until(() -> files("one").equals(files("two")) && !files("one").isEmpty());
        assertThat(popreg.run("close 2024-01-31 --data command" + place).succeeded().err())
            .doesNotContain("built here");
        await()
            .atMost(Duration.ofMinutes(1))
            .ignoreExceptions()
            .until(
                () -> files("one").equals(files("two")) && annual("one").equals(annual("command")));
        String leader = health(popreg, "one").get("leads").asBoolean() ? "one" : "two";
        String other = leader.equals("one") ? "two" : "one";
        long written = Files.getLastModifiedTime(firstYear(leader)).toMillis();

        services.get(leader).destroy();
        services.get(leader).waitFor();
        popreg.run("close 2025-01-31 --data " + other + place).succeeded();
        popreg.run("export --out taken --data reader" + place).succeeded();

        popreg.assertSameExports("taken", "alone");
        assertThat(annual("reader")).isEqualTo(annual(other));
        assertThat(Files.getLastModifiedTime(firstYear("reader")).toMillis()).isEqualTo(written);

        popreg.run("status --data astray --shared elsewhere" + cluster).succeeded();
        Program.Result astray =
            popreg.run("export --out own --data astray --shared elsewhere" + cluster).succeeded();

        assertThat(astray.err()).contains("built here", "elsewhere");
        popreg.assertSameExports("own", "alone");
      } finally {
        for (Process service : services.values()) {
          service.destroyForcibly().waitFor();
        }
      }
    }
  }
}
