package popreg.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import popreg.app.NewRegister;
import popreg.intake.tabular.PerturbationFile;

/** The options that apply when a register is created. */
final class CreationOptions {

  @Option(
      names = "--start",
      paramLabel = "YYYY-MM",
      description = "The month of a new register's first release (default: that of the base file).")
  private @Nullable YearMonth start;

  @Option(
      names = "--wait-months",
      paramLabel = "N",
      description = "How long a new register's releases wait for late notifications (default: 1).")
  private @Nullable Integer waitMonths;

  @Option(
      names = "--country",
      paramLabel = "CODE",
      description = "A new register's country, in two letters (default: SE).")
  private @Nullable String country;

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description = "A new register's number of partitions (default: 4).")
  private @Nullable Integer partitions;

  @Option(
      names = "--area",
      paramLabel = "CODE",
      split = ",",
      description = "The municipalities or counties that a new register publishes (default: all).")
  private @Nullable List<String> area;

  @Option(
      names = "--ptable",
      paramLabel = "FILE",
      description =
          "A new register's perturbation table, as R's ptable or Tau-Argus exports it (default: noise from -3 to 3).")
  private @Nullable Path ptable;

  NewRegister chosen(Terminal terminal) throws IOException {
    return new NewRegister(
        start,
        waitMonths,
        country,
        partitions,
        area,
        ptable == null ? null : PerturbationFile.read(ptable, terminal::note));
  }
}
