package popreg.register;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * One piece of news about one person, in the normal form that {@link NotificationReader} gives it:
 * two notifications have the same content exactly when they are equal.
 *
 * @param id unique for the person
 * @param date when it happened; for an annulment, which has no date, the notified day
 * @param notified when the register was notified
 * @param corrects the id of the same person's notification that this one replaces whole
 * @param country the country from or to which the person migrates
 * @param previous the person's earlier identity number
 */
public record Notification(
    String id,
    String person,
    NotificationType type,
    LocalDate date,
    LocalDate notified,
    @Nullable String corrects,
    PersonalDetails personal,
    Address address,
    @Nullable String country,
    @Nullable String previous) {

  /** Older than any parish register. An earlier date is a typing error or a placeholder. */
  public static final int FIRST_YEAR = 1500;

  /** The event that it reports, without the notified day and the id. */
  Notification event() {
    return new Notification(
        "", person, type, date, date, null, personal, address, country, previous);
  }

  Notification withId(String newId) {
    return new Notification(
        newId, person, type, date, notified, corrects, personal, address, country, previous);
  }

  /**
   * Whether this is a change or an exit that happened before the extract's date, but of which the
   * register was notified only after it got the extract.
   */
  boolean isNewsTo(Notification extract) {
    return !type.isEntry() && date.isBefore(extract.date) && notified.isAfter(extract.notified);
  }
}
