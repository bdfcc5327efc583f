package popreg.cli;

import java.io.IOException;
import java.time.LocalDate;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import popreg.kafka.TopicReader;
import popreg.publish.Export;
import popreg.publish.Words;

/** Adds a delivery to a lasting register. */
@Command(
    name = "ingest",
    description = "Add files to a lasting register, which the first call creates.")
final class IngestCommand implements Callable<Integer> {
  @Mixin private DeliveryOptions delivery;

  @Option(names = "--close", paramLabel = "DAY", description = "Then close through this day.")
  private @Nullable LocalDate through;

  @Mixin private Place place;
  @Mixin private Creation creation;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    Ingestion ingestion = new Ingestion(delivery, through, creation, terminal);
    return place
        .site(terminal)
        .use(
            register -> {
              Ingestion.Outcome outcome =
                  ingestion.into(register, (span, calendar) -> Optional.ofNullable(through));
              if (outcome.rejected() > 0) {
                terminal.note(
                    "Rejected "
                        + Words.count(outcome.rejected(), "row")
                        + ": 'popreg export' lists all in "
                        + Export.REJECTED
                        + ".");
              }
              Answer answer = new Answer();
              outcome.addTo(answer);
              Standing.addFigures(
                  outcome.control(), register.outputs(TopicReader.End.WRITTEN), answer);
              terminal.print(answer);
              return outcome.exitStatus();
            });
  }
}
