package popreg.warehouse;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.files.Directories;

/**
 * A generation with every one of its files, for copying it between directories. A path always
 * stands for the same content.
 *
 * @param files relative to the directory
 */
public record GenerationFiles(Manifest manifest, List<String> files) {

  /** The generation as it lies in a warehouse, in which it must be open. */
  public static GenerationFiles of(Manifest manifest, Path warehouse) throws IOException {
    List<String> files = new ArrayList<>();
    for (String name : manifest.fileNames().toList()) {
      try (Stream<Path> all = Files.walk(warehouse.resolve(name))) {
        all.filter(Files::isRegularFile)
            .forEach(file -> files.add(warehouse.relativize(file).toString()));
      }
    }
    return new GenerationFiles(manifest, files);
  }

  /** The manifest on one line, and then a line for each file. */
  public String text() {
    return Documents.write(manifest) + "\n" + String.join("\n", files);
  }

  /** Empty if the text is damaged, or of another format. */
  public static Optional<GenerationFiles> parse(String text) {
    List<String> lines = text.lines().toList();
    List<String> files = lines.stream().skip(1).toList();
    return lines.stream()
        .findFirst()
        .flatMap(Manifest::parse)
        .filter(
            unused ->
                files.stream().allMatch(file -> file.startsWith("data-") && !file.contains("..")))
        .map(manifest -> new GenerationFiles(manifest, files));
  }

  /**
   * Copies the files that the other directory lacks. Each appears whole or not at all.
   *
   * @param before a generation that is there already, whose unchanged years need not be copied
   */
  public void copy(Path from, Path to, @Nullable Manifest before) throws IOException {
    for (String name : files) {
      Path file = to.resolve(name);
      if (!Files.exists(file)) {
        Files.createDirectories(file.getParent());
        Path earlier = before == null ? null : earlierVersion(Path.of(name), to, before);
        Path draft = to.resolve("data-" + UUID.randomUUID() + "-draft");
        try {
          copyFile(from.resolve(name), draft, earlier);
          Directories.publish(draft, file);
        } finally {
          Files.deleteIfExists(draft);
        }
      }
    }
  }

  private static @Nullable Path earlierVersion(Path name, Path directory, Manifest before) {
    return before.annual() == null || name.getNameCount() == 1
        ? null
        : directory
            .resolve(before.annual().directory())
            .resolve(name.subpath(1, name.getNameCount()));
  }

  private static void copyFile(Path file, Path draft, @Nullable Path earlier) throws IOException {
    if (earlier != null && isUnchanged(file, earlier)) {
      link(earlier, draft);
    } else {
      Files.copy(file, draft);
      Files.setLastModifiedTime(draft, Files.getLastModifiedTime(file));
    }
  }

  /** A Parquet file takes longer to write than a millisecond, so its time tells its version. */
  private static boolean isUnchanged(Path file, Path earlier) throws IOException {
    return file.toString().endsWith(".parquet")
        && Files.isRegularFile(earlier)
        && Files.size(earlier) == Files.size(file)
        && Files.getLastModifiedTime(earlier).toMillis()
            == Files.getLastModifiedTime(file).toMillis();
  }

  /** Gives the file a second name, or copies it where the file system has no links. */
  static void link(Path file, Path link) throws IOException {
    try {
      Files.createLink(link, file);
    } catch (UnsupportedOperationException | FileSystemException e) {
      Files.copy(file, link, StandardCopyOption.COPY_ATTRIBUTES);
    }
  }
}
