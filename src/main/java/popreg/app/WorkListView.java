package popreg.app;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import popreg.audit.AuditEntry;
import popreg.audit.AuditLog;
import popreg.register.BadValueException;
import popreg.report.answer.Answer;
import popreg.report.answer.WorkListAnswer;
import popreg.warehouse.Generation;
import popreg.warehouse.WorkList;

/**
 * Shows the work list, to the command line and to the service alike, and records that in the audit
 * log.
 */
public record WorkListView(WorkList.Filter filter) {

  public Answer show(Generation generation, AuditEntry.Actor actor, AuditLog audit) {
    PersonLookup person =
        filter.person() == null ? null : PersonLookup.of(generation, filter.person());
    if (person != null && person.isAmbiguous()) {
      throw new BadValueException(PersonLookup.SEVERAL);
    }
    WorkList list = WorkList.of(generation, filter.about(person == null ? null : person.id()));
    String what =
        Stream.of(
                filter.rules().stream(),
                filter.effects().stream(),
                Stream.ofNullable(filter.delivery()).map(number -> "delivery " + number))
            .flatMap(codes -> codes)
            .collect(Collectors.joining(", "));
    audit.record(
        new AuditEntry(
            actor,
            filter.showProtected()
                ? AuditEntry.Action.PROTECTED_FINDINGS
                : AuditEntry.Action.FINDINGS,
            AuditEntry.Outcome.SHOWN,
            what,
            person == null ? null : person.auditKey(generation)));
    return WorkListAnswer.of(list);
  }
}
