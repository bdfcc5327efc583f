package popreg.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import popreg.kafka.Backup;
import popreg.kafka.TopicCheck.Need;
import popreg.publish.WholeFile;
import popreg.publish.Words;
import popreg.register.Control;

/** Copies a lasting register to one file. */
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

  @Mixin private Place place;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    WholeFile.checkWritable(out);
    if (Files.exists(out) && !Files.isRegularFile(out)) {
      throw terminal.wrongCall("--out must be an ordinary file.");
    }
    return place
        .existingSite(terminal)
        .use(
            register -> {
              register.drainDoor(register.control());
              register.remarks().forEach(terminal::note);
              Control control = Backup.write(register.cluster(), out);
              Answer answer = new Answer();
              Standing.addClosing(control, answer);
              answer.line("Backup", out + ", " + Words.count(Files.size(out), "byte"));
              answer.json().put("backup", out.toString()).put("bytes", Files.size(out));
              terminal.print(answer);
              return Main.DONE;
            },
            Need.INPUTS,
            Need.NOTIFICATIONS);
  }
}
