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
import popreg.app.ClosingReview;
import popreg.app.Register;
import popreg.app.RegisterConnector;
import popreg.app.UsageException;
import popreg.register.RefusedException;
import popreg.report.answer.Answer;
import popreg.report.answer.ClosingAnswer;
import popreg.tables.Words;

/** Closes a persistent register through a day. */
@Command(
    name = "close",
    description =
        "Declare everything notified through a day delivered, and issue what is due.  It cannot be undone, so try --preview first.")
final class CloseCommand implements Callable<Integer> {
  @Parameters(paramLabel = "DAY", arity = "0..1", description = "The day, as YYYY-MM-DD.")
  private @Nullable LocalDate day;

  @Option(
      names = "--abandon",
      description = "First end any delivery that was cut off, and keep the rows that it stored.")
  private boolean abandon;

  @Option(
      names = "--preview",
      description = "Give the releases that would be issued and the alarms, and close nothing.")
  private boolean preview;

  @Option(names = "--strict", description = "Fail, and close nothing, if there is an alarm.")
  private boolean strict;

  @Mixin private LocationOptions register;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    if (day == null && (!abandon || preview || strict)) {
      throw new UsageException("Give the day to close through.");
    }
    RegisterConnector connector =
        new RegisterConnector(register.location().existing(), terminal.environment());
    terminal.print(connector.use(this::close));
    return Main.DONE;
  }

  private Answer close(Register open) throws IOException {
    if (day == null || !(preview || strict)) {
      return closed(Close.run(open, day, abandon));
    }
    ClosingReview review = ClosingReview.before(open, day, abandon);
    Answer answer = ClosingAnswer.preview(day, review.releases(), review.alarms());
    if (strict && !review.alarms().isEmpty()) {
      terminal.print(answer);
      throw new RefusedException(
          "Nothing was closed, because of "
              + Words.count(review.alarms().size(), "alarm")
              + ". Mend the cause, or close without --strict if the figures are right.");
    }
    return preview ? answer : closed(Close.run(open, review, abandon));
  }

  private static Answer closed(Close.Outcome outcome) {
    Answer answer = Answers.figures(outcome.register());
    ClosingAnswer.addAlarms(outcome.alarms(), answer);
    return answer;
  }
}
