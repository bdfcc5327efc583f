package popreg.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;

/** File operations that must hold up when the process is killed. */
public final class Directories {
  private Directories() {}

  /** Deletes the file, or the directory and all in it, if it exists. It follows no link. */
  public static void delete(Path path) {
    try {
      if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
        list(path).forEach(Directories::delete);
      }
      Files.deleteIfExists(path);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The directory's entries in the order of their names; none if it does not exist. */
  public static List<Path> list(Path directory) throws IOException {
    try (Stream<Path> entries = Files.list(directory)) {
      return entries.sorted().toList();
    } catch (NoSuchFileException e) {
      return List.of();
    }
  }

  /** Replaces the file's text. After a crash or a power cut it holds all the old or all the new. */
  public static void replace(Path file, String text) throws IOException {
    Path draft = file.resolveSibling(file.getFileName() + ".new");
    Files.writeString(draft, text);
    publish(draft, file);
  }

  /** Flushes a finished file to disk, and gives it its real name. */
  public static void publish(Path draft, Path file) throws IOException {
    flush(draft);
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    flush(requireNonNull(file.toAbsolutePath().getParent()));
  }

  /** Returns once the file's bytes, or the directory's entries, are on disk. */
  public static void flush(Path path) throws IOException {
    try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
      channel.force(true);
    }
  }
}
