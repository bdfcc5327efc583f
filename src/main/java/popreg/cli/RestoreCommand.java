package popreg.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import popreg.app.Backups;

/** Makes a persistent register from a backup. */
@Command(
    name = "restore",
    description =
        "Make a register from a backup, in a new directory or under a new name, and count it all again.")
final class RestoreCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "The file that 'backup' wrote.")
  private Path file;

  @Option(
      names = "--through",
      paramLabel = "DAY",
      description = "Reopen the days after this one, as if no closing had gone past it.")
  private @Nullable LocalDate through;

  @Mixin private LocationOptions register;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    terminal.print(
        Answers.figures(
            Backups.restore(file, through, register.location(), terminal.environment())));
    return Main.DONE;
  }
}
