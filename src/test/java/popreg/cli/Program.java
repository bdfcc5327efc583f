package popreg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import popreg.app.Environment;
import popreg.app.SimulationFiles;
import popreg.files.Directories;

/** Runs the real program in a process of its own, in a working directory. */
record Program(Path directory) {

  private static final List<String> CLASS_PATH =
      Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
          .filter(entry -> !entry.isEmpty())
          .toList();
  private static final List<String> JARS =
      CLASS_PATH.stream().filter(entry -> entry.endsWith(".jar")).toList();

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

  /** For commands that start no broker. */
  static Result inThisProcess(String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.run(new PrintWriter(out, true), new PrintWriter(err, true), arguments);
    return new Result(status, out.toString(), err.toString());
  }

  /** The arguments are split at spaces. Output goes to files that begin with the name. */
  Process start(String name, String arguments) throws IOException {
    List<String> command =
        java(
            directory,
            "-XX:SharedArchiveFile=" + classArchive(),
            Stream.concat(JARS.stream(), CLASS_PATH.stream().filter(entry -> !JARS.contains(entry)))
                .toList());
    command.addAll(List.of(arguments.split(" ")));
    return new ProcessBuilder(command)
        .directory(directory.toFile())
        .redirectOutput(directory.resolve(name + ".out").toFile())
        .redirectError(directory.resolve(name + ".err").toFile())
        .start();
  }

  private static List<String> java(Path directory, String sharing, List<String> classPath)
      throws IOException {
    return new ArrayList<>(
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx512m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-Xlog:disable",
            sharing,
            "-Djava.io.tmpdir=" + Files.createDirectories(directory.resolve("tmp")),
            "-cp",
            String.join(File.pathSeparator, classPath),
            Main.class.getName()));
  }

  /**
   * Loading Kafka's classes is a third of a short command, so one run archives them for all. A JVM
   * that cannot use the archive does without.
   */
  private static synchronized Path classArchive() throws IOException {
    Path directory = Files.createDirectories(Path.of("target/class-archive").toAbsolutePath());
    Path archive =
        directory.resolve(
            JARS.stream().mapToLong(jar -> new File(jar).lastModified()).max().orElse(0) + ".jsa");
    try (FileChannel lock =
        FileChannel.open(
            directory.resolveSibling("class-archive.lock"),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE)) {
      lock.lock();
      if (!Files.exists(archive)) {
        Directories.delete(directory);
        List<String> command = java(directory, "-XX:ArchiveClassesAtExit=" + archive, JARS);
        Files.writeString(
            directory.resolve("in.csv"), "person,type,date,sex\na,birth,2021-12-01,F\n");
        command.addAll(List.of("run", "in.csv", "--out", "out", "--through", "2023-01-31"));
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(directory.resolve("log").toFile())
            .start()
            .onExit()
            .join();
      }
    }
    return archive;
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

  /** Waits for the addresses that a started {@code serve --json} prints. */
  JsonNode addresses(String name) {
    return await()
        .atMost(Duration.ofMinutes(1))
        .ignoreExceptions()
        .until(() -> new ObjectMapper().readTree(read(name + ".out")), json -> json.has("http"));
  }

  String read(String file) throws IOException {
    return Files.readString(directory.resolve(file));
  }

  void write(String file, String text) throws IOException {
    Files.writeString(directory.resolve(file), text);
  }

  /** Simulates three years up to 2024, and returns the deliveries as arguments. */
  String simulate(int persons) throws IOException {
    return SimulationFiles.write(
            persons,
            3,
            2024,
            7,
            SimulationFiles.Format.CSV,
            directory.resolve("in"),
            new Environment(Clock.systemUTC(), note -> {}))
        .all()
        .stream()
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
            "projection-municipalities.csv",
            "projection-intervals.csv",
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
