package popreg.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import popreg.files.OwnerOnly;
import popreg.tables.Precision;

/** The directory that a command writes its files to. */
final class OutOption {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The directory to write to.")
  private @Nullable Path out;

  /** The same for an export. One that is made for exact figures is its owner's alone. */
  Path directory(Precision precision) throws IOException {
    if (precision == Precision.EXACT) {
      OwnerOnly.directory(requireNonNull(out));
    }
    return directory();
  }

  /** Makes the directory, so that a path that cannot be used fails before the long work. */
  Path directory() throws IOException {
    Path directory = requireNonNull(out);
    if (!Files.isDirectory(directory)) {
      Files.createDirectories(directory);
    }
    if (!Files.isWritable(directory)) {
      throw new AccessDeniedException(directory.toString());
    }
    return directory;
  }
}
