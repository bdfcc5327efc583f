package popreg.cli;

import java.io.IOException;
import java.time.LocalDate;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import popreg.app.Environment;
import popreg.app.Ingest;
import popreg.app.RegisterConnector;
import popreg.report.ExportFiles;
import popreg.report.answer.Answer;
import popreg.report.answer.ClosingAnswer;
import popreg.report.answer.StatusAnswer;
import popreg.tables.Words;

/** Adds a delivery to a persistent register. */
@Command(
    name = "ingest",
    description = "Add files to a persistent register, which the first call creates.")
final class IngestCommand implements Callable<Integer> {
  @Mixin private DeliveryOptions delivery;

  @Option(names = "--close", paramLabel = "DAY", description = "Then close through this day.")
  private @Nullable LocalDate through;

  @Mixin private LocationOptions register;
  @Mixin private CreationOptions creation;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    Environment environment = terminal.environment();
    Ingest ingest = new Ingest(delivery.request(), through, creation.chosen(terminal), environment);
    Ingest.Outcome outcome =
        new RegisterConnector(register.location(), environment).use(ingest::into);
    if (outcome.rejected() > 0) {
      terminal.note(
          "Rejected "
              + Words.count(outcome.rejected(), "row")
              + ": 'popreg findings --delivery "
              + outcome.number()
              + "' lists them, and 'popreg export' writes them to "
              + ExportFiles.REJECTED
              + ".");
    }
    Answer answer = Answers.rows(outcome);
    answer.json().put("delivery", outcome.number());
    StatusAnswer.addFigures(outcome.register(), answer);
    ClosingAnswer.addAlarms(outcome.alarms(), answer);
    terminal.print(answer);
    return Answers.exitStatus(outcome);
  }
}
