package popreg.web;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import popreg.audit.AuditEntry;
import popreg.audit.AuditLog;
import popreg.register.Role;
import popreg.tables.Precision;
import popreg.web.px.Problem;

/**
 * Who makes a request.
 *
 * @param token the name of the token that came with it; null if none did, or it was not accepted
 * @param refusal why it was not accepted, if so
 */
public record Caller(
    String address, @Nullable String token, List<Role> roles, @Nullable Problem refusal) {

  public AuditEntry.Actor actor() {
    return new AuditEntry.Actor(address, token, null);
  }

  /** Refuses a caller without a valid token. */
  void requireToken() {
    if (token == null) {
      throw refusal == null ? Problem.unauthorized() : refusal;
    }
  }

  void require(Role role) {
    requireToken();
    if (!roles.contains(role)) {
      throw new Problem(
          403,
          "This needs a token with the role "
              + role.code()
              + "."
              + (role == Role.EXACT
                  ? " Leave the token out to get the figures under disclosure control."
                  : ""));
    }
  }

  /**
   * Only a caller who sends no token gets protected figures. Any other gets exact ones or a
   * refusal, so that no one takes perturbed figures for exact ones.
   */
  Precision precision() {
    if (token == null && refusal == null) {
      return Precision.PROTECTED;
    }
    require(Role.EXACT);
    return Precision.EXACT;
  }

  /** Runs a check of the caller or the request, and records it if that refuses the call. */
  <T> T checked(AuditLog audit, AuditEntry.Action action, Supplier<T> check) {
    try {
      return check.get();
    } catch (Problem e) {
      audit.record(new AuditEntry(actor(), action, AuditEntry.Outcome.REFUSED, ""));
      throw e;
    }
  }
}
