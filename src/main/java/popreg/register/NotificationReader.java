package popreg.register;

import static java.util.Objects.requireNonNullElse;
import static popreg.register.FieldValues.needed;

import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;

/** Checks the fields of a row and gives the notification in its normal form. */
public final class NotificationReader {
  private static final List<String> BIRTH_COUNTRY_WORDS = List.of("unknown");

  /** What a citizenship can be besides a country. */
  public static final List<String> CITIZENSHIP_WORDS = List.of("stateless", "unknown");

  private static final List<String> MIGRATION_WORDS = List.of("unknown", "missing");
  private static final CivilStatus[] UNIONS = {CivilStatus.MARRIED, CivilStatus.REGISTERED_PARTNER};

  private final String homeCountry;
  private final LocalDate today;

  /**
   * A reader for one register on one day.
   *
   * @param homeCountry the register's country, which matters where a person has several
   *     citizenships
   * @param today the last day on which anything can have been notified
   */
  public NotificationReader(String homeCountry, LocalDate today) {
    this.homeCountry = homeCountry;
    this.today = today;
  }

  public LocalDate today() {
    return today;
  }

  /**
   * Reads a row, which gives the trimmed text of each field, or the empty string.
   *
   * @throws BadValueException if the row must be rejected
   */
  public Notification read(Function<Field, String> row) {
    FieldValues<Field> all = new FieldValues<>(row);
    String person = needed(all.text(Field.PERSON), "person");
    NotificationType type = needed(all.oneOf(Field.TYPE, NotificationType.values()), "type");
    FieldValues<Field> values =
        new FieldValues<>(field -> type.reads(field) ? row.apply(field) : "");

    LocalDate notified = all.date(Field.NOTIFIED);
    LocalDate date =
        type == NotificationType.ANNULMENT
            ? needed(notified == null ? all.date(Field.DATE) : notified, "notified")
            : needed(all.date(Field.DATE), "date");
    String id = all.text(Field.ID);
    Notification notification =
        new Notification(
            requireNonNullElse(id, ""),
            person,
            type,
            date,
            requireNonNullElse(notified, date),
            all.text(Field.CORRECTS),
            personal(values, type, date),
            address(values, type),
            values.country(Field.COUNTRY, MIGRATION_WORDS),
            values.text(Field.PREVIOUS));
    checkNeededFields(notification);
    checkDates(notification);
    return id == null ? notification.withId(ContentId.of(notification)) : notification;
  }

  private Personal personal(FieldValues<Field> values, NotificationType type, LocalDate date) {
    return new Personal(
        type == NotificationType.BIRTH ? date : values.date(Field.BIRTH_DATE),
        values.oneOf(Field.SEX, Sex.values()),
        values.country(Field.BIRTH_COUNTRY, BIRTH_COUNTRY_WORDS),
        values.citizenship(Field.CITIZENSHIP, homeCountry, CITIZENSHIP_WORDS),
        type == NotificationType.MARRIAGE
            ? requireNonNullElse(values.oneOf(Field.CIVIL_STATUS, UNIONS), CivilStatus.MARRIED)
            : values.oneOf(Field.CIVIL_STATUS, CivilStatus.values()),
        values.text(Field.MOTHER),
        values.text(Field.FATHER),
        values.text(Field.PARTNER),
        values.oneOf(Field.GROUNDS, Grounds.values()),
        values.flag(Field.PROTECTED),
        type == NotificationType.IMMIGRATION ? date : values.date(Field.IMMIGRATION_DATE));
  }

  private static Address address(FieldValues<Field> values, NotificationType type) {
    Address given =
        new Address(
            values.text(Field.MUNICIPALITY),
            values.text(Field.DESO),
            values.text(Field.PROPERTY),
            values.text(Field.DWELLING),
            values.oneOf(Field.ADDRESS_TYPE, AddressType.values()));
    return type.isEntry() || type == NotificationType.MOVE ? given.completed() : given;
  }

  private static void checkNeededFields(Notification notification) {
    if (notification.type().isEntry()) {
      needed(notification.personal().sex(), "sex");
      needed(notification.personal().birthDate(), "birth_date");
    } else if (notification.type() == NotificationType.ANNULMENT) {
      needed(notification.corrects(), "corrects");
    }
  }

  private void checkDates(Notification notification) {
    LocalDate date = notification.date();
    LocalDate notified = notification.notified();
    LocalDate birthDate = notification.personal().birthDate();
    if (notified.isAfter(today)) {
      throw new BadValueException(
          "notified " + notified + " is after today; correct it, or deliver the row on that day");
    }
    if (date.isAfter(notified.plusYears(1))) {
      throw new BadValueException(
          "date " + date + " is more than a year after notified " + notified + "; check both");
    }
    if (birthDate != null && date.isBefore(birthDate)) {
      throw new BadValueException("date " + date + " is before birth_date; check both");
    }
  }
}
