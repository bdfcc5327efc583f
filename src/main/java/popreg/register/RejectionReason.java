package popreg.register;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Why a readable notification cannot join the person's history. */
public enum RejectionReason {
  ID_REUSED(
      "id is already used for this person with other content",
      "give the row a new id, and put the old one in corrects"),
  HISTORY_FULL(
      "the person's history is at its limit of "
          + History.MAX_NOTIFICATIONS
          + " notifications or "
          + History.MAX_BYTES
          + " bytes",
      "check that person is the right column, and holds no placeholder that stands for many people");

  /** Stored rejections have no code and are recognised by this text, so it must never change. */
  private final String cause;

  private final String reason;

  RejectionReason(String cause, String remedy) {
    this.cause = cause;
    reason = cause + "; " + remedy;
  }

  /** The misfit that a rejection was made for; empty if the row was not even readable. */
  public static Optional<RejectionReason> of(Rejection rejection) {
    return Stream.of(values())
        .filter(misfit -> rejection.reason().startsWith(misfit.cause))
        .findAny();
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
    return new Rejection(origin, reason, row);
  }
}
