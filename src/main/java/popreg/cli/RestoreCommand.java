package popreg.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import popreg.avro.JournalRecord;
import popreg.kafka.BackupFile;
import popreg.kafka.Restoration;
import popreg.kafka.TopicReader;
import popreg.register.Control;
import popreg.register.RefusedException;

/** Makes a lasting register from a backup. */
@Command(
    name = "restore",
    description =
        "Make a register from a backup, in a new directory or under a new name, and count it all again.")
final class RestoreCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "The file that 'backup' wrote.")
  private Path file;

  @Mixin private Place place;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new RefusedException(
          file + ": there is no such file. Give the file that 'backup' wrote.");
    }
    try (BackupFile backup = new BackupFile(file)) {
      return place
          .site(terminal)
          .use(
              register -> {
                if (register.data().isGuest()) {
                  throw register.data().inUse();
                }
                Control control = restore(backup, register, backup.control(), entry -> true);
                register.remarks().forEach(terminal::note);
                Answer answer = new Answer();
                Standing.addFigures(control, register.outputs(TopicReader.End.WRITTEN), answer);
                terminal.print(answer);
                return Main.DONE;
              });
    }
  }

  /**
   * Returns once all is counted. A new marker shows when that is, since producers' records may
   * follow the last one.
   */
  static Control restore(
      BackupFile backup,
      Register register,
      Control stood,
      Predicate<BackupFile.Stored<JournalRecord>> wanted)
      throws IOException {
    Control control = stood.finish(Map.of());
    Restoration restoration = new Restoration(register.cluster(), backup);
    restoration.begin(control, wanted);
    register.awaitCounting(control);
    restoration.finish(control);
    register.settle(control);
    return control;
  }
}
