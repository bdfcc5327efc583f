package popreg.annual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import popreg.files.Directories;

/**
 * A place in a topic before which everything has been made into numbered files.
 *
 * @param next the number of the first file that has records after it: for snapshots, a year
 * @param offsets by partition
 */
record Bookmark(int next, List<Long> offsets) {

  /** The saved bookmark, unless there is none or one of the files before it has gone. */
  static Optional<Bookmark> load(Path file, int first, IntPredicate exists) throws IOException {
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    List<Long> numbers = Files.readAllLines(file).stream().map(Long::valueOf).toList();
    Bookmark saved = new Bookmark(numbers.get(0).intValue(), numbers.subList(1, numbers.size()));
    return IntStream.range(first, saved.next).allMatch(exists)
        ? Optional.of(saved)
        : Optional.empty();
  }

  void save(Path file) throws IOException {
    StringBuilder lines = new StringBuilder().append(next).append('\n');
    offsets.forEach(offset -> lines.append(offset).append('\n'));
    Directories.replace(file, lines.toString());
  }
}
