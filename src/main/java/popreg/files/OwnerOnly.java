package popreg.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;

/** Keeps files from other users, where the file system has permissions. */
public final class OwnerOnly {
  private static final String FILE = "rw-------";
  private static final String DIRECTORY = "rwx------";

  private OwnerOnly() {}

  /** What to create a file with, so that it is at no moment open to others. */
  public static FileAttribute<?>[] file(Path path) {
    return attributes(path, FILE);
  }

  /** Creates the directory, unless it exists. The directories above it are made as usual. */
  public static Path directory(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      Files.createDirectories(requireNonNull(path.toAbsolutePath().getParent()));
      Files.createDirectories(path, attributes(path, DIRECTORY));
    }
    return path;
  }

  /** Takes all rights to a file or a directory from everyone but its owner. */
  public static void restrict(Path path) throws IOException {
    if (hasPermissions(path)) {
      Files.setPosixFilePermissions(
          path, PosixFilePermissions.fromString(Files.isDirectory(path) ? DIRECTORY : FILE));
    }
  }

  private static FileAttribute<?>[] attributes(Path path, String permissions) {
    return hasPermissions(path)
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions))
        }
        : new FileAttribute<?>[0];
  }

  private static boolean hasPermissions(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }
}
