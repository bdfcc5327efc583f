package popreg.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import popreg.publish.Export;
import popreg.register.Control;

/** Writes a lasting register's files. */
@Command(
    name = "export",
    description =
        "Write the releases, population, households, measures, life tables, overcoverage, projection, findings, rejections, annual registers and report.")
final class ExportCommand implements Callable<Integer> {
  @Mixin private OutOption out;
  @Mixin private ProtectOption protect;
  @Mixin private Place place;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    Site site = place.existingSite(terminal);
    Export.Target target = new Export.Target(out.directory(), protect.disclosure(), "");
    return site.use(
        register -> {
          Control control = register.settled();
          Answer answer = new Answer();
          Exporting.write(register, control, target, answer);
          terminal.print(answer);
          return Main.DONE;
        });
  }
}
