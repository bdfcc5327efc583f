package popreg.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import popreg.app.RegisterReader;
import popreg.app.UsageException;
import popreg.app.WorkListView;
import popreg.audit.AuditEntry;
import popreg.register.BadValueException;
import popreg.warehouse.WorkList;

/** Lists what needs mending. */
@Command(
    name = "findings",
    description = "List findings and rejected rows, and say what would mend each kind.")
final class FindingsCommand implements Callable<Integer> {
  private static final int USUAL_LINES = 50;

  @Option(
      names = "--rule",
      paramLabel = "RULE",
      split = ",",
      description = "Only these kinds, such as after_death or unreadable.")
  private List<String> rules = new ArrayList<>();

  @Option(
      names = "--effect",
      paramLabel = "held|warning|rejected",
      split = ",",
      description = "Only those with this effect.")
  private List<String> effects = new ArrayList<>();

  @Option(
      names = "--delivery",
      paramLabel = "NUMBER",
      description = "Only this delivery's; 0 is the producers'.")
  private @Nullable Long delivery;

  @Option(names = "--person", paramLabel = "ID", description = "Only this person's.")
  private @Nullable String person;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "List at most N findings and N rejections (default: 50, or all with --json).")
  private @Nullable Integer limit;

  @Option(
      names = "--show-protected",
      description = "Also show the ids and files that a protected identity hides.")
  private boolean showProtected;

  @Mixin private LocationOptions register;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    int most = requireNonNullElse(limit, terminal.wantsJson() ? Integer.MAX_VALUE : USUAL_LINES);
    UsageException.checkRange("--limit", most, 0, Integer.MAX_VALUE);
    try {
      WorkListView view =
          new WorkListView(
              new WorkList.Filter(rules, effects, delivery, person, most, showProtected));
      RegisterReader reader = register.reader(terminal);
      terminal.print(
          reader.read(
              RegisterReader.Pending.FINISH_IF_IDLE,
              generation ->
                  view.show(generation, AuditEntry.Actor.ofCommand(), reader.audit().log())));
    } catch (BadValueException e) {
      throw new UsageException(e.reason());
    }
    return Main.DONE;
  }
}
