package popreg.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import popreg.app.RegisterReader;
import popreg.app.UsageException;
import popreg.audit.AuditEntry;
import popreg.formats.CsvOut;
import popreg.report.answer.AreasAnswer;
import popreg.tables.Precision;
import popreg.warehouse.OwnAreas;

/** Reports on the keys from properties to the office's own areas. */
@Command(
    name = "areas",
    description = "List your own divisions into areas, and what their keys lack.")
final class AreasCommand implements Callable<Integer> {
  @Option(
      names = "--lacking",
      description = "Write the residents' properties that a key lacks, as CSV.")
  private boolean lacking;

  @Mixin private LocationOptions register;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    if (lacking && terminal.wantsJson()) {
      throw new UsageException("--lacking writes CSV. Leave out --json.");
    }
    RegisterReader reader = register.reader(terminal);
    reader.read(
        RegisterReader.Pending.LEAVE,
        generation -> {
          reader
              .audit()
              .shown(
                  Precision.EXACT,
                  AuditEntry.Action.QUERY,
                  lacking ? "areas: lacking properties" : "areas");
          if (lacking) {
            writeLacking(generation.ownAreas());
          } else {
            terminal.print(AreasAnswer.of(generation));
          }
          return generation;
        });
    return Main.DONE;
  }

  private void writeLacking(OwnAreas areas) {
    CsvOut out =
        new CsvOut(
            terminal.out(), List.of("municipality", "property", "division", "area", "residents"));
    for (String division : areas.divisions()) {
      areas.forEachLacking(
          division,
          each ->
              out.row(
                  List.of(each.municipality(), each.property(), division, "", each.residents())));
    }
  }
}
