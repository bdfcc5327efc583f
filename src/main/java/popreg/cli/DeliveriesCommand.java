package popreg.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import popreg.app.Deliveries;
import popreg.report.answer.DeliveriesAnswer;

/** Lists a register's deliveries. */
@Command(
    name = "deliveries",
    description =
        "List the deliveries, with their numbers, files and rows, and say which are withdrawn.")
final class DeliveriesCommand implements Callable<Integer> {
  @Mixin private LocationOptions register;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    terminal.print(
        new Deliveries(register.location(), terminal.environment()).read(DeliveriesAnswer::list));
    return Main.DONE;
  }
}
