package popreg.demography.counts;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import popreg.register.Coded;
import popreg.register.NotificationType;

/** A year's records of one kind. */
public enum AnnualRegister implements Coded {
  POPULATION(null),
  FAMILIES(null),
  HOUSEHOLDS(null),
  /** Every event of the kinds that follow. */
  FLOWS(null),
  BIRTHS(NotificationType.BIRTH),
  STILLBIRTHS(NotificationType.STILLBIRTH),
  DEATHS(NotificationType.DEATH),
  IMMIGRATIONS(NotificationType.IMMIGRATION),
  EMIGRATIONS(NotificationType.EMIGRATION),
  MOVES(NotificationType.MOVE),
  MARRIAGES(NotificationType.MARRIAGE),
  DIVORCES(NotificationType.DIVORCE),
  WIDOWHOODS(NotificationType.WIDOWHOOD),
  CITIZENSHIP_CHANGES(NotificationType.CITIZENSHIP);

  private final @Nullable NotificationType event;

  AnnualRegister(@Nullable NotificationType event) {
    this.event = event;
  }

  /** The one type of event that it holds, if it does. */
  public Optional<NotificationType> event() {
    return Optional.ofNullable(event);
  }

  /** Whether it describes 31 December, as opposed to the year's events. */
  public boolean isStock() {
    return event == null && this != FLOWS;
  }
}
