package popreg.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import popreg.app.SimulationFiles;
import popreg.app.UsageException;
import popreg.report.answer.Answer;

/** Writes a synthetic population's deliveries. */
@Command(
    name = "simulate",
    description =
        "Write synthetic deliveries, one a month, yearly facts, and the truth behind them.")
final class SimulateCommand implements Callable<Integer> {
  private static final int MOST_PERSONS = 30_000_000;

  /** The simulator keeps everyone on the heap. The default heap holds this many. */
  private static final int PERSONS_IN_TWO_GB = 3_000_000;

  /** Writing Navet also keeps everyone's notifications. */
  private static final int MOST_PERSONS_IN_NAVET = 400_000;

  private static final int MOST_YEARS = 200;

  @Option(
      names = "--persons",
      paramLabel = "N",
      description = "The size of the base file (default: ${DEFAULT-VALUE}).")
  private int persons = 10_000;

  @Option(
      names = "--years",
      paramLabel = "K",
      description = "How many years follow it (default: ${DEFAULT-VALUE}).")
  private int years = 5;

  @Option(
      names = "--last-year",
      paramLabel = "YEAR",
      description = "The last of them (default: ${DEFAULT-VALUE}).")
  private int lastYear = SimulationFiles.USUAL_LAST_YEAR;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The same seed gives the same files (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  @Option(
      names = "--format",
      paramLabel = "csv|navet",
      description = "What the notifications are written as (default: csv).")
  private SimulationFiles.Format format = SimulationFiles.Format.CSV;

  @Mixin private OutOption out;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    UsageException.checkRange(
        "--persons",
        persons,
        1,
        format == SimulationFiles.Format.NAVET ? MOST_PERSONS_IN_NAVET : MOST_PERSONS);
    checkHeap();
    UsageException.checkRange("--years", years, 1, MOST_YEARS);
    UsageException.checkRange("--last-year", lastYear, 1900, 9998);
    Path directory = out.directory();
    SimulationFiles written =
        SimulationFiles.write(
            persons, years, lastYear, seed, format, directory, terminal.environment());
    List<Path> files = written.notifications();
    List<Path> facts = written.facts();
    String truth = directory.resolve(SimulationFiles.TRUTH).toString();
    Answer answer = new Answer();
    answer.line("Deliveries", files.get(0) + " to " + files.get(files.size() - 1).getFileName());
    answer.line("Yearly facts", facts.get(0) + " to " + facts.get(facts.size() - 1).getFileName());
    answer.line("Truth", truth);
    files.stream()
        .map(Path::toString)
        .forEach(answer.json().put("truth", truth).putArray("deliveries")::add);
    facts.stream().map(Path::toString).forEach(answer.json().putArray("facts")::add);
    terminal.print(answer);
    return Main.DONE;
  }

  private void checkHeap() {
    long gigabytes = 2 * (1 + (persons - 1L) / PERSONS_IN_TWO_GB);
    // The JVM leaves a survivor space, up to a ninth of the heap, out of its figure.
    if (persons > PERSONS_IN_TWO_GB
        && Runtime.getRuntime().maxMemory() < (gigabytes << 30) * 7 / 8) {
      throw new UsageException(
          "So many --persons need a larger heap. Set JAVA_OPTS=-Xmx" + gigabytes + "g.");
    }
  }
}
