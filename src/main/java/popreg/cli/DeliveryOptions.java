package popreg.cli;

import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import popreg.app.DeliveryRequest;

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

  DeliveryRequest request() {
    return new DeliveryRequest(files, reading::mapping, keepGoing);
  }
}
