package popreg.audit;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import popreg.register.Coded;

/**
 * One line of the audit log. It holds no identity number.
 *
 * @param what the table, the directory or the token that it is about; else empty
 * @param auditKey stands for the person who was looked up, or is null
 */
public record AuditEntry(
    Actor actor, Action action, Outcome outcome, String what, @Nullable String auditKey) {

  /** What was asked for. */
  public enum Action implements Coded {
    PERSON,

    /** A look-up that gave details which a protected identity otherwise hides. */
    PROTECTED_PERSON,
    QUERY,
    EXPORT,
    BACKUP,
    TOKEN_ADD,
    TOKEN_REVOKE,
    FINDINGS,
    /** A list of findings with what protected identities otherwise hide. */
    PROTECTED_FINDINGS,
    WITHDRAW,
    EXTRACT
  }

  /** What became of it. */
  public enum Outcome implements Coded {
    SHOWN,
    NOT_FOUND,
    REFUSED,
    CHANGED
  }

  /**
   * Who asked.
   *
   * @param client the network address, or {@code local} for a command
   * @param token the name of the token; null for a command, and for a call without a valid one
   * @param user the system user of a command; else null
   */
  public record Actor(String client, @Nullable String token, @Nullable String user) {

    /**
     * The user who runs this process. The system is asked, since anyone can set {@code user.name}.
     */
    public static Actor ofCommand() {
      return new Actor(
          "local",
          null,
          ProcessHandle.current().info().user().orElseGet(() -> System.getProperty("user.name")));
    }

    boolean isAnonymous() {
      return token == null && user == null;
    }
  }

  /** An entry that is about no person. */
  public AuditEntry(Actor actor, Action action, Outcome outcome, String what) {
    this(actor, action, outcome, what, null);
  }

  String json(Instant time) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("time", time.toString())
        .put("client", actor.client)
        .put("outcome", outcome.code())
        .put("audit_key", auditKey)
        .put("token", actor.token)
        .put("user", actor.user)
        .put("action", action.code())
        .put("what", what)
        .toString();
  }
}
