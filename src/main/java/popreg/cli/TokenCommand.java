package popreg.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import popreg.app.RegisterReader;
import popreg.app.Tokens;
import popreg.formats.TextTable;
import popreg.register.Role;
import popreg.register.Token;
import popreg.report.answer.Answer;

/** The service's named tokens. */
@Command(
    name = "token",
    description = "Add, list and revoke the named tokens that the service accepts.",
    subcommands = {TokenCommand.Add.class, TokenCommand.Listing.class, TokenCommand.Revoke.class})
final class TokenCommand {

  /** Makes a token. */
  @Command(name = "add", description = "Print a new random token, once. Only its hash is stored.")
  static final class Add implements Callable<Integer> {
    @Parameters(paramLabel = "NAME", description = "Whose it is. The audit log gives this name.")
    private String name;

    @Option(
        names = "--role",
        required = true,
        paramLabel = "ROLE",
        split = ",",
        description =
            "exact (exact figures), persons, or protected (a protected person's address).")
    private Set<Role> roles = EnumSet.noneOf(Role.class);

    @Mixin private LocationOptions register;
    @Mixin private Terminal terminal;

    @Override
    public Integer call() throws IOException {
      String token = new Tokens(register.location(), terminal.environment()).add(name, roles);
      Answer answer = new Answer();
      answer.line(token);
      answer.json().put("name", name).put("token", token);
      terminal.print(answer);
      terminal.note("Hand the token to its holder now: it cannot be shown again.");
      return Main.DONE;
    }
  }

  /** Lists the tokens. */
  @Command(name = "list", description = "Show each token's name, roles and day of creation.")
  static final class Listing implements Callable<Integer> {
    @Mixin private LocationOptions register;
    @Mixin private Terminal terminal;

    @Override
    public Integer call() throws IOException {
      List<Token> tokens =
          register
              .reader(terminal)
              .read(RegisterReader.Pending.LEAVE, generation -> generation.control().tokens());
      Answer answer = new Answer();
      ArrayNode json = answer.json().putArray("tokens");
      List<List<String>> rows = new ArrayList<>(List.of(List.of("name", "roles", "added")));
      for (Token token : tokens) {
        String added = token.added().toString();
        rows.add(List.of(token.name(), String.join(",", token.roleCodes()), added));
        token
            .roleCodes()
            .forEach(
                json.addObject().put("name", token.name()).put("added", added).putArray("roles")
                    ::add);
      }
      (tokens.isEmpty() ? List.of("The register has no named token.") : TextTable.aligned(rows, 3))
          .forEach(answer::line);
      terminal.print(answer);
      return Main.DONE;
    }
  }

  /** Ends a token. */
  @Command(name = "revoke", description = "End a token, also in a running service.")
  static final class Revoke implements Callable<Integer> {
    @Parameters(paramLabel = "NAME", description = "The token's name.")
    private String name;

    @Mixin private LocationOptions register;
    @Mixin private Terminal terminal;

    @Override
    public Integer call() throws IOException {
      Token token = new Tokens(register.location(), terminal.environment()).revoke(name);
      Answer answer = new Answer();
      answer.line("Revoked", token.name());
      answer.json().put("revoked", token.name());
      terminal.print(answer);
      return Main.DONE;
    }
  }
}
