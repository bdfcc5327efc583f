package popreg.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import popreg.files.Directories;

/** What the fuzz targets share. */
public final class Fuzzing {
  /** A test number of the Tax Agency, without its century. The seeds have it in many places. */
  private static final String IDENTITY_NUMBER = "8001022386";

  private static final Path DIRECTORY = temporaryDirectory();

  private Fuzzing() {}

  private static Path temporaryDirectory() {
    try {
      Path directory = Files.createTempDirectory("popreg-fuzz");
      Runtime.getRuntime().addShutdownHook(new Thread(() -> Directories.delete(directory)));
      return directory;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A path in a directory that lasts as long as the process. */
  public static Path path(String name) {
    return DIRECTORY.resolve(name);
  }

  public static Path file(String name, byte[] bytes) throws IOException {
    return Files.write(path(name), bytes);
  }

  public static List<byte[]> utf8(String... texts) {
    return Stream.of(texts).map(text -> text.getBytes(UTF_8)).toList();
  }

  /** An input whose first byte chooses among a target's readers. */
  public static byte[] choosing(int choice, byte[] rest) {
    byte[] input = new byte[rest.length + 1];
    input[0] = (byte) choice;
    System.arraycopy(rest, 0, input, 1, rest.length);
    return input;
  }

  /** The one that the input's first byte chooses. */
  public static <T> T chosen(byte[] input, List<T> choices) {
    return choices.get(input.length == 0 ? 0 : Byte.toUnsignedInt(input[0]) % choices.size());
  }

  /** The input after its first byte. */
  public static byte[] rest(byte[] input) {
    return Arrays.copyOfRange(input, Math.min(1, input.length), input.length);
  }

  public static void check(boolean holds, String rule) {
    if (!holds) {
      throw new AssertionError(rule);
    }
  }

  public static void checkSame(Object found, Object expected, String rule) {
    if (!Objects.equals(found, expected)) {
      throw new AssertionError(rule + ": expected " + expected + ", and found " + found);
    }
  }

  /** A message may be logged, so it must say something, and must name no person. */
  public static void checkMessage(String message) {
    check(message != null && !message.isBlank(), "A refusal has a message");
    if (message.contains(IDENTITY_NUMBER)) {
      throw new AssertionError("A message holds an identity number: " + message);
    }
  }
}
