package popreg.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import popreg.app.BatchRun;
import popreg.app.DeliveryRequest;
import popreg.app.Environment;
import popreg.app.Ingest;
import popreg.app.NewRegister;
import popreg.app.SimulationFiles;
import popreg.language.Notes;
import popreg.report.ExportFiles;
import popreg.report.answer.Answer;
import popreg.service.LiveDemo;
import popreg.service.StopSignal;
import popreg.tables.Precision;
import popreg.web.WebServer;

/** The whole product in one call, on simulated people. */
@Command(
    name = "demo",
    description = "Simulate a Sweden-like population, run it through the register, and report.")
final class DemoCommand implements Callable<Integer> {
  /** Enough for 100 deaths a year in each sex and level of education. */
  private static final int PERSONS = 100_000;

  /** Tables by county take five. */
  private static final int YEARS = 5;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The directory to write to (default: ${DEFAULT-VALUE}).")
  private Path out = Path.of("popreg-demo");

  @Option(
      names = "--serve",
      description = "Serve a smaller population instead, and feed it a simulated day every second.")
  private boolean serve;

  @Mixin private HttpOptions http;
  @Mixin private LanguageOption lang;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    Environment environment = terminal.environment();
    if (serve) {
      serve(environment);
      return Main.DONE;
    }
    List<Path> files = SimulationFiles.forDemo(PERSONS, YEARS, out, environment).all();
    NewRegister creation =
        NewRegister.startingIn(YearMonth.of(SimulationFiles.USUAL_LAST_YEAR - YEARS, 12));
    ExportFiles.Target target =
        new ExportFiles.Target(out, Precision.EXACT, Notes.of("simulated"), lang.language());
    return RunCommand.print(
        BatchRun.of(
            new Ingest(DeliveryRequest.of(files), null, creation, environment),
            Map.of(),
            target,
            environment),
        terminal);
  }

  private void serve(Environment environment) throws IOException {
    WebServer.Address given = http.address(terminal);
    WebServer.Address address =
        given.token().isEmpty() ? given.withToken(UUID.randomUUID().toString()) : given;
    LiveDemo.run(
        out,
        address,
        lang.language(),
        environment,
        service -> {
          Answer answer = Answers.service(service);
          if (given.token().isEmpty()) {
            answer.line("Token", address.token());
            answer.json().put("token", address.token());
          }
          StopSignal stop = new StopSignal();
          terminal.print(answer);
          return stop;
        });
  }
}
