package popreg.app;

import static java.nio.file.attribute.PosixFilePermission.OTHERS_EXECUTE;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import popreg.app.DirectoryLock.Holder;
import popreg.files.Directories;
import popreg.files.OwnerOnly;
import popreg.register.RefusedException;
import popreg.register.Settings;

/**
 * The directory of {@code --data}: private to its owner, or else with private contents. One process
 * at a time holds it. If that is a service, commands may work beside it.
 */
public final class DataDirectory implements AutoCloseable {
  /** The version of the directory's layout. A change needs a migration. */
  private static final String FORMAT = "1";

  private static final String FORMAT_FILE = "popreg-format";
  static final String BROKER = "kafka";
  static final String LOG = "popreg.log";

  /** Another process holds the directory, and this one cannot work beside it. */
  static final class InUseException extends RefusedException {
    private static final long serialVersionUID = 1;

    InUseException(Path directory) {
      super(directory + " is in use by another popreg process. Wait until it ends, and try again.");
    }
  }

  private final Path root;
  private final DirectoryLock lock;
  private final boolean besideService;
  private final Path scratch;

  /** Opens the directory, and makes it if it is missing or empty. */
  DataDirectory(Path path, Holder role) throws IOException {
    root = Files.createDirectories(path).toRealPath();
    checkWritable(root, "--data");
    if (!exists(root) && holdsOtherFiles(root)) {
      throw new RefusedException(
          path
              + " holds other files and is no popreg data directory. Give --data a new or an empty one.");
    }
    boolean restricted = restrict(root);
    lock = new DirectoryLock(root);
    try {
      Holder other = lock.take(role);
      while (other == Holder.READER && role != Holder.READER) {
        Sleep.of(Sleep.BRIEFLY);
        other = lock.take(role);
      }
      besideService =
          role == Holder.COMMAND
              && other == Holder.SERVICE
              && Files.exists(root.resolve(ServiceState.FILE));
      if (other != Holder.NONE && !besideService) {
        throw new InUseException(root);
      }
      if (!exists(root)) {
        Directories.replace(root.resolve(FORMAT_FILE), FORMAT + "\n");
      }
      checkFormat(path);
      if (!besideService) {
        ServiceState.remove(this);
        Directories.delete(root.resolve("scratch"));
      }
      if (role == Holder.SERVICE) {
        ServiceState.STARTING.save(this);
        lock.becomeService();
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
  public static void checkWritable(Path directory, String option) throws IOException {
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
    try {
      OwnerOnly.restrict(directory);
      return true;
    } catch (FileSystemException e) {
      return false;
    }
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

  /** Whether a service holds the directory, and this process works beside it. */
  boolean isBesideService() {
    return besideService;
  }

  /** Whether the service that this process works beside has ended. */
  boolean hasServiceEnded() throws IOException {
    return besideService && lock.holder() != Holder.SERVICE;
  }

  /** Waits until the service's state meets the condition. It fails if the service stops first. */
  <T> T awaitService(ServiceState.Condition<T> condition) throws IOException {
    return ServiceState.await(root, lock, condition)
        .orElseThrow(
            () ->
                new RefusedException(
                    "The service has stopped. What was stored is kept: run the command again."));
  }

  public Path root() {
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
                  !name.equals(DirectoryLock.FILE)
                      && !name.startsWith(FORMAT_FILE)
                      && !name.equals("lost+found"));
    }
  }

  static void checkFormat(Path path) throws IOException {
    String format = Files.readString(path.resolve(FORMAT_FILE)).strip();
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
    return root.resolve(LOG);
  }

  Path broker() {
    return root.resolve(BROKER);
  }

  Path schemas() {
    return root.resolve("schemas.json");
  }

  /** A directory of this process's own, which is deleted when it ends. */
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
