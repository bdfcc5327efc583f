package popreg.register;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An accepted notification.
 *
 * @param known the first day whose figures take it into account
 * @param holders the deliveries that hold it; once it is withdrawn, the last one that did
 * @param withdrawn the first day whose figures no longer do; null while a delivery holds it
 */
public record KnownNotification(
    Notification notification, LocalDate known, List<Long> holders, @Nullable LocalDate withdrawn) {

  /** Stands for the holders of a notification that an earlier release stored without them. */
  public static final long UNRECORDED = -1;

  public KnownNotification(Notification notification, LocalDate known, long delivery) {
    this(notification, known, List.of(delivery), null);
  }

  public boolean countsOn(LocalDate day) {
    return !known.isAfter(day) && (withdrawn == null || withdrawn.isAfter(day));
  }

  public boolean isHeldBy(long delivery) {
    return withdrawn == null && holders.contains(delivery);
  }

  /** The notification once it has come again from this origin. */
  KnownNotification alsoHeldBy(Origin origin) {
    List<Long> more = new ArrayList<>(holders);
    if (origin.isRestated()) {
      more.remove(Long.valueOf(UNRECORDED));
    }
    if (!more.contains(origin.delivery())) {
      more.add(origin.delivery());
    }
    return new KnownNotification(notification, known, more, withdrawn);
  }

  /** What a withdrawal leaves of it; empty if no day ever knew it. */
  Optional<KnownNotification> after(Withdrawal withdrawal) {
    if (!isHeldBy(withdrawal.delivery())) {
      return Optional.of(this);
    }
    List<Long> others = holders.stream().filter(each -> each != withdrawal.delivery()).toList();
    if (!others.isEmpty()) {
      return Optional.of(new KnownNotification(notification, known, others, null));
    }
    return known.isBefore(withdrawal.day())
        ? Optional.of(new KnownNotification(notification, known, holders, withdrawal.day()))
        : Optional.empty();
  }
}
