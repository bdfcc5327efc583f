package popreg.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import popreg.intake.tabular.Mapping;
import popreg.intake.values.DateOrder;
import popreg.intake.values.DecimalSign;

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

  @Option(
      names = "--decimal-sign",
      paramLabel = "point|comma",
      description =
          "Whether 1.234 or 1,234 is a little over one. The other sign separates thousands.")
  private @Nullable DecimalSign decimalSign;

  @Option(
      names = "--time-zone",
      paramLabel = "ZONE",
      description =
          "Where an instant gets its date, such as Europe/Oslo (default: in the register's country).")
  private @Nullable ZoneId timeZone;

  Mapping mapping() throws IOException {
    return (mapping == null ? Mapping.NONE : Mapping.read(mapping))
        .with(dateOrder, decimalSign, timeZone);
  }
}
