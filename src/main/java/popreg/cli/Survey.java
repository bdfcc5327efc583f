package popreg.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import popreg.intake.Delivery;
import popreg.intake.InputFile;
import popreg.kafka.RowWriter;
import popreg.register.DeliverySpan;
import popreg.register.Notification;
import popreg.register.NotificationReader;
import popreg.register.Origin;
import popreg.register.Rejection;
import popreg.register.supplement.Supplement;

/** A pass over a delivery that notes its dates and hands each row on. */
final class Survey implements InputFile.Listener {
  private final BiConsumer<Notification, Origin> accepted;
  private final BiConsumer<Supplement, Origin> supplemented;
  private final Consumer<Rejection> rejected;
  private final Progress progress;
  private final DeliverySpan span = new DeliverySpan();
  private @Nullable Rejection firstRejection;
  private long rows;

  private Survey(
      BiConsumer<Notification, Origin> accepted,
      BiConsumer<Supplement, Origin> supplemented,
      Consumer<Rejection> rejected,
      Progress progress) {
    this.supplemented = supplemented;
    this.accepted = accepted;
    this.rejected = rejected;
    this.progress = progress;
  }

  /** Reads the delivery, and stores nothing. */
  static Survey dryRun(Delivery delivery, NotificationReader reader) throws IOException {
    try (Progress progress = new Progress("Checking", delivery.bytes())) {
      Survey survey =
          new Survey(
              (notification, origin) -> {}, (supplement, origin) -> {}, rejection -> {}, progress);
      delivery.read(0, reader, survey);
      return survey;
    }
  }

  /** Reads the delivery, and returns once every row is stored. */
  static Survey store(Delivery delivery, long number, NotificationReader reader, RowWriter writer)
      throws IOException {
    try (Progress progress = new Progress("Reading", delivery.bytes())) {
      Survey survey = new Survey(writer::accept, writer::accept, writer::reject, progress);
      delivery.read(number, reader, survey);
      writer.flush();
      return survey;
    }
  }

  @Override
  public void accept(
      Notification notification, Origin origin, Supplier<Map<String, String>> cells) {
    rows++;
    span.add(notification);
    accepted.accept(notification, origin);
  }

  @Override
  public void accept(Supplement supplement, Origin origin) {
    rows++;
    supplemented.accept(supplement, origin);
  }

  @Override
  public void reject(Rejection rejection) {
    rows++;
    firstRejection = requireNonNullElse(firstRejection, rejection);
    rejected.accept(rejection);
  }

  @Override
  public void advance(long bytes) {
    progress.advance(bytes);
  }

  long rows() {
    return rows;
  }

  DeliverySpan span() {
    return span;
  }

  Optional<Rejection> firstRejection() {
    return Optional.ofNullable(firstRejection);
  }
}
