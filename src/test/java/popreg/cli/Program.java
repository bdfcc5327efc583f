package popreg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Runs the real program in a process of its own, in a working directory. */
record Program(Path directory) {

  /** What a finished process left. */
  record Result(int status, String out, String err) {
    Result succeeded() {
      assertThat(status).as(err).isZero();
      return this;
    }

    JsonNode json() throws IOException {
      return new ObjectMapper().readTree(succeeded().out);
    }
  }

  /** The arguments are split at spaces. Output goes to files that begin with the name. */
  Process start(String name, String arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + Files.createDirectories(directory.resolve("tmp")),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(arguments.split(" ")));
    return new ProcessBuilder(command)
        .directory(directory.toFile())
        .redirectOutput(directory.resolve(name + ".out").toFile())
        .redirectError(directory.resolve(name + ".err").toFile())
        .start();
  }

  Result run(String arguments) throws IOException, InterruptedException {
    Process process = start("last", arguments);
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as(arguments + " ends").isTrue();
    } finally {
      process.destroyForcibly();
    }
    return new Result(process.exitValue(), read("last.out"), read("last.err"));
  }

  String read(String file) throws IOException {
    return Files.readString(directory.resolve(file));
  }

  void write(String file, String text) throws IOException {
    Files.writeString(directory.resolve(file), text);
  }

  /** Simulates three years up to 2024, and returns the deliveries as arguments. */
  String simulate(int persons) throws IOException {
    return SimulationFiles.write(persons, 3, 2024, 7, directory.resolve("in")).all().stream()
        .map(file -> "in/" + file.getFileName())
        .collect(Collectors.joining(" "));
  }

  void assertSameExports(String one, String other) throws IOException {
    for (String file :
        List.of(
            "releases.csv",
            "population.csv",
            "findings.csv",
            "rejected.csv",
            "life-tables.csv",
            "measures.csv",
            "households.csv",
            "projection.csv",
            "overcoverage.csv",
            "overcoverage-rules.csv",
            "overcoverage-effects.csv",
            "annual/2024/overcoverage.parquet",
            "report.html",
            "annual/2024/births.parquet",
            "annual/2024/population.parquet",
            "annual/2024/flows.parquet")) {
      assertThat(directory.resolve(one).resolve(file))
          .hasSameBinaryContentAs(directory.resolve(other).resolve(file));
    }
  }
}
