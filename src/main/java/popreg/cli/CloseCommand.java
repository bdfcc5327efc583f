package popreg.cli;

import java.io.IOException;
import java.time.LocalDate;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import popreg.app.Close;
import popreg.app.RegisterConnector;
import popreg.app.UsageException;

/** Closes a persistent register through a day. */
@Command(
    name = "close",
    description =
        "Declare everything notified through a day delivered, and issue what is due. It cannot be undone.")
final class CloseCommand implements Callable<Integer> {
  @Parameters(paramLabel = "DAY", arity = "0..1", description = "The day, as YYYY-MM-DD.")
  private @Nullable LocalDate day;

  @Option(
      names = "--abandon",
      description = "First end any delivery that was cut off, and keep the rows that it stored.")
  private boolean abandon;

  @Mixin private LocationOptions register;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    if (day == null && !abandon) {
      throw new UsageException("Give the day to close through.");
    }
    RegisterConnector connector =
        new RegisterConnector(register.location().existing(), terminal.environment());
    terminal.print(Answers.figures(connector.use(open -> Close.run(open, day, abandon))));
    return Main.DONE;
  }
}
