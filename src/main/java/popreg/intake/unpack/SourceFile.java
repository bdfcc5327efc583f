package popreg.intake.unpack;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import popreg.register.RefusedException;

/**
 * Bytes that can be read more than once: a file, or what is packed in one.
 *
 * @param name its own, without directories
 * @param displayName how messages name it
 * @param file null if it is packed
 * @param enclosed whether it was found in a directory or an archive, and not named by the user
 */
public record SourceFile(
    String name, String displayName, @Nullable Path file, boolean enclosed, Opener opener) {

  /** Gives the bytes from their beginning. */
  interface Opener {
    InputStream open() throws IOException;
  }

  static SourceFile of(Path file, String name, String displayName, boolean enclosed) {
    return new SourceFile(name, displayName, file, enclosed, () -> Files.newInputStream(file));
  }

  public RefusedException refusal(String why) {
    return new RefusedException(displayName + ": " + why);
  }

  /** As many of the first bytes as tell one kind of file from another. */
  byte[] start() throws IOException {
    try (InputStream in = opener.open()) {
      return in.readNBytes(1024);
    }
  }
}
