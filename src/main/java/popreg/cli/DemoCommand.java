package popreg.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import popreg.demography.disclosure.Disclosure;
import popreg.publish.Export;
import popreg.publish.Words;

/** The whole product in one call, on simulated people. */
@Command(
    name = "demo",
    description = "Simulate a Sweden-like population, run it through the register, and report.")
final class DemoCommand implements Callable<Integer> {
  /** Enough for 100 deaths a year in each sex and level of education. */
  private static final int PERSONS = 100_000;

  /** Tables by county take five. */
  private static final int YEARS = 5;

  private static final long SEED = 1;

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
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    if (serve) {
      return LiveDemo.run(out, http, terminal);
    }
    terminal.note(
        "Simulating " + Words.count(PERSONS) + " invented people for " + YEARS + " years.");
    List<Path> files =
        SimulationFiles.write(
                PERSONS, YEARS, SimulationFiles.USUAL_LAST_YEAR, SEED, out.resolve("input"))
            .all();
    Creation creation =
        Creation.startingIn(YearMonth.of(SimulationFiles.USUAL_LAST_YEAR - YEARS, 12));
    Export.Target target =
        new Export.Target(
            out, Disclosure.EXACT, "The people are simulated: these are not real statistics.");
    return RunCommand.run(
        new Ingestion(DeliveryOptions.of(files), null, creation, terminal),
        null,
        Map.of(),
        target,
        terminal);
  }
}
