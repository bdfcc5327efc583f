package popreg.cli;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import popreg.kafka.Directories;
import popreg.register.RefusedException;
import popreg.register.Settings;

/**
 * The directory of {@code --data}: private to its owner. One process at a time holds it, and if
 * that is a service, commands may be its guests.
 */
final class DataDirectory implements AutoCloseable {
  /** The version of the directory's layout. A change needs a migration. */
  private static final String FORMAT = "1";

  private static final String FORMAT_FILE = "popreg-format";
  private static final String LOCK_FILE = "popreg.lock";

  private static final String SERVICE_FILE = "service.json";

  private final Path root;
  private final FileChannel lock;
  private final boolean guest;
  private final Path scratch;

  /** Opens the directory, and makes it if it is missing or empty. */
  DataDirectory(Path path) throws IOException {
    root = Files.createDirectories(path).toRealPath();
    if (!exists(root) && holdsOtherFiles(root)) {
      throw new RefusedException(
          path
              + " holds other files and is no popreg data directory. Give --data a new or an empty one.");
    }
    if (root.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(root, PosixFilePermissions.fromString("rwx------"));
    }
    lock =
        FileChannel.open(
            root.resolve(LOCK_FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      guest = lock.tryLock() == null;
      if (guest && !Files.exists(serviceFile())) {
        throw inUse();
      }
      checkFormat(path);
      if (!guest) {
        Files.deleteIfExists(serviceFile());
        Directories.delete(root.resolve("scratch"));
      }
      scratch = Files.createTempDirectory(Files.createDirectories(root.resolve("scratch")), "");
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  RefusedException inUse() {
    return new RefusedException(
        root + " is in use by another popreg process. Wait until it ends, and try again.");
  }

  /** Whether a service holds the directory, and this process works beside it. */
  boolean isGuest() {
    return guest;
  }

  /** Whether the service that this process is a guest of has ended. */
  boolean isDeserted() throws IOException {
    try (FileLock free = guest ? lock.tryLock() : null) {
      return free != null;
    }
  }

  Path serviceFile() {
    return root.resolve(SERVICE_FILE);
  }

  Path auditLog() {
    return root.resolve("audit.log");
  }

  Path root() {
    return root;
  }

  static boolean exists(Path path) {
    return Files.exists(path.resolve(FORMAT_FILE));
  }

  /** A killed first opening may have left its lock and a draft; a new volume has lost+found. */
  private static boolean holdsOtherFiles(Path root) throws IOException {
    try (Stream<Path> entries = Files.list(root)) {
      return entries
          .map(entry -> entry.getFileName().toString())
          .anyMatch(
              name ->
                  !name.equals(LOCK_FILE)
                      && !name.startsWith(FORMAT_FILE)
                      && !name.equals("lost+found"));
    }
  }

  private void checkFormat(Path path) throws IOException {
    Path file = root.resolve(FORMAT_FILE);
    if (!Files.exists(file)) {
      Directories.replace(file, FORMAT + "\n");
    }
    String format = Files.readString(file).strip();
    if (!format.equals(FORMAT)) {
      throw new RefusedException(
          path
              + " has format "
              + format
              + ", and this popreg reads format "
              + FORMAT
              + ". Use a newer popreg.");
    }
  }

  Path log() {
    return root.resolve("popreg.log");
  }

  Path broker() {
    return root.resolve("kafka");
  }

  Path schemas() {
    return root.resolve("schemas.json");
  }

  /** This process's own. */
  Path scratch() {
    return scratch;
  }

  /** What is kept here for one register, all of which can be made again from its topics. */
  Path local(Settings settings) {
    return root.resolve("local").resolve(settings.id());
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      Directories.delete(scratch);
    }
  }
}
