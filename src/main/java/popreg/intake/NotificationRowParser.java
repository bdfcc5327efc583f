package popreg.intake;

import java.time.LocalDate;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import popreg.intake.tabular.CellReader;
import popreg.intake.tabular.Row;
import popreg.intake.tabular.TableFile;
import popreg.register.BadValueException;
import popreg.register.Field;
import popreg.register.IdentityNumber;
import popreg.register.Notification;
import popreg.register.NotificationReader;
import popreg.register.Origin;
import popreg.register.Sex;

/** Reads the rows of one file of notifications. */
final class NotificationRowParser {
  private static final Set<Field> IDS =
      EnumSet.of(Field.PERSON, Field.MOTHER, Field.FATHER, Field.PARTNER, Field.PREVIOUS);
  private static final String MISSPELLED =
      "person looks like a Swedish identity number, but its check digit, date or spacing is wrong, or it lacks leading zeros; it is kept as it is written";

  private final TableFile file;
  private final NotificationReader reader;
  private final InputFile.Listener listener;
  private final int[] columns;
  private final Row.Reader formatOne;

  NotificationRowParser(TableFile file, NotificationReader reader, InputFile.Listener listener) {
    this.file = file;
    this.reader = reader;
    this.listener = listener;
    columns = Stream.of(Field.values()).mapToInt(field -> file.column(field.code())).toArray();
    formatOne = CellReader.asInFormatOne(file);
  }

  /**
   * Gives the listener the row's notification.
   *
   * @throws BadValueException if the row must be rejected
   */
  void read(Row row, Origin origin) {
    Notification notification = notification(row);
    if (reader.isSwedish()) {
      checkNumber(notification, origin);
    }
    listener.accept(
        earlierReading(row, notification).filter(listener::holds).orElse(notification),
        origin,
        () -> file.labelled(row));
  }

  @SuppressWarnings("EnumOrdinal") // A map here was a tenth of the reading.
  private Notification notification(Row row) {
    return reader.read(
        field -> {
          int column = columns[field.ordinal()];
          return column >= 0 && reader.isSwedish() && IDS.contains(field)
              ? file.swedishId(row, column)
              : row.cell(column);
        });
  }

  /** What format 1 made of the row, if that is something else and the register may have it. */
  private Optional<Notification> earlierReading(Row row, Notification now) {
    LocalDate last = reader.inherited().lastNotified();
    // A time zone moves the day by one at most.
    if (last == null || now.notified().isAfter(last.plusDays(1))) {
      return Optional.empty();
    }
    try {
      return Optional.of(notification(row.readBy(formatOne))).filter(then -> !then.equals(now));
    } catch (BadValueException rejectedThen) {
      return Optional.empty();
    }
  }

  private void checkNumber(Notification notification, Origin origin) {
    String person = notification.person();
    List<IdentityNumber> readings = IdentityNumber.readings(person);
    if (readings.isEmpty()) {
      if (IdentityNumber.isMisspelled(person) || IdentityNumber.withLostZeros(person).isPresent()) {
        listener.warn(origin, MISSPELLED);
      }
      return;
    }
    IdentityNumber number = readings.get(0);
    LocalDate born = notification.personal().birthDate();
    if (born != null && number.birthDate().filter(own -> !own.equals(born)).isPresent()) {
      listener.warn(
          origin, "the birth date disagrees with the identity number; the row's date counts");
    }
    Sex sex = notification.personal().sex();
    if (sex != null && sex != number.sex()) {
      listener.warn(origin, "sex disagrees with the identity number; the row's sex counts");
    }
  }
}
