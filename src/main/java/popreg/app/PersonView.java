package popreg.app;

import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import popreg.audit.AuditEntry;
import popreg.audit.AuditLog;
import popreg.register.Concealment;
import popreg.register.History;
import popreg.report.answer.Answer;
import popreg.report.answer.PersonAnswer;
import popreg.warehouse.Generation;

/**
 * Shows a person, to the command line and to the service alike, and records that in the audit log.
 *
 * @param on the day; null for after every notification
 * @param known the last day whose notifications count; null for all
 * @param showProtected whether to give what a protected identity hides
 */
public record PersonView(
    String number, @Nullable LocalDate on, @Nullable LocalDate known, boolean showProtected) {

  /**
   * What was found.
   *
   * @param answer empty unless exactly one person has the number
   */
  public record Result(PersonLookup lookup, Optional<Answer> answer) {}

  public Result show(Generation generation, AuditEntry.Actor actor, AuditLog audit) {
    PersonLookup found = PersonLookup.of(generation, number);
    History history = found.history().orElse(null);
    Concealment concealment =
        history == null
            ? Concealment.NONE
            : generation.protectedIdentities().concealment(found.id());
    audit.record(
        new AuditEntry(
            actor,
            showProtected && concealment.applies()
                ? AuditEntry.Action.PROTECTED_PERSON
                : AuditEntry.Action.PERSON,
            history != null
                ? AuditEntry.Outcome.SHOWN
                : found.isAmbiguous() ? AuditEntry.Outcome.REFUSED : AuditEntry.Outcome.NOT_FOUND,
            "",
            found.auditKey(generation)));
    return new Result(
        found,
        found
            .history()
            .map(
                own ->
                    PersonAnswer.of(
                        found.id(),
                        own,
                        generation.histories().journalOf(found.id()).orElseThrow().origins(),
                        showProtected ? Concealment.NONE : concealment,
                        on,
                        known)));
  }
}
