package popreg.register;

import org.jspecify.annotations.Nullable;

/** A column of a notification file. */
public enum Field implements Coded {
  ID,
  PERSON,
  TYPE,
  DATE,
  NOTIFIED,
  CORRECTS,
  BIRTH_DATE,
  SEX,
  BIRTH_COUNTRY,
  CITIZENSHIP,
  CIVIL_STATUS,
  MOTHER,
  FATHER,
  PARTNER,
  GROUNDS,
  PROTECTED,
  IMMIGRATION_DATE,
  MUNICIPALITY,
  DESO,
  PROPERTY,
  DWELLING,
  ADDRESS_TYPE,
  COUNTRY,
  PREVIOUS;

  public boolean isDate() {
    return this == DATE || this == NOTIFIED || this == BIRTH_DATE || this == IMMIGRATION_DATE;
  }

  /** The field as a file spells it; empty if the notification lacks it or does not read it. */
  public String textIn(Notification notification) {
    if (!notification.type().reads(this)) {
      return "";
    }
    return switch (this) {
      case ID -> notification.id();
      case PERSON -> notification.person();
      case TYPE -> text(notification.type());
      case DATE -> text(notification.date());
      case NOTIFIED -> text(notification.notified());
      case CORRECTS -> text(notification.corrects());
      case COUNTRY -> text(notification.country());
      case PREVIOUS -> text(notification.previous());
      default -> textIn(notification.personal(), notification.address());
    };
  }

  /** A personal or address field as a file spells it; empty for the other fields. */
  public String textIn(PersonalDetails personal, Address address) {
    return text(
        switch (this) {
          case BIRTH_DATE -> personal.birthDate();
          case SEX -> personal.sex();
          case BIRTH_COUNTRY -> personal.birthCountry();
          case CITIZENSHIP -> personal.citizenship();
          case CIVIL_STATUS -> personal.civilStatus();
          case MOTHER -> personal.mother();
          case FATHER -> personal.father();
          case PARTNER -> personal.partner();
          case GROUNDS -> personal.grounds();
          case PROTECTED -> personal.isProtected();
          case IMMIGRATION_DATE -> personal.immigrationDate();
          case MUNICIPALITY -> address.municipality();
          case DESO -> address.deso();
          case PROPERTY -> address.property();
          case DWELLING -> address.dwelling();
          case ADDRESS_TYPE -> address.type();
          case ID, PERSON, TYPE, DATE, NOTIFIED, CORRECTS, COUNTRY, PREVIOUS -> null;
        });
  }

  private static String text(@Nullable Object value) {
    if (value instanceof Coded coded) {
      return coded.code();
    }
    if (value instanceof Boolean flag) {
      return flag ? "yes" : "no";
    }
    return value == null ? "" : value.toString();
  }
}
