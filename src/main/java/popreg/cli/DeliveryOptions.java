package popreg.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import popreg.intake.Delivery;

/** The files of a delivery, and how to take them. */
final class DeliveryOptions {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description =
          "Navet XML, or tables of notifications, facts, asylum counts, regions or settings. Also gzip, zip, a directory, or - for standard input.")
  private List<Path> files;

  @Option(
      names = "--keep-going",
      description = "Take the delivery even if most of its rows are rejected.")
  private boolean keepGoing;

  @Mixin private ReadingOptions reading;

  static DeliveryOptions of(List<Path> files) {
    return of(files, new ReadingOptions());
  }

  static DeliveryOptions of(List<Path> files, ReadingOptions reading) {
    DeliveryOptions options = new DeliveryOptions();
    options.files = files;
    options.reading = reading;
    return options;
  }

  List<Path> files() {
    return files;
  }

  Delivery delivery() throws IOException {
    return Delivery.of(files, reading.mapping());
  }

  /** Why the delivery is refused whole, if it is. */
  Optional<String> refusal(Survey survey) {
    return survey.refusal().filter(unused -> !keepGoing);
  }
}
