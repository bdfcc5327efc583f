package popreg.warehouse.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.files.Directories;
import popreg.files.OwnerOnly;
import popreg.warehouse.GenerationFiles;
import popreg.warehouse.Manifest;

/**
 * One register's place in the directory that a cluster's instances share. It uses no locks, which
 * network file systems do badly. A former leader may remove what the present one has put there;
 * that is put back, and until then a copy from it fails and is tried again.
 */
public final class SharedDirectory {
  private final Path directory;
  private @Nullable Manifest lastPut;

  public SharedDirectory(Path directory) {
    this.directory = directory;
  }

  public Path path() {
    return directory;
  }

  private Path manifest(String leader) {
    return directory.resolve("leader-" + leader + ".json");
  }

  /**
   * The leader's latest generation; empty if it has none yet.
   *
   * @throws IOException if that leader has put nothing here, or what this release cannot read
   */
  public Optional<GenerationFiles> latest(String leader) throws IOException {
    String text = Files.readString(manifest(leader));
    if (text.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        GenerationFiles.parse(text)
            .orElseThrow(() -> new IOException("The leader runs another release")));
  }

  /** Shows the others that the leader uses this directory, before it has anything to put there. */
  public void claim(String leader) throws IOException {
    OwnerOnly.restrict(OwnerOnly.directory(directory));
    if (!Files.exists(manifest(leader))) {
      Directories.replace(manifest(leader), "");
    }
  }

  /** Puts a generation here. The one before it stays, for those who are still copying that. */
  public void put(String leader, Manifest generation, Path warehouse) throws IOException {
    claim(leader);
    // Room is made first, since a full disk would otherwise stay full.
    Set<Path> needed = new HashSet<>(Set.of(manifest(leader)));
    Stream.concat(Stream.of(generation), Stream.ofNullable(lastPut))
        .flatMap(Manifest::fileNames)
        .forEach(name -> needed.add(directory.resolve(name)));
    for (Path file : Directories.list(directory)) {
      if (!needed.contains(file) && isOurs(String.valueOf(file.getFileName()))) {
        Directories.delete(file);
      }
    }
    GenerationFiles files = GenerationFiles.of(generation, warehouse);
    files.copy(warehouse, directory, lastPut);
    Directories.replace(manifest(leader), files.text());
    lastPut = generation;
  }

  /** The user may have named a directory that holds other things. */
  private static boolean isOurs(String name) {
    return name.matches("(data|leader)-[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}(-.*|\\.json.*)");
  }
}
