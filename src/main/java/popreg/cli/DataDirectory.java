package popreg.cli;

import static java.nio.file.attribute.PosixFilePermission.OTHERS_EXECUTE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import popreg.kafka.Directories;
import popreg.register.RefusedException;
import popreg.register.Settings;

/**
 * The directory of {@code --data}: private to its owner, or else with private contents. One process
 * at a time holds it, and if that is a service, commands may be its guests.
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
    checkWritable(root, "--data");
    if (!exists(root) && holdsOtherFiles(root)) {
      throw new RefusedException(
          path
              + " holds other files and is no popreg data directory. Give --data a new or an empty one.");
    }
    boolean restricted = restrict(root);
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
      if (!restricted) {
        restrictContents();
      }
      scratch = Files.createTempDirectory(Files.createDirectories(root.resolve("scratch")), "");
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** Fails with the remedy if the directory of this option is closed to the process. */
  static void checkWritable(Path directory, String option) throws IOException {
    if (!Files.isReadable(directory) || !Files.isWritable(directory)) {
      throw new RefusedException(
          directory
              + " belongs to "
              + Files.getOwner(directory).getName()
              + ", and popreg may not write there. Change its owner or its permissions, or give another "
              + option
              + ".");
    }
  }

  /** Shuts all but the owner out, and says whether that was possible. Only the owner can do it. */
  private static boolean restrict(Path directory) throws IOException {
    if (directory.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      try {
        Files.setPosixFilePermissions(directory, PosixFilePermissions.fromString("rwx------"));
      } catch (FileSystemException e) {
        return false;
      }
    }
    return true;
  }

  /**
   * A mounted volume often belongs to someone else. The directories with personal data in it are
   * then made private one by one. The broker does that for its own when it creates it.
   */
  private void restrictContents() throws IOException {
    List<Path> personal =
        List.of(
            broker(),
            Files.createDirectories(root.resolve("local")),
            Files.createDirectories(root.resolve("scratch")));
    for (Path directory : personal) {
      if (Files.exists(directory)
          && !restrict(directory)
          && Files.getPosixFilePermissions(root).contains(OTHERS_EXECUTE)
          && Files.getPosixFilePermissions(directory).contains(OTHERS_EXECUTE)) {
        throw new RefusedException(
            directory
                + " holds personal data, is open to every user and belongs to "
                + Files.getOwner(directory).getName()
                + ". Change its owner, or close it with 'chmod o-rwx'.");
      }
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
