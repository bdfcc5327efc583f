package popreg.app;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import popreg.intake.Delivery;
import popreg.intake.InputFile;
import popreg.intake.navet.Patch;
import popreg.intake.navet.Translation;
import popreg.kafka.NavetRecords;
import popreg.kafka.RowWriter;
import popreg.kafka.StoredNavetRecord;
import popreg.register.Notification;
import popreg.register.NotificationReader;
import popreg.register.Origin;
import popreg.register.Rejection;
import popreg.register.supplement.Supplement;

/** The pass over a delivery that stores its rows. */
final class DeliveryWriter implements InputFile.Listener {
  private final NotificationReader reader;
  private final RowWriter writer;
  private final @Nullable NavetRecords navet;
  private final RegisterLookups lookups;
  private final Progress progress;
  private final Consumer<String> note;

  private DeliveryWriter(
      NotificationReader reader,
      RowWriter writer,
      @Nullable NavetRecords navet,
      RegisterLookups lookups,
      Consumer<String> note,
      Progress progress) {
    this.note = note;
    this.lookups = lookups;
    this.reader = reader;
    this.writer = writer;
    this.navet = navet;
    this.progress = progress;
  }

  /**
   * Returns once every row is stored. The Navet records are needed only if the delivery has any.
   */
  static void store(
      Delivery delivery,
      long number,
      NotificationReader reader,
      RowWriter writer,
      @Nullable NavetRecords navet,
      RegisterLookups lookups,
      Environment environment)
      throws IOException {
    try (Progress progress = environment.progress("Reading", delivery.bytes())) {
      delivery.read(
          number,
          reader,
          new DeliveryWriter(reader, writer, navet, lookups, environment.notes(), progress));
      writer.flush();
      if (navet != null) {
        navet.keep();
      }
    }
  }

  @Override
  public void accept(
      Notification notification, Origin origin, Supplier<Map<String, String>> cells) {
    lookups.add(notification);
    writer.accept(notification, origin);
  }

  @Override
  public boolean holds(Notification asInFormatOne) {
    return lookups.holds(asInFormatOne);
  }

  @Override
  public void accept(Supplement supplement, Origin origin) {
    writer.accept(supplement, origin);
  }

  @Override
  public void accept(Patch patch, Origin origin) {
    NavetRecords records = requireNonNull(navet);
    Translation translation = Translation.of(patch, lookups.navetHistory(records), reader);
    translation
        .doubt()
        .ifPresent(
            doubt -> note.accept(origin.file() + ", line " + origin.line() + ": " + doubt + "."));
    translation.notifications().forEach(notification -> writer.accept(notification, origin));
    StoredNavetRecord record =
        new StoredNavetRecord(
            origin.delivery(),
            translation.repeat() ? StoredNavetRecord.Claim.REPEAT : StoredNavetRecord.Claim.NEW,
            translation.text());
    records.add(patch.person(), record);
    writer.acceptNavet(patch.person(), record);
  }

  @Override
  public void reject(Rejection rejection) {
    writer.reject(rejection);
  }

  @Override
  public void advance(long bytes) {
    progress.advance(bytes);
  }
}
