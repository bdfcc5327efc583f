package popreg.app;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import popreg.files.Directories;
import popreg.register.RefusedException;
import popreg.warehouse.Documents;

/**
 * What a running service tells the commands beside it, through a file in the data directory.
 *
 * @param http empty until the service listens
 * @param admin the address of the operators' routes, which is {@code http} unless they have a port
 *     of their own
 * @param problem what keeps the service from keeping the warehouse current, or nothing
 */
public record ServiceState(
    int format,
    String name,
    String bootstrapServers,
    String schemaRegistry,
    String http,
    String admin,
    Phase phase,
    String problem) {
  /** The version of the file. */
  public static final int FORMAT = 3;

  static final String FILE = "service.json";
  static final ServiceState STARTING =
      new ServiceState(FORMAT, "", "", "", "", "", Phase.STARTING, "");

  /** The service tries again by itself, so a problem may pass. */
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  /** How far the service has come since it started. */
  public enum Phase {
    /** The warehouse may still be as a killed process left it. */
    STARTING,
    /** There is no register yet. */
    EMPTY,
    /** The warehouse has been brought up to date, and is kept so. */
    SERVING
  }

  /** Gives what is waited for, or nothing if it has not come yet. */
  interface Condition<T> {
    Optional<T> check(ServiceState state) throws IOException;
  }

  public void save(DataDirectory data) throws IOException {
    Directories.replace(data.root().resolve(FILE), Documents.write(this));
  }

  /** Says that the service has stopped. */
  public static void remove(DataDirectory data) throws IOException {
    Files.deleteIfExists(data.root().resolve(FILE));
  }

  /** Empty if no service holds the directory. */
  static Optional<ServiceState> read(Path directory, DirectoryLock lock) throws IOException {
    try {
      return lock.holder() == DirectoryLock.Holder.SERVICE
          ? Optional.of(
              Documents.read(Files.readString(directory.resolve(FILE)), ServiceState.class))
          : Optional.empty();
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (UncheckedIOException e) {
      throw new RefusedException(
          directory
              + " is in use by the service of another release of popreg. Restart that service with this release.",
          e);
    }
  }

  /** Waits for the condition. Empty if the service stops first; fails if a problem lasts. */
  static <T> Optional<T> await(Path directory, DirectoryLock lock, Condition<T> condition)
      throws IOException {
    Instant sound = Instant.now();
    for (Optional<ServiceState> state = read(directory, lock);
        state.isPresent();
        state = read(directory, lock)) {
      Optional<T> found = condition.check(state.get());
      if (found.isPresent()) {
        return found;
      }
      sound = state.get().problem.isEmpty() ? Instant.now() : sound;
      if (Instant.now().isAfter(sound.plus(PATIENCE))) {
        throw new RefusedException(
            "What was stored is kept, but the service cannot go on: " + state.get().problem);
      }
      Sleep.of(Sleep.BRIEFLY);
    }
    return Optional.empty();
  }

  /**
   * This state once the service listens. Refuses if it serves another register than the one asked
   * for.
   */
  Optional<ServiceState> listeningFor(RegisterLocation location) {
    if (http.isEmpty()) {
      return Optional.empty();
    }
    RegisterLocation.Outside outside = location.outside();
    if (!name.equals(location.name())
        || (outside != null && !outside.bootstrapServers().equals(bootstrapServers))) {
      throw new RefusedException(
          location.data()
              + " is in use by the service of the register "
              + name
              + " at "
              + bootstrapServers
              + ". Name that register, or give another --data.");
    }
    return Optional.of(this);
  }
}
