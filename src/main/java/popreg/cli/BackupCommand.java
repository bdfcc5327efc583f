package popreg.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import popreg.app.Backups;
import popreg.app.UsageException;
import popreg.files.WholeFile;
import popreg.report.answer.Answer;
import popreg.report.answer.StatusAnswer;
import popreg.tables.Words;

/** Copies a persistent register to one file. */
@Command(
    name = "backup",
    description =
        "Write the journal, the other inputs, their schemas and the secret to one file. It names persons.")
final class BackupCommand implements Callable<Integer> {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The file to write, a zip archive.")
  private Path out = Path.of("");

  @Mixin private LocationOptions register;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    WholeFile.checkWritable(out);
    if (Files.exists(out) && !Files.isRegularFile(out)) {
      throw new UsageException("--out must be an ordinary file.");
    }
    Answer answer = new Answer();
    StatusAnswer.addClosing(
        Backups.write(register.location(), out, terminal.environment()), answer);
    answer.line("Backup", out + ", " + Words.count(Files.size(out), "byte"));
    answer.json().put("backup", out.toString()).put("bytes", Files.size(out));
    terminal.print(answer);
    return Main.DONE;
  }
}
