package popreg.warehouse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.files.Directories;

/**
 * One register's directory of generations. The manifest with the highest number is the current one.
 * Any number of threads and processes may read, while one process writes.
 */
public final class Warehouse implements AutoCloseable {
  private static final Pattern MANIFEST = Pattern.compile("manifest-(\\d{12})\\.json");
  private static final String SECRET = "secret";

  /** Begins the name of each file and directory that a manifest may list. */
  private static final String DATA = "data-";

  /** A reader's DuckDB removes its own directory here, unless it is killed. */
  private static final String SPILL = "spill-";

  private static final Duration SPILL_KEPT = Duration.ofDays(1);

  private record Parsed(String text, Optional<Manifest> manifest) {}

  private final Path directory;
  private final Duration longestQuery;
  private final Map<Object, Cache> caches = new ConcurrentHashMap<>();
  private volatile Parsed parsed = new Parsed("", Optional.empty());
  private @Nullable DuckDb database;

  /** A warehouse whose queries may each take this long; zero sets no limit. */
  public Warehouse(Path directory, Duration longestQuery) {
    this.directory = directory.toAbsolutePath().normalize();
    this.longestQuery = longestQuery;
  }

  public Path directory() {
    return directory;
  }

  /**
   * Opens the current generation. Empty if there is none of this format, or a file of it has gone.
   */
  public Optional<Generation> open() throws IOException {
    return open(manifest -> true);
  }

  /** The same, and empty also if its manifest is not one that is wanted. */
  public Optional<Generation> open(Predicate<Manifest> wanted) throws IOException {
    for (List<Path> all = manifests(); !all.isEmpty(); all = manifests()) {
      Optional<Lease> lease = Lease.take(all.get(all.size() - 1));
      if (lease.isPresent()) {
        Optional<Manifest> manifest =
            parse(lease.get().text())
                .filter(wanted)
                .filter(
                    read ->
                        Stream.concat(Stream.of(SECRET), read.fileNames())
                            .map(directory::resolve)
                            .allMatch(Files::exists));
        if (manifest.isEmpty()) {
          lease.get().close();
        }
        return manifest.map(read -> new Generation(this, read, lease.get()));
      }
    }
    return Optional.empty();
  }

  /** The current generation's manifest, for a caller who will read none of its files. */
  public Optional<Manifest> manifest() throws IOException {
    Optional<Generation> current = open();
    current.ifPresent(Generation::close);
    return current.map(Generation::manifest);
  }

  private List<Path> manifests() throws IOException {
    return Directories.list(directory).stream()
        .filter(file -> MANIFEST.matcher(name(file)).matches())
        .toList();
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  /** A manifest that cannot be read is no loss, since the warehouse is then built again. */
  private Optional<Manifest> parse(String text) {
    Parsed last = parsed;
    if (!last.text.equals(text)) {
      last = new Parsed(text, Manifest.parse(text));
      parsed = last;
    }
    return last.manifest;
  }

  /** A path that no file has had, for something that the next manifest will list. */
  public Path newFile(String suffix) {
    return directory.resolve(DATA + UUID.randomUUID() + "-" + suffix);
  }

  /**
   * Makes the manifest the current one, and removes what no reader can still need. Its files must
   * be on disk.
   */
  public void publish(Manifest manifest) throws IOException {
    List<Path> earlier = manifests();
    long number =
        earlier.isEmpty()
            ? 1
            : Long.parseLong(name(earlier.get(earlier.size() - 1)).replaceAll("\\D", "")) + 1;
    Directories.replace(
        directory.resolve(String.format(Locale.ROOT, "manifest-%012d.json", number)),
        Documents.write(manifest));
    Set<String> needed = manifest.fileNames().collect(Collectors.toCollection(HashSet::new));
    for (Path file : earlier) {
      Lease.deleteIfFree(file);
      Optional<Lease> held = Lease.take(file);
      held.flatMap(lease -> parse(lease.text()))
          .ifPresent(inUse -> inUse.fileNames().forEach(needed::add));
      held.ifPresent(Lease::close);
    }
    for (Path file : Directories.list(directory)) {
      if (name(file).startsWith(DATA)
          ? !needed.contains(name(file))
          : name(file).startsWith(SPILL) && isAbandoned(file)) {
        Directories.delete(file);
      }
    }
  }

  private static boolean isAbandoned(Path spill) {
    long changed = spill.toFile().lastModified();
    return changed > 0 && changed < Instant.now().minus(SPILL_KEPT).toEpochMilli();
  }

  /** Readies the directory for a register with this secret. Only its owner can read the secret. */
  public void prepare(byte[] secret) throws IOException {
    Path draft = Files.createTempFile(Files.createDirectories(directory), DATA, SECRET);
    Directories.publish(Files.write(draft, secret), directory.resolve(SECRET));
  }

  /** It must never be logged or exported. */
  public byte[] secret() {
    try {
      return Files.readAllBytes(directory.resolve(SECRET));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** It is started at the first query, since some readers need the manifest alone. */
  synchronized DuckDb database() {
    if (database == null) {
      database =
          DuckDb.shared(
              directory.resolve(SPILL + Long.toHexString(ThreadLocalRandom.current().nextLong())),
              longestQuery);
    }
    return database;
  }

  /** The cache for values made from this input. That of another version is dropped. */
  Cache cache(Object input, Object version) {
    return caches.compute(
        input, (unused, kept) -> kept != null && kept.isFor(version) ? kept : new Cache(version));
  }

  @Override
  public synchronized void close() {
    if (database != null) {
      database.close();
      database = null;
    }
  }
}
