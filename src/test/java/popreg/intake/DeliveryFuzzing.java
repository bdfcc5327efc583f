package popreg.intake;

import static popreg.fuzz.Fuzzing.check;
import static popreg.fuzz.Fuzzing.checkMessage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import popreg.intake.tabular.Mapping;
import popreg.register.RefusedException;

/** Reads files as {@code ingest} does, for the fuzz targets, and checks every message. */
final class DeliveryFuzzing {
  private DeliveryFuzzing() {}

  /** What the file gave, or empty if it was refused. */
  static Optional<RecordingListener> read(RecordingListener listener, Mapping mapping, Path file)
      throws IOException {
    try {
      Delivery delivery = Delivery.of(List.of(file), mapping);
      delivery.notes().forEach(note -> checkMessage(note));
      listener.read(delivery);
      delivery.files().forEach(each -> checkMessage(each.describe()));
    } catch (RefusedException e) {
      checkMessage(e.getMessage());
      check(e.getMessage().contains(file.getFileName().toString()), "A refusal names the file");
      return Optional.empty();
    }
    listener.reasons().forEach(reason -> checkMessage(reason));
    listener.warnings.forEach(warning -> checkMessage(warning));
    return Optional.of(listener);
  }

  static Optional<RecordingListener> read(Path file) throws IOException {
    return read(new RecordingListener("SE"), Mapping.NONE, file);
  }
}
