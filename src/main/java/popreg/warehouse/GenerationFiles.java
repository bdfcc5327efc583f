package popreg.warehouse;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import popreg.files.Directories;

/** Copies generations between directories. A name always stands for the same content. */
public final class GenerationFiles {
  private GenerationFiles() {}

  /**
   * Copies the files that the other directory lacks. Each appears whole or not at all.
   *
   * @param before a generation that is there already, whose unchanged years need not be copied
   */
  public static void copy(Manifest manifest, Path from, Path to, @Nullable Manifest before)
      throws IOException {
    Path earlierYears =
        before == null || before.annual() == null ? null : to.resolve(before.annual().directory());
    for (String name : manifest.fileNames().toList()) {
      if (!Files.exists(to.resolve(name))) {
        Path draft = to.resolve(name + "." + UUID.randomUUID());
        try {
          copy(from.resolve(name), draft, earlierYears);
          // A directory is taken away whole before it is emptied, so this one was complete.
          Files.getLastModifiedTime(from.resolve(name));
          Directories.publish(draft, to.resolve(name));
        } finally {
          Directories.delete(draft);
        }
      }
    }
  }

  private static void copy(Path from, Path to, @Nullable Path earlier) throws IOException {
    if (Files.isDirectory(from)) {
      Files.createDirectory(to);
      try (DirectoryStream<Path> entries = Files.newDirectoryStream(from)) {
        for (Path entry : entries) {
          String name = requireNonNull(entry.getFileName()).toString();
          copy(entry, to.resolve(name), earlier == null ? null : earlier.resolve(name));
        }
      }
    } else if (earlier != null && isUnchanged(from, earlier)) {
      link(earlier, to);
    } else {
      Files.copy(from, to);
      Files.setLastModifiedTime(to, Files.getLastModifiedTime(from));
    }
    Directories.flush(to);
  }

  /** A Parquet file takes longer to write than a millisecond, so its time tells its version. */
  private static boolean isUnchanged(Path file, Path earlier) throws IOException {
    return file.toString().endsWith(".parquet")
        && Files.isRegularFile(earlier)
        && Files.size(earlier) == Files.size(file)
        && Files.getLastModifiedTime(earlier).toMillis()
            == Files.getLastModifiedTime(file).toMillis();
  }

  /** Removes a file or a directory, so that no one who is copying it gets a part. */
  public static void remove(Path path) throws IOException {
    Path gone = path.resolveSibling(UUID.randomUUID() + ".gone");
    Directories.delete(Files.move(path, gone));
  }

  /** Gives the file a second name, or copies it where the file system has no links. */
  static void link(Path file, Path link) throws IOException {
    try {
      Files.createLink(link, file);
    } catch (UnsupportedOperationException | FileSystemException e) {
      Files.copy(file, link, StandardCopyOption.COPY_ATTRIBUTES);
    }
  }
}
