package popreg.cli;

import java.io.IOException;
import java.time.YearMonth;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import popreg.app.RegisterReader;
import popreg.app.RegisterReader.Pending;
import popreg.audit.AuditEntry;
import popreg.demography.region.Region;
import popreg.report.answer.RevisionsAnswer;
import popreg.tables.Revisions;
import popreg.tables.Tables;

/** How a month's figures moved from release to release. */
@Command(
    name = "revisions",
    description =
        "Show a month's figures release by release and why they changed, its notification delays, and the year's planning populations.")
final class RevisionsCommand implements Callable<Integer> {
  @Parameters(paramLabel = "MONTH", description = "The month, as YYYY-MM.")
  private YearMonth month;

  @Option(
      names = "--region",
      paramLabel = "CODE",
      description = "A county or a municipality (default: the country).")
  private String code = Region.COUNTRY.code();

  @Mixin private ProtectOption protect;
  @Mixin private LanguageOption lang;
  @Mixin private LocationOptions register;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    RegisterReader reader = register.reader(terminal);
    Revisions revisions =
        reader.read(
            Pending.FINISH_IF_IDLE,
            generation ->
                Revisions.of(
                    new Tables(generation, protect.precision()).in(lang.language()), month, code));
    reader
        .audit()
        .shown(
            protect.precision(),
            AuditEntry.Action.QUERY,
            "revisions: " + month + "; region = " + code);
    terminal.print(RevisionsAnswer.of(revisions));
    return Main.DONE;
  }
}
