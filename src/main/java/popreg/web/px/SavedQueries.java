package popreg.web.px;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import popreg.files.Directories;
import popreg.files.OwnerOnly;
import popreg.files.WholeFile;
import popreg.language.Language;
import popreg.register.Fingerprint;
import popreg.tables.Precision;
import popreg.tables.Words;

/**
 * The saved queries, one file each. Those saved with a token lie apart and need one to be read,
 * since they may name a category that only exact figures show.
 */
public final class SavedQueries {
  /** Of each kind. With the limit on a request's body, it bounds the space that they take. */
  static final int MOST = 2000;

  /** When there is no room, one that no one has opened for this long gives way. */
  static final Duration KEPT = Duration.ofDays(30);

  private static final int ID_BYTES = 10;
  private static final Pattern ID = Pattern.compile("[0-9a-f]{" + 2 * ID_BYTES + "}");

  private final Path directory;
  private final Clock clock;

  public SavedQueries(Path directory, Clock clock) {
    this.directory = directory;
    this.clock = clock;
  }

  private Path directory(Precision precision) {
    return directory.resolve(precision.name().toLowerCase(Locale.ROOT));
  }

  /** Returns the query's id, which is the same whenever the same query is saved. */
  synchronized String save(SavedQuery query, Precision precision) {
    String json = query.json().toString();
    String id = Fingerprint.of(precision + json, ID_BYTES);
    Path file = directory(precision).resolve(id);
    try {
      if (!Files.exists(file)) {
        OwnerOnly.directory(directory(precision));
        makeRoom(Directories.list(directory(precision)));
        WholeFile.write(file, writer -> writer.write(json));
      }
      Files.setLastModifiedTime(file, FileTime.from(clock.instant()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return id;
  }

  /** A flood of new queries must not push out links that people use. */
  private void makeRoom(List<Path> files) throws IOException {
    if (files.size() < MOST) {
      return;
    }
    Map<Path, Instant> used = new HashMap<>();
    for (Path file : files) {
      used.put(file, Files.getLastModifiedTime(file).toInstant());
    }
    Map.Entry<Path, Instant> oldest =
        Collections.min(used.entrySet(), Map.Entry.comparingByValue());
    if (oldest.getValue().plus(KEPT).isAfter(clock.instant())) {
      throw new Problem(
          429,
          "There is room for "
              + Words.count(MOST)
              + " saved queries, and all have been used in the last "
              + KEPT.toDays()
              + " days. Share the address of the table's data instead.");
    }
    Files.delete(oldest.getKey());
  }

  /** The query with this id, among those that a caller who gets such figures may see. */
  synchronized SavedQuery open(String id, Precision precision) {
    Path file =
        Stream.of(Precision.PROTECTED, precision)
            .filter(unused -> ID.matcher(id).matches())
            .map(kind -> directory(kind).resolve(id))
            .filter(Files::exists)
            .findFirst()
            .orElseThrow(
                () ->
                    Problem.notFound(
                        "There is no such saved query. One that was saved with a token needs a token."));
    try {
      Files.setLastModifiedTime(file, FileTime.from(clock.instant()));
      return SavedQuery.of(Files.readAllBytes(file), Language.ENGLISH);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
