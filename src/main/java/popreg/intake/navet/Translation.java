package popreg.intake.navet;

import java.util.List;
import java.util.Map;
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
 */
public record Translation(List<Notification> notifications, boolean repeat) {

  /**
   * The earlier patches are given as their texts, in the order in which they came.
   *
   * @throws BadValueException if the patch must be rejected
   */
  public static Translation of(Patch patch, List<String> earlier, NotificationReader reader) {
    PersonRecord record = new PersonRecord();
    for (String text : earlier) {
      Patch stored = Patch.of(patch.person(), text);
      List<Map<Field, String>> rows = record.apply(stored);
      if (patch.repeats(stored)) {
        return new Translation(read(rows, reader), true);
      }
    }
    if (earlier.size() >= History.MOST_NOTIFICATIONS) {
      throw new BadValueException(
          "the person has " + History.MOST_NOTIFICATIONS + " Navet records, which is the limit");
    }
    if (patch.notified.isAfter(reader.today())) {
      throw new BadValueException(
          "notified " + patch.notified + " is after today; deliver the file on that day");
    }
    return new Translation(read(record.apply(patch), reader), false);
  }

  private static List<Notification> read(List<Map<Field, String>> rows, NotificationReader reader) {
    return rows.stream().map(row -> reader.read(field -> row.getOrDefault(field, ""))).toList();
  }
}
