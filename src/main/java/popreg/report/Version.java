package popreg.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The program's version, as the build wrote it. */
public final class Version {
  private Version() {}

  public static String number() {
    try (InputStream version = requireNonNull(Version.class.getResourceAsStream("version.txt"))) {
      return new String(version.readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
