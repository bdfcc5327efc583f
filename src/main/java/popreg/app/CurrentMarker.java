package popreg.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import popreg.files.Directories;

/**
 * A file that shows that the warehouse holds all that the embedded broker does, so that a reader
 * need not start the broker. A writer removes it before its first write and puts it back after its
 * last, so it is missing if the writer was killed.
 *
 * <p>The file holds the broker's own record of where the register's topics end. It therefore stops
 * holding if anything else changes the topics: an earlier release, or a copy put in their place.
 */
record CurrentMarker(RegisterLocation location) {

  private Path file() {
    return location.warehouse().resolve("current");
  }

  boolean holds() throws IOException {
    try {
      return new String(Files.readAllBytes(file()), UTF_8).equals(topicEnds().orElse(null));
    } catch (NoSuchFileException e) {
      return false;
    }
  }

  void remove() throws IOException {
    if (Files.deleteIfExists(file())) {
      Directories.flush(location.warehouse());
    }
  }

  /** Call it once the broker has stopped. */
  void write() throws IOException {
    Optional<String> ends = topicEnds();
    if (ends.isPresent()) {
      Directories.replace(file(), ends.get());
    }
  }

  /** Empty unless the broker has stopped in good order, since the record is otherwise behind. */
  private Optional<String> topicEnds() throws IOException {
    Path broker = location.data().resolve(DataDirectory.BROKER);
    Path checkpoint = broker.resolve("recovery-point-offset-checkpoint");
    if (!Files.exists(broker.resolve(".kafka_cleanshutdown")) || !Files.exists(checkpoint)) {
      return Optional.empty();
    }
    Stream<String> ends =
        Files.readAllLines(checkpoint).stream()
            .filter(line -> line.startsWith(location.name() + "."));
    // The cluster's id tells two directories apart whose topics happen to end alike.
    Stream<String> cluster =
        Files.readAllLines(broker.resolve("meta.properties")).stream()
            .filter(line -> line.startsWith("cluster.id="));
    return Optional.of(Stream.concat(cluster, ends).sorted().collect(Collectors.joining("\n")));
  }
}
