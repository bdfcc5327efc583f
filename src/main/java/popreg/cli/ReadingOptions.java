package popreg.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import popreg.intake.DateOrder;
import popreg.intake.Mapping;

/** How a user's tables are written, where the files cannot show it. */
final class ReadingOptions {
  @Option(
      names = "--mapping",
      paramLabel = "FILE",
      description = "Your own column names and values: a table with the columns what, from and to.")
  private @Nullable Path mapping;

  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy",
      description = "Whether 01/02/2024 has the day or the month first.")
  private @Nullable DateOrder dateOrder;

  Mapping mapping() throws IOException {
    return (mapping == null ? Mapping.NONE : Mapping.read(mapping)).with(dateOrder);
  }
}
