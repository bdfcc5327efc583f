package popreg.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import popreg.app.BatchRun;
import popreg.app.Environment;
import popreg.app.Ingest;
import popreg.app.UsageException;
import popreg.report.ExportFiles;
import popreg.report.answer.Answer;
import popreg.report.answer.ExportAnswer;
import popreg.tables.Precision;
import popreg.tables.Words;

/** Files in, exports out, through a register that lasts for one call. */
@Command(
    name = "run",
    description = "Take files through a temporary register, close it, and export.")
final class RunCommand implements Callable<Integer> {
  @Mixin private DeliveryOptions delivery;

  @Mixin private OutOption out;

  @Option(
      names = "--through",
      paramLabel = "DAY",
      description =
          "The day to close through (default: the cut-off of the latest event's month, or today if that is earlier).")
  private @Nullable LocalDate through;

  @Mixin private CreationOptions creation;
  @Mixin private ConfigOption config;
  @Mixin private LanguageOption lang;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    Environment environment = terminal.environment();
    Ingest ingest = new Ingest(delivery.request(), through, creation.chosen(terminal), environment);
    Path directory = out.directory(Precision.EXACT);
    for (String name : ExportFiles.FILES) {
      Path output = directory.resolve(name);
      for (Path file : delivery.request().files()) {
        if (Files.exists(file)
            && ((Files.exists(output) && Files.isSameFile(file, output))
                || Files.isSameFile(file, directory))) {
          throw new UsageException(
              "The results would replace " + file + ". Give --out another directory.");
        }
      }
    }
    return print(
        BatchRun.of(
            ingest,
            config.properties(),
            new ExportFiles.Target(directory, Precision.EXACT, "", lang.language()),
            environment),
        terminal);
  }

  /** Prints the run's result, and returns the exit status. */
  static int print(BatchRun run, Terminal terminal) {
    Answer answer = Answers.rows(run.delivery());
    ExportFiles.Target target = run.export().target();
    ExportAnswer.add(run.export().summary(), target, answer);
    if (run.delivery().rejected() > 0) {
      terminal.note(
          "Rejected "
              + Words.count(run.delivery().rejected(), "row")
              + ": see "
              + target.directory().resolve(ExportFiles.REJECTED)
              + ".");
    }
    terminal.print(answer);
    return Answers.exitStatus(run.delivery());
  }
}
