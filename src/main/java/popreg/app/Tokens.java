package popreg.app;

import java.io.IOException;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import popreg.audit.AuditEntry;
import popreg.register.Control;
import popreg.register.RefusedException;
import popreg.register.Role;
import popreg.register.Token;

/**
 * Adds and revokes a register's named tokens. Each change is in the audit log before it is made.
 */
public final class Tokens {
  private static final int RANDOM_BYTES = 24;
  private static final Pattern NAME =
      Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}._@-]{0,63}");

  private final RegisterConnector connector;
  private final CommandAudit audit;
  private final Environment environment;

  public Tokens(RegisterLocation location, Environment environment) {
    connector = new RegisterConnector(location.existing(), environment);
    audit = new CommandAudit(location, environment);
    this.environment = environment;
  }

  /** Returns the text that the token's holder must send. It cannot be had again. */
  public String add(String name, Set<Role> roles) throws IOException {
    if (!NAME.matcher(name).matches() || name.equalsIgnoreCase(Token.SHARED_NAME)) {
      throw new UsageException(
          "A token's name has up to 64 letters, digits, dots, hyphens, underscores and at signs, and is not "
              + Token.SHARED_NAME
              + ".");
    }
    if (roles.contains(Role.PROTECTED) && !roles.contains(Role.PERSONS)) {
      environment.note("The role protected shows nothing without the role persons.");
    }
    byte[] random = new byte[RANDOM_BYTES];
    new SecureRandom().nextBytes(random);
    String text = "popreg_" + HexFormat.of().formatHex(random);
    Token token =
        new Token(name, Token.hashOf(text), roles.stream().sorted().toList(), environment.today());
    return connector.useWhateverIsLost(
        register -> {
          // A name that is refused must not be logged as a change.
          register.control().add(token);
          audit.changed(AuditEntry.Action.TOKEN_ADD, token);
          change(register, control -> control.add(token));
          return text;
        });
  }

  public Token revoke(String name) throws IOException {
    return connector.useWhateverIsLost(
        register -> {
          Token token =
              register.control().tokens().stream()
                  .filter(each -> each.isNamed(name))
                  .findFirst()
                  .orElseThrow(
                      () ->
                          new RefusedException(
                              "There is no token of that name. 'popreg token list' lists them."));
          try {
            audit.changed(AuditEntry.Action.TOKEN_REVOKE, token);
          } finally {
            // A full disk must not keep a stolen token alive.
            change(register, control -> control.revoke(token));
          }
          return token;
        });
  }

  /** Beside a service, it returns once that has taken the change in. */
  private static void change(Register register, UnaryOperator<Control> change) throws IOException {
    Control changed = register.journal().change(change);
    if (register.sharing() == Sharing.SERVICE) {
      try {
        new CatchUp(register).updateWarehouse(changed);
      } catch (RefusedException e) {
        register
            .environment()
            .note(
                "The change is stored, but 'popreg token list' may not show it yet. "
                    + e.getMessage());
      }
    }
  }
}
