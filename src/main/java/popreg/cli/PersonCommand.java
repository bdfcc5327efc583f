package popreg.cli;

import java.io.IOException;
import java.time.LocalDate;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import popreg.app.PersonLookup;
import popreg.app.PersonView;
import popreg.app.RegisterReader;
import popreg.app.RegisterReader.Pending;
import popreg.audit.AuditEntry;
import popreg.audit.AuditLog;
import popreg.register.RefusedException;
import popreg.report.answer.Answer;
import popreg.report.answer.OvercoverageAnswer;
import popreg.warehouse.Generation;

/** Shows one person. */
@Command(
    name = "person",
    description =
        "Show a person on one day as known on another, the history behind it, and which overcoverage rules fire.")
final class PersonCommand implements Callable<Integer> {
  @Parameters(paramLabel = "ID", description = "The person's identity number.")
  private String person;

  @Option(
      names = "--on",
      paramLabel = "DAY",
      description = "The day, at its end (default: after every notification).")
  private @Nullable LocalDate on;

  @Option(
      names = "--known",
      paramLabel = "DAY",
      description = "Use only what was known by this day (default: everything).")
  private @Nullable LocalDate known;

  @Option(
      names = "--show-protected",
      description = "Also show the addresses and relatives that a protected identity hides.")
  private boolean showProtected;

  @Mixin private LocationOptions register;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    RegisterReader reader = register.reader(terminal);
    terminal.print(
        reader.read(
            Pending.FINISH_IF_IDLE, generation -> answer(generation, reader.audit().log())));
    return Main.DONE;
  }

  private Answer answer(Generation generation, AuditLog audit) {
    PersonView.Result result =
        new PersonView(person, on, known, showProtected)
            .show(generation, AuditEntry.Actor.ofCommand(), audit);
    PersonLookup found = result.lookup();
    Answer answer =
        result
            .answer()
            .orElseThrow(
                () ->
                    new RefusedException(
                        found.isAmbiguous() ? PersonLookup.SEVERAL : PersonLookup.NO_ONE));
    answer.json().put("audit_key", found.auditKey(generation));
    // The model uses facts, which have no known day, so it cannot be shown as it was on one.
    if (known == null) {
      OvercoverageAnswer.addPerson(generation, found.id(), on, answer);
    }
    return answer;
  }
}
