package popreg.register.figures;

import java.time.LocalDate;
import java.time.YearMonth;
import org.jspecify.annotations.Nullable;
import popreg.register.KnownNotification;
import popreg.register.Notification;
import popreg.register.NotificationType;
import popreg.register.ReleaseCalendar;

/**
 * A point in the growth of the register's knowledge. Each release learns its notifications one
 * cause at a time, in a fixed order, so the split by cause does not depend on the order of arrival.
 * Withdrawals go first, since they free ids that may be used again.
 */
public record Stage(YearMonth release, Cause cause) implements Comparable<Stage> {

  static Stage of(KnownNotification entry, ReleaseCalendar calendar) {
    Notification notification = entry.notification();
    YearMonth release = calendar.firstToKnow(entry.known());
    if (notification.corrects() != null) {
      boolean annulment = notification.type() == NotificationType.ANNULMENT;
      return new Stage(release, annulment ? Cause.ANNULMENT : Cause.CORRECTION);
    }
    boolean late = release.isAfter(YearMonth.from(notification.date()));
    return new Stage(release, late ? Cause.LATE : Cause.NEW);
  }

  /** The stage that no longer knows the notification; null unless it has been withdrawn. */
  static @Nullable Stage ofWithdrawal(KnownNotification entry, ReleaseCalendar calendar) {
    LocalDate day = entry.withdrawn();
    return day == null ? null : new Stage(calendar.firstToKnow(day), Cause.WITHDRAWAL);
  }

  @Override
  public int compareTo(Stage other) {
    int order = release.compareTo(other.release);
    if (order == 0) {
      order = Boolean.compare(cause != Cause.WITHDRAWAL, other.cause != Cause.WITHDRAWAL);
    }
    return order != 0 ? order : cause.compareTo(other.cause);
  }
}
