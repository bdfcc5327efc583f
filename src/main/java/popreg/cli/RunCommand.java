package popreg.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import popreg.demography.disclosure.Disclosure;
import popreg.publish.Export;
import popreg.publish.Words;

/** Files in, exports out, through a register that lasts for one call. */
@Command(
    name = "run",
    description = "Take files through a temporary register, close it, and export.")
final class RunCommand implements Callable<Integer> {
  @Mixin private DeliveryOptions delivery;

  @Mixin private OutOption out;

  @Option(
      names = "--through",
      paramLabel = "DAY",
      description =
          "The day to close through (default: the cut-off of the latest event's month, or today if that is earlier).")
  private @Nullable LocalDate through;

  @Mixin private Creation creation;
  @Mixin private ConfigOption config;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    Ingestion ingestion = new Ingestion(delivery, through, creation, terminal);
    Path directory = out.directory();
    for (String name : Export.FILES) {
      Path output = directory.resolve(name);
      for (Path file : delivery.files()) {
        if (Files.exists(file)
            && ((Files.exists(output) && Files.isSameFile(file, output))
                || Files.isSameFile(file, directory))) {
          throw terminal.wrongCall(
              "The results would replace " + file + ". Give --out another directory.");
        }
      }
    }
    return run(
        ingestion,
        through,
        config.properties(),
        new Export.Target(directory, Disclosure.EXACT, ""),
        terminal);
  }

  static int run(
      Ingestion ingestion,
      @Nullable LocalDate through,
      Map<String, String> properties,
      Export.Target out,
      Terminal terminal)
      throws IOException {
    Ingestion.Closing closing =
        (span, calendar) -> {
          YearMonth last =
              span.lastDate()
                  .map(YearMonth::from)
                  .filter(month -> month.isAfter(calendar.start()))
                  .orElse(calendar.start());
          return Optional.of(
              requireNonNullElse(
                  through, Collections.min(List.of(calendar.cutOff(last), ingestion.today()))));
        };
    return Site.temporary(properties)
        .use(
            register -> {
              Ingestion.Outcome outcome = ingestion.into(register, closing);
              Answer answer = new Answer();
              outcome.addTo(answer);
              Exporting.write(register, outcome.control(), out, answer);
              if (outcome.rejected() > 0) {
                terminal.note(
                    "Rejected "
                        + Words.count(outcome.rejected(), "row")
                        + ": see "
                        + out.directory().resolve(Export.REJECTED)
                        + ".");
              }
              terminal.print(answer);
              return outcome.exitStatus();
            });
  }
}
