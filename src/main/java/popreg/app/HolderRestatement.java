package popreg.app;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import popreg.intake.navet.Translation;
import popreg.kafka.NavetRecords;
import popreg.kafka.RowWriter;
import popreg.kafka.StoredNavetRecord;
import popreg.register.Control;
import popreg.register.DeliverySummary;
import popreg.register.KnownNotification;
import popreg.register.Notification;
import popreg.register.Origin;
import popreg.warehouse.Generation;

/**
 * Readies a delivery from an earlier release for its withdrawal. That release did not store which
 * deliveries hold a notification or a Navet record, so they are stored again with their holders. To
 * every figure they are repeats, so the work may be cut off and done again.
 */
final class HolderRestatement {
  private HolderRestatement() {}

  static void ifUntracked(DeliverySummary delivery, Generation generation, Register register)
      throws IOException {
    Control control = generation.control();
    long number = delivery.number();
    if (number > requireNonNull(control.intake().untracked())) {
      return;
    }
    try (RowWriter writer = new RowWriter(register.cluster(), control.settings().partitions());
        NavetRecords navet = delivery.hasNavet() ? register.navetRecords(control) : null) {
      generation
          .histories()
          .forEachPersonIn(
              number,
              person ->
                  person.history().entries().stream()
                      .filter(entry -> entry.isHeldBy(number))
                      .forEach(entry -> restate(entry, number, navet, writer)));
      if (navet != null) {
        StoredNavetRecord.forEachUntracked(
            register.cluster(),
            delivery,
            (person, text) ->
                writer.acceptNavet(
                    person, new StoredNavetRecord(number, StoredNavetRecord.Claim.RESTATED, text)));
      }
      writer.flush();
    }
  }

  /** A Navet record that came twice was stored once, but gave its notifications both times. */
  private static void restate(
      KnownNotification entry, long withdrawn, @Nullable NavetRecords navet, RowWriter writer) {
    Notification notification = entry.notification();
    for (long holder : entry.holders()) {
      writer.accept(notification, Origin.restated(holder));
      if (navet != null && holder != withdrawn) {
        navet.of(notification.person()).stream()
            .filter(text -> Translation.gave(text, notification))
            .forEach(
                text ->
                    writer.acceptNavet(
                        notification.person(),
                        new StoredNavetRecord(holder, StoredNavetRecord.Claim.REPEAT, text)));
      }
    }
  }
}
