package popreg.register;

import static java.util.Objects.requireNonNullElse;
import static popreg.register.FieldValues.needed;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import popreg.register.spelling.Spelling;
import popreg.register.spelling.SwedishMunicipalities;

/** Checks the fields of a row and gives the notification in its normal form. */
public final class NotificationReader {
  private static final List<String> BIRTH_COUNTRY_WORDS = List.of("unknown");

  /** What a citizenship can be besides a country. */
  public static final List<String> CITIZENSHIP_WORDS = List.of("stateless", "unknown");

  private static final List<String> MIGRATION_WORDS = List.of("unknown", "missing");
  private static final CivilStatus[] UNIONS = {CivilStatus.MARRIED, CivilStatus.REGISTERED_PARTNER};

  private final String homeCountry;
  private final boolean swedish;
  private final LocalDate today;
  private final Control.Inherited inherited;
  private final Spelling spelling;

  /**
   * A reader for one register on one day.
   *
   * @param homeCountry the register's country, which matters where a person has several
   *     citizenships
   * @param today the last day on which anything can have been notified
   */
  public NotificationReader(String homeCountry, LocalDate today) {
    this(homeCountry, today, homeCountry.equals("SE"), Control.Inherited.NOTHING);
  }

  NotificationReader(
      String homeCountry, LocalDate today, boolean swedish, Control.Inherited inherited) {
    this.homeCountry = homeCountry;
    this.today = today;
    this.swedish = swedish;
    this.inherited = inherited;
    spelling = new Spelling(swedish, inherited.spellings());
  }

  public String homeCountry() {
    return homeCountry;
  }

  /** What a cell from a file or a producer must go through before it is {@linkplain #read read}. */
  public Spelling spelling() {
    return spelling;
  }

  public Control.Inherited inherited() {
    return inherited;
  }

  /** Whether it normalises Swedish identity numbers and municipality codes. */
  public boolean isSwedish() {
    return swedish;
  }

  /** The id of someone who was alive in a year. */
  public String person(String text, int year) {
    Identities.checkWhole("person", text, swedish);
    LocalDate end = LocalDate.of(year, 12, 31);
    return swedish
        ? IdentityNumber.of(text, end, end).map(IdentityNumber::digits).orElse(text)
        : text;
  }

  public String municipality(String code) {
    return swedish ? SwedishMunicipalities.withLostZero(code) : code;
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
    needed(all.text(Field.PERSON), "person");
    NotificationType type = needed(all.oneOf(Field.TYPE, NotificationType.values()), "type");
    FieldValues<Field> values =
        new FieldValues<>(field -> type.reads(field) ? row.apply(field) : "");

    LocalDate notified = all.date(Field.NOTIFIED);
    LocalDate date =
        type == NotificationType.ANNULMENT
            ? needed(notified == null ? all.date(Field.DATE) : notified, "notified")
            : needed(all.date(Field.DATE), "date");
    String id = all.text(Field.ID);
    LocalDate birthDate = type == NotificationType.BIRTH ? date : values.date(Field.BIRTH_DATE);
    Identities ids =
        new Identities(
            values,
            swedish,
            date,
            requireNonNullElse(notified, date),
            birthDate,
            () -> unreadBirthDate(all));
    Notification notification =
        new Notification(
            requireNonNullElse(id, ""),
            ids.person(),
            type,
            date,
            requireNonNullElse(notified, date),
            all.text(Field.CORRECTS),
            personal(values, type, date, birthDate, ids),
            address(values, type),
            values.country(Field.COUNTRY, MIGRATION_WORDS),
            ids.other(Field.PREVIOUS));
    checkNeededFields(notification);
    checkDates(
        notification,
        type == NotificationType.ANNULMENT || birthDate != null
            ? Optional.empty()
            : unreadBirthDate(all));
    return id == null ? notification.withId(ContentId.of(notification)) : notification;
  }

  /**
   * Where the type does not read it, it can still tell a number's century and an impossible date.
   * One that is no date rejects nothing.
   */
  private static Optional<LocalDate> unreadBirthDate(FieldValues<Field> all) {
    try {
      return Optional.ofNullable(all.date(Field.BIRTH_DATE));
    } catch (BadValueException e) {
      return Optional.empty();
    }
  }

  private PersonalDetails personal(
      FieldValues<Field> values,
      NotificationType type,
      LocalDate date,
      @Nullable LocalDate birthDate,
      Identities ids) {
    Optional<IdentityNumber> supplying = ids.number().filter(unused -> type.isEntry());
    return new PersonalDetails(
        PersonalDetails.latest(
            supplying.flatMap(IdentityNumber::birthDate).orElse(null), birthDate),
        PersonalDetails.latest(
            supplying.map(IdentityNumber::sex).orElse(null), values.oneOf(Field.SEX, Sex.values())),
        values.country(Field.BIRTH_COUNTRY, BIRTH_COUNTRY_WORDS),
        values.citizenship(Field.CITIZENSHIP, homeCountry, CITIZENSHIP_WORDS),
        type == NotificationType.MARRIAGE
            ? requireNonNullElse(values.oneOf(Field.CIVIL_STATUS, UNIONS), CivilStatus.MARRIED)
            : values.oneOf(Field.CIVIL_STATUS, CivilStatus.values()),
        ids.other(Field.MOTHER),
        ids.other(Field.FATHER),
        ids.other(Field.PARTNER),
        values.oneOf(Field.GROUNDS, Grounds.values()),
        values.flag(Field.PROTECTED),
        type == NotificationType.IMMIGRATION ? date : values.date(Field.IMMIGRATION_DATE));
  }

  private Address address(FieldValues<Field> values, NotificationType type) {
    String code = values.text(Field.MUNICIPALITY);
    Address given =
        new Address(
            code == null ? null : municipality(code),
            values.text(Field.DESO),
            values.text(Field.PROPERTY),
            values.text(Field.DWELLING),
            values.oneOf(Field.ADDRESS_TYPE, AddressType.values()));
    return type.isEntry() || type == NotificationType.MOVE ? given.completed() : given;
  }

  private void checkNeededFields(Notification notification) {
    if (notification.type().isEntry()) {
      if (swedish
          && (notification.personal().sex() == null || notification.personal().birthDate() == null)
          && IdentityNumber.isMisspelled(notification.person())) {
        throw new BadValueException(
            "person has a wrong check digit or date, so it cannot supply the missing sex or birth_date; correct the number");
      }
      needed(notification.personal().sex(), "sex");
      needed(notification.personal().birthDate(), "birth_date");
    } else if (notification.type() == NotificationType.ANNULMENT) {
      needed(notification.corrects(), "corrects");
    }
  }

  private void checkDates(Notification notification, Optional<LocalDate> unreadBirthDate) {
    LocalDate date = notification.date();
    LocalDate notified = notification.notified();
    LocalDate birthDate =
        PersonalDetails.latest(unreadBirthDate.orElse(null), notification.personal().birthDate());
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
