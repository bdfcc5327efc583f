package popreg.register;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Why the register did not take a row. The opening words of a message are also the stored form of
 * its code (see {@code FindingMapping}), so only the remedy may be reworded.
 */
public enum RejectionReason implements Coded {
  /** The row is malformed or lost. Each such rejection has a message of its own. */
  UNREADABLE("the row cannot be read"),
  ID_REUSED(
      "id is already used for this person with other content; give the row a new id, and put the old one in corrects"),
  HISTORY_FULL(
      "the person's history is at its limit of "
          + History.MAX_NOTIFICATIONS
          + " notifications or "
          + History.MAX_BYTES
          + " bytes; check that person is the right column, and holds no placeholder that stands for many people");

  private final String message;

  RejectionReason(String message) {
    this.message = message;
  }

  /** Whether the row is in the journal, and was rejected only when it met the person's history. */
  public boolean isInJournal() {
    return this != UNREADABLE;
  }

  /** The rejection, with the row in its normal form. */
  public Rejection rejection(Origin origin, Notification notification) {
    Map<String, String> row = new LinkedHashMap<>();
    for (Field field : Field.values()) {
      String text = field.textIn(notification);
      if (!text.isEmpty()) {
        row.put(field.code(), text);
      }
    }
    return new Rejection(origin, this, message, row);
  }
}
