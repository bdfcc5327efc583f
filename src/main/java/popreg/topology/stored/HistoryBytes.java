package popreg.topology.stored;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import popreg.register.Address;
import popreg.register.AddressType;
import popreg.register.CivilStatus;
import popreg.register.Grounds;
import popreg.register.History;
import popreg.register.KnownNotification;
import popreg.register.Notification;
import popreg.register.NotificationType;
import popreg.register.PersonalDetails;
import popreg.register.Sex;

/** A person's history. The person is the store's key, and so is not repeated in the value. */
public final class HistoryBytes {
  private HistoryBytes() {}

  public static byte[] encode(History history) {
    Packer out = header(history);
    history.entries().forEach(entry -> write(entry, out));
    return out.toBytes();
  }

  /** The same bytes, which are mostly copied if the history has only grown since it was stored. */
  public static byte[] encode(History history, History before, byte @Nullable [] stored) {
    List<KnownNotification> entries = history.entries();
    int kept = before.entries().size();
    if (stored == null
        || !StoredFormat.HISTORY.isCurrent(stored)
        || kept > entries.size()
        || !entries.subList(0, kept).equals(before.entries())) {
      return encode(history);
    }
    Packer out = header(history).rest(stored, header(before).size());
    entries.subList(kept, entries.size()).forEach(entry -> write(entry, out));
    return out.toBytes();
  }

  private static Packer header(History history) {
    return StoredFormat.HISTORY
        .writer()
        .number(history.recordKey())
        .number(history.entries().size());
  }

  public static History decode(String person, byte[] bytes) {
    Unpacker in = StoredFormat.HISTORY.reader(bytes);
    boolean withHolders = StoredFormat.versionOf(bytes) > 1;
    return in.whole(new History(in.integer(), in.list(() -> read(person, in, withHolders))));
  }

  private static void write(KnownNotification entry, Packer out) {
    Notification n = entry.notification();
    PersonalDetails p = n.personal();
    Address a = n.address();
    out.text(n.id()).choice(n.type()).date(n.date()).date(n.notified()).text(n.corrects());
    out.date(p.birthDate()).choice(p.sex()).text(p.birthCountry()).text(p.citizenship());
    out.choice(p.civilStatus()).text(p.mother()).text(p.father()).text(p.partner());
    out.choice(p.grounds()).flag(p.isProtected()).date(p.immigrationDate());
    out.text(a.municipality()).text(a.deso()).text(a.property()).text(a.dwelling());
    out.choice(a.type()).text(n.country()).text(n.previous()).date(entry.known());
    out.list(entry.holders(), out::number).date(entry.withdrawn());
  }

  private static KnownNotification read(String person, Unpacker in, boolean withHolders) {
    Notification notification =
        new Notification(
            in.required(in.text()),
            person,
            in.choice(NotificationType.values()),
            in.required(in.date()),
            in.required(in.date()),
            in.text(),
            new PersonalDetails(
                in.date(),
                in.optional(Sex.values()),
                in.text(),
                in.text(),
                in.optional(CivilStatus.values()),
                in.text(),
                in.text(),
                in.text(),
                in.optional(Grounds.values()),
                in.flag(),
                in.date()),
            new Address(
                in.text(), in.text(), in.text(), in.text(), in.optional(AddressType.values())),
            in.text(),
            in.text());
    LocalDate known = in.required(in.date());
    return withHolders
        ? new KnownNotification(notification, known, in.list(in::number), in.date())
        : new KnownNotification(notification, known, KnownNotification.UNRECORDED);
  }
}
