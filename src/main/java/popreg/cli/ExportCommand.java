package popreg.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import popreg.app.Export;
import popreg.app.RegisterReader;
import popreg.report.ExportFiles;
import popreg.report.answer.Answer;
import popreg.report.answer.ExportAnswer;

/** Writes a persistent register's files. */
@Command(
    name = "export",
    description =
        "Write the releases, population, households, measures, life tables, overcoverage, projection, findings, rejections, annual registers and report.")
final class ExportCommand implements Callable<Integer> {
  @Mixin private OutOption out;
  @Mixin private ProtectOption protect;
  @Mixin private LocationOptions register;
  @Mixin private LanguageOption lang;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    RegisterReader reader = register.reader(terminal);
    ExportFiles.Target target =
        new ExportFiles.Target(
            out.directory(protect.precision()), protect.precision(), "", lang.language());
    Export export = Export.of(reader, target, terminal.environment());
    Answer answer = new Answer();
    ExportAnswer.add(export.summary(), target, answer);
    terminal.print(answer);
    return Main.DONE;
  }
}
