package popreg.kafka.mapping;

import org.jspecify.annotations.Nullable;
import popreg.avro.AttributesRecord;
import popreg.avro.DepartureRecord;
import popreg.avro.FlowRecord;
import popreg.avro.ResidentRecord;
import popreg.avro.SnapshotManifestRecord;
import popreg.avro.SnapshotRecord;
import popreg.register.Address;
import popreg.register.Age;
import popreg.register.Coded;
import popreg.register.Notification;
import popreg.register.PersonState;
import popreg.register.PersonalDetails;
import popreg.register.Step;
import popreg.register.YearEnd;

/** The records of a year-end snapshot. */
public final class SnapshotMapping {
  private SnapshotMapping() {}

  public static SnapshotRecord resident(int year, String person, int recordKey, PersonState state) {
    int age = year - state.birthDate().getYear();
    return new SnapshotRecord(
        year, new ResidentRecord(person, recordKey, age, attributes(state)), null, null);
  }

  public static SnapshotRecord flow(int recordKey, YearEnd.Flow flow) {
    Step step = flow.step();
    Notification notification = step.notification();
    boolean firstEntry = step.before().status() == PersonState.Status.UNREGISTERED;
    FlowRecord record =
        new FlowRecord(
            notification.person(),
            recordKey,
            notification.id(),
            Symbols.TYPE.toAvro(notification.type()),
            step.day(),
            notification.notified(),
            flow.known(),
            Age.on(step.day(), step.after().birthDate()),
            notification.country(),
            attributes(step.after()),
            firstEntry ? null : attributes(step.before()));
    return new SnapshotRecord(step.day().getYear(), null, record, null);
  }

  public static DepartureRecord departure(int year, String person, PersonState state) {
    PersonalDetails personal = state.personal();
    return new DepartureRecord(
        year,
        person,
        personal.birthDate(),
        personal.birthCountry(),
        personal.citizenship(),
        code(personal.civilStatus()),
        personal.mother(),
        personal.father(),
        personal.partner(),
        code(personal.grounds()),
        personal.immigrationDate(),
        state.previous());
  }

  private static @Nullable String code(@Nullable Coded value) {
    return value == null ? null : value.code();
  }

  public static SnapshotRecord manifest(int year, long residents, long flows) {
    return new SnapshotRecord(year, null, null, new SnapshotManifestRecord(residents, flows));
  }

  private static AttributesRecord attributes(PersonState state) {
    PersonalDetails personal = state.personal();
    Address address = state.address();
    return new AttributesRecord(
        state.birthDate(),
        Symbols.SEX.toAvro(state.sex()),
        personal.birthCountry(),
        personal.citizenship(),
        Symbols.CIVIL_STATUS.toAvro(personal.civilStatus()),
        personal.mother(),
        personal.father(),
        personal.partner(),
        Symbols.GROUNDS.toAvro(personal.grounds()),
        personal.isProtected(),
        personal.immigrationDate(),
        state.municipality(),
        address.deso(),
        address.property(),
        address.dwelling(),
        Symbols.ADDRESS_TYPE.toAvro(address.type()),
        state.previous());
  }
}
