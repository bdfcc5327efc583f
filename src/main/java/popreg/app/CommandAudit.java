package popreg.app;

import popreg.audit.AuditEntry;
import popreg.audit.AuditLog;
import popreg.register.Token;
import popreg.tables.Precision;

/** Records what the user of a command sees or changes, in the audit log of the data directory. */
public record CommandAudit(RegisterLocation location, Environment environment) {

  public AuditLog log() {
    return new AuditLog(location.data(), environment.clock());
  }

  public void shown(AuditEntry.Action action, String what) {
    log()
        .record(
            new AuditEntry(AuditEntry.Actor.ofCommand(), action, AuditEntry.Outcome.SHOWN, what));
  }

  /** Protected figures are public, so only exact ones are recorded. */
  public void shown(Precision precision, AuditEntry.Action action, String what) {
    if (precision == Precision.EXACT) {
      shown(action, what);
    }
  }

  void changed(AuditEntry.Action action, Token token) {
    changed(action, token.name() + ": " + String.join(",", token.roleCodes()));
  }

  void changed(AuditEntry.Action action, String what) {
    log()
        .record(
            new AuditEntry(AuditEntry.Actor.ofCommand(), action, AuditEntry.Outcome.CHANGED, what));
  }
}
