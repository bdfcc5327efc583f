package popreg.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Predicate;
import popreg.annual.AnnualFiles;
import popreg.kafka.Directories;
import popreg.register.RefusedException;

/**
 * What a running service tells the commands beside it, through a file in the data directory.
 *
 * @param http empty while it starts
 * @param marker the last whose work is all done; -1 before any is
 * @param annualFiles a directory of the annual files after that work, which never changes; relative
 *     to the data directory
 * @param problem what keeps it from going on, or nothing
 */
record ServiceState(
    String name,
    String bootstrapServers,
    String schemaRegistry,
    String http,
    long marker,
    String annualFiles,
    String problem) {
  static final ServiceState STARTING = new ServiceState("", "", "", "", -1, "", "");

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Duration BETWEEN_LOOKS = Duration.ofMillis(50);

  /** The service tries again by itself, so a problem may pass. */
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  void save(DataDirectory data) throws IOException {
    Directories.replace(data.serviceFile(), JSON.writeValueAsString(this));
  }

  /** Fails if the service stops, or has a problem that lasts. */
  static ServiceState await(DataDirectory data, Predicate<ServiceState> wanted) throws IOException {
    Instant sound = Instant.now();
    try {
      while (!data.isDeserted()) {
        ServiceState state =
            JSON.readValue(Files.readString(data.serviceFile()), ServiceState.class);
        if (wanted.test(state)) {
          return state;
        }
        sound = state.problem.isEmpty() ? Instant.now() : sound;
        if (Instant.now().isAfter(sound.plus(PATIENCE))) {
          throw new RefusedException(
              "What was stored is kept, but the service cannot go on: " + state.problem);
        }
        Chore.pause(BETWEEN_LOOKS);
      }
    } catch (NoSuchFileException e) {
      // It removes the file when it stops.
    }
    throw new RefusedException(
        "The service has stopped. What was stored is kept: run the command again.");
  }

  /** A copy for this process, since the service discards its own when it has newer ones. */
  static AnnualFiles borrowAnnualFiles(DataDirectory data) throws IOException {
    while (true) {
      String name = await(data, state -> state.marker >= 0).annualFiles;
      Optional<AnnualFiles> copy = Optional.empty();
      Exception failure = null;
      try {
        copy =
            Optional.of(
                new AnnualFiles(data.root().resolve(name))
                    .frozenIn(Files.createTempDirectory(data.scratch(), "annual")));
      } catch (IOException | UncheckedIOException e) {
        failure = e;
      }
      if (await(data, any -> true).annualFiles.equals(name)) {
        if (copy.isEmpty()) {
          throw new IOException("Could not copy the service's annual files", failure);
        }
        return copy.get();
      }
    }
  }

  void addTo(Answer answer) {
    answer.line(
        "Service",
        http + ", with Kafka at " + bootstrapServers + " and the registry at " + schemaRegistry);
    if (!problem.isEmpty()) {
      answer.line("Problem", problem);
    }
    answer
        .json()
        .put("bootstrap_servers", bootstrapServers)
        .put("schema_registry", schemaRegistry)
        .put("http", http);
  }
}
