package popreg.kafka.mapping;

import popreg.avro.JournalRecord;
import popreg.avro.NotificationRecord;
import popreg.avro.OriginRecord;
import popreg.register.Address;
import popreg.register.Notification;
import popreg.register.Origin;
import popreg.register.PersonalDetails;

/** Notifications in the journal. */
public final class NotificationMapping {
  private NotificationMapping() {}

  public static JournalRecord entry(Notification notification, Origin origin) {
    return new JournalRecord(toAvro(notification), toAvro(origin), null, null);
  }

  static OriginRecord toAvro(Origin origin) {
    return new OriginRecord(origin.delivery(), origin.file(), origin.line());
  }

  private static NotificationRecord toAvro(Notification notification) {
    PersonalDetails personal = notification.personal();
    Address address = notification.address();
    return new NotificationRecord(
        notification.id(),
        notification.person(),
        Symbols.TYPE.toAvro(notification.type()),
        notification.date(),
        notification.notified(),
        notification.corrects(),
        personal.birthDate(),
        Symbols.SEX.toAvro(personal.sex()),
        personal.birthCountry(),
        personal.citizenship(),
        Symbols.CIVIL_STATUS.toAvro(personal.civilStatus()),
        personal.mother(),
        personal.father(),
        personal.partner(),
        Symbols.GROUNDS.toAvro(personal.grounds()),
        personal.isProtected(),
        personal.immigrationDate(),
        address.municipality(),
        address.deso(),
        address.property(),
        address.dwelling(),
        Symbols.ADDRESS_TYPE.toAvro(address.type()),
        notification.previous(),
        notification.country());
  }

  public static Origin fromAvro(OriginRecord record) {
    return new Origin(record.getDelivery(), record.getFile(), record.getLine());
  }

  public static Notification fromAvro(NotificationRecord record) {
    return new Notification(
        record.getId(),
        record.getPerson(),
        Symbols.TYPE.fromAvro(record.getType()),
        record.getDate(),
        record.getNotified(),
        record.getCorrects(),
        new PersonalDetails(
            record.getBirthDate(),
            Symbols.SEX.fromOptional(record.getSex()),
            record.getBirthCountry(),
            record.getCitizenship(),
            Symbols.CIVIL_STATUS.fromOptional(record.getCivilStatus()),
            record.getMother(),
            record.getFather(),
            record.getPartner(),
            Symbols.GROUNDS.fromOptional(record.getGrounds()),
            record.getProtected$(),
            record.getImmigrationDate()),
        new Address(
            record.getMunicipality(),
            record.getDeso(),
            record.getProperty(),
            record.getDwelling(),
            Symbols.ADDRESS_TYPE.fromOptional(record.getAddressType())),
        record.getCountry(),
        record.getPrevious());
  }
}
