package popreg.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import popreg.app.RegisterLocation;
import popreg.app.RegisterReader;
import popreg.report.answer.Answer;
import popreg.report.answer.StatusAnswer;

/** Shows where a persistent register stands, and changes nothing. */
@Command(
    name = "status",
    description =
        "Show the closed day, the population now, releases, overcoverage, lag and findings.")
final class StatusCommand implements Callable<Integer> {
  @Mixin private LocationOptions register;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    RegisterLocation location = register.location();
    RegisterReader.Status status = new RegisterReader(location, terminal.environment()).status();
    Answer answer = status.service() == null ? new Answer() : Answers.service(status.service());
    if (status.manifest() != null) {
      StatusAnswer.addAll(location.name(), status.manifest(), answer);
    } else {
      answer.line(
          "Register",
          status.stale()
              ? "cannot be read until the problem is over"
              : "none yet: the first delivery creates it");
    }
    answer.json().put("stale", status.stale());
    terminal.print(answer);
    return Main.DONE;
  }
}
