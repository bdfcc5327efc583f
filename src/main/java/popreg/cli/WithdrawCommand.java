package popreg.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import popreg.app.Withdraw;
import popreg.report.answer.Answer;
import popreg.report.answer.DeliveriesAnswer;
import popreg.report.answer.StatusAnswer;

/** Takes a delivery back. */
@Command(
    name = "withdraw",
    description =
        "Take a delivery back from the first open day on. Issued releases stay as they are.")
final class WithdrawCommand implements Callable<Integer> {
  @Parameters(paramLabel = "NUMBER", description = "The delivery's number in 'popreg deliveries'.")
  private long number;

  @Option(names = "--preview", description = "Say what would change, and change nothing.")
  private boolean preview;

  @Mixin private LocationOptions register;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    Withdraw withdraw = new Withdraw(register.location(), terminal.environment());
    Withdraw.Outcome outcome = preview ? withdraw.preview(number) : withdraw.run(number);
    if (outcome.effect().isEmpty()) {
      terminal.note("Delivery " + number + " is already withdrawn.");
    } else if (preview) {
      terminal.note("Nothing has changed. This is what 'withdraw " + number + "' would do.");
    }
    Answer answer = outcome.effect().map(DeliveriesAnswer::effect).orElseGet(Answer::new);
    answer
        .json()
        .put("number", number)
        .put("withdrawn", outcome.register().control().isWithdrawn(number));
    if (!preview) {
      StatusAnswer.addFigures(outcome.register(), answer);
    }
    terminal.print(answer);
    return Main.DONE;
  }
}
