package popreg.register;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A person at one point of the timeline. Someone who has left keeps the last address.
 *
 * @param previous the person's earlier identity number
 */
public record PersonState(
    Status status, PersonalDetails personal, Address address, @Nullable String previous) {

  /** The state of a person before their first entry in the register. */
  public static final PersonState UNREGISTERED =
      new PersonState(Status.UNREGISTERED, PersonalDetails.NONE, Address.NONE, null);

  /** Whether the person is in the population, and if not, why. */
  public enum Status implements Coded {
    UNREGISTERED,
    RESIDENT,
    EMIGRATED,
    DEREGISTERED,
    DEAD
  }

  public boolean isResident() {
    return status == Status.RESIDENT;
  }

  /** Known from the first entry on, as are the birth date and the municipality. */
  public Sex sex() {
    return requireNonNull(personal.sex());
  }

  public LocalDate birthDate() {
    return requireNonNull(personal.birthDate());
  }

  public String municipality() {
    return requireNonNull(address.municipality());
  }

  /** The person once the notification is applied. */
  PersonState after(Notification notification) {
    PersonalDetails news = notification.personal();
    return switch (notification.type()) {
      case BIRTH, RESIDENT, IMMIGRATION ->
          new PersonState(
              Status.RESIDENT,
              personal.updatedBy(news),
              notification.address(),
              PersonalDetails.latest(previous, notification.previous()));
      case MOVE -> with(personal, notification.address());
      case MARRIAGE -> with(personal.withUnion(news.civilStatus(), news.partner()), address);
      case DIVORCE -> unionEnded(CivilStatus.DIVORCED, CivilStatus.DIVORCED_PARTNER);
      case WIDOWHOOD -> unionEnded(CivilStatus.WIDOWED, CivilStatus.SURVIVING_PARTNER);
      case CITIZENSHIP, UPDATE ->
          with(personal.updatedBy(news), address.updatedBy(notification.address()));
      case STILLBIRTH, ANNULMENT -> this;
      case EMIGRATION -> left(Status.EMIGRATED);
      case DEREGISTRATION -> left(Status.DEREGISTERED);
      case DEATH -> left(Status.DEAD);
    };
  }

  private PersonState unionEnded(CivilStatus ofSpouse, CivilStatus ofPartner) {
    boolean partner = personal.civilStatus() == CivilStatus.REGISTERED_PARTNER;
    return with(personal.withUnion(partner ? ofPartner : ofSpouse, null), address);
  }

  private PersonState with(PersonalDetails newPersonal, Address newAddress) {
    return new PersonState(status, newPersonal, newAddress, previous);
  }

  private PersonState left(Status how) {
    return new PersonState(how, personal, address, previous);
  }
}
