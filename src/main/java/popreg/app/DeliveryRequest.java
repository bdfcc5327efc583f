package popreg.app;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import popreg.intake.Delivery;
import popreg.intake.DeliveryRefusedException;
import popreg.intake.tabular.Mapping;

/**
 * The files of a delivery, and how to take them.
 *
 * @param keepGoing whether to take the delivery even if most of its rows are rejected
 */
public record DeliveryRequest(List<Path> files, MappingSource mapping, boolean keepGoing) {

  /**
   * Says how the tables are written. A service asks at each delivery, so a mended mapping needs no
   * restart.
   */
  public interface MappingSource {
    Mapping read() throws IOException;
  }

  /** Files that need no mapping. */
  public static DeliveryRequest of(List<Path> files) {
    return new DeliveryRequest(files, () -> Mapping.NONE, false);
  }

  Delivery open() throws IOException {
    return Delivery.of(files, mapping.read());
  }

  /** Why the delivery is refused whole, if it is. */
  Optional<String> refusal(DeliveryValidator validator) {
    return validator.refusal().filter(unused -> !keepGoing);
  }

  /** A failure to read the files, as a refusal that names the file at fault if it can. */
  DeliveryRefusedException refused(Exception failure) {
    if (failure instanceof DeliveryRefusedException refusal) {
      return refusal;
    }
    String unreadable = failure instanceof FileSystemException e ? e.getFile() : null;
    return new DeliveryRefusedException(
        Failures.describe(failure),
        files.stream()
            .filter(file -> unreadable != null && Path.of(unreadable).startsWith(file))
            .findFirst()
            .orElse(null));
  }
}
