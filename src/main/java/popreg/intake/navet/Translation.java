package popreg.intake.navet;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import popreg.register.BadValueException;
import popreg.register.Field;
import popreg.register.History;
import popreg.register.Notification;
import popreg.register.NotificationReader;

/**
 * What a patch means, given the person's earlier ones. A repeat gives the notifications that it
 * gave the first time, so a delivery that was cut off can be run again whichever of its parts was
 * stored.
 *
 * @param repeat whether the patch is among the earlier ones
 * @param text the patch as it is to be stored, with what was known of an emigration
 */
public record Translation(
    List<Notification> notifications, boolean repeat, String text, Optional<String> doubt) {
  /**
   * Translates a patch.
   *
   * @throws BadValueException if the patch must be rejected
   */
  public static Translation of(Patch patch, NavetHistory history, NotificationReader reader) {
    List<String> earlier = history.records().apply(patch.person());
    PatchInterpreter record = new PatchInterpreter();
    for (String text : earlier) {
      Patch stored = Patch.of(patch.person(), text);
      List<Map<Field, String>> rows = record.replay(stored);
      if (patch.repeats(stored)) {
        return new Translation(read(rows, reader), true, text, Optional.empty());
      }
    }
    if (earlier.size() >= History.MAX_NOTIFICATIONS) {
      throw new BadValueException(
          "the person has " + History.MAX_NOTIFICATIONS + " Navet records, which is the limit");
    }
    if (patch.notified.isAfter(reader.today())) {
      throw new BadValueException(
          "notified " + patch.notified + " is after today; deliver the file on that day");
    }
    Patch informed = earlier.isEmpty() ? history.informed(patch) : history.linked(patch);
    List<Notification> notifications = read(record.apply(informed), reader);
    boolean unsure =
        earlier.isEmpty()
            && !informed.numbersThatMayHaveEmigrated().isEmpty()
            && informed.numbersThatMayHaveEmigrated().stream().noneMatch(history::knows)
            && new Terms(patch.terms).hasJustImmigrated()
            && notifications.stream().anyMatch(each -> each.previous() != null);
    return new Translation(
        notifications,
        false,
        informed.text(),
        unsure
            ? Optional.of(
                "the person has immigrated under a new number, and the register does not know the old one, so this is an adjustment; if they had emigrated, correct it to an immigration")
            : Optional.empty());
  }

  /** Whether the notification came from the stored record with this text. */
  public static boolean gave(String text, Notification notification) {
    return notification.id().contains(NotificationRowBuilder.idPart(text));
  }

  private static List<Notification> read(List<Map<Field, String>> rows, NotificationReader reader) {
    return rows.stream().map(row -> reader.read(field -> row.getOrDefault(field, ""))).toList();
  }
}
