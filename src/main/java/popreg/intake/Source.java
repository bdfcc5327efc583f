package popreg.intake;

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
 * @param shown how messages name it
 * @param file null if it is packed
 * @param enclosed whether it was found in a directory or an archive, and not named by the user
 */
record Source(String name, String shown, @Nullable Path file, boolean enclosed, Opener opener) {

  /** Gives the bytes from their beginning. */
  interface Opener {
    InputStream open() throws IOException;
  }

  static Source of(Path file, String name, String shown, boolean enclosed) {
    return new Source(name, shown, file, enclosed, () -> Files.newInputStream(file));
  }

  RefusedException refusal(String why) {
    return new RefusedException(shown + ": " + why);
  }

  /** As many of the first bytes as tell one kind of file from another. */
  byte[] start() throws IOException {
    try (InputStream in = opener.open()) {
      return in.readNBytes(1024);
    }
  }
}
