package popreg.intake.unpack;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that can be read more than once: a file, or what is packed in one.
 *
 * @param given the path that the user named: this file, or a directory or archive around it
 * @param name the file name without directories
 * @param displayName how messages name it
 * @param file null if it is packed
 * @param enclosed whether it was found in a directory or an archive, and not named by the user
 */
public record SourceFile(
    Path given,
    String name,
    String displayName,
    @Nullable Path file,
    boolean enclosed,
    Opener opener) {

  /** Gives the bytes from their beginning. */
  interface Opener {
    InputStream open() throws IOException;
  }

  static SourceFile of(Path given, Path file, String name, String displayName, boolean enclosed) {
    return new SourceFile(
        given, name, displayName, file, enclosed, () -> Files.newInputStream(file));
  }

  public UnusableFileException refusal(String why) {
    return new UnusableFileException(given, displayName + ": " + why);
  }

  /** The file's first bytes, enough to distinguish one kind of file from another. */
  byte[] start() throws IOException {
    try (InputStream in = opener.open()) {
      return in.readNBytes(1024);
    }
  }
}
