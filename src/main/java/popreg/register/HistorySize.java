package popreg.register;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * The size that {@link History#MAX_BYTES} limits: that of the first stored form of a history. It is
 * a rule of the register, since it decides which rows are rejected.
 */
public final class HistorySize {
  /** An entry's type, sex, civil status, grounds, protection and address type take a byte each. */
  private static final int CHOICES = 6;

  private HistorySize() {}

  /** The bytes before the entries. */
  public static int ofHeader(int recordKey, int entries) {
    return 1 + number(recordKey) + number(entries);
  }

  public static int of(KnownNotification entry) {
    Notification n = entry.notification();
    PersonalDetails p = n.personal();
    Address a = n.address();
    int size = CHOICES + date(n.date()) + date(n.notified()) + date(entry.known());
    size += date(p.birthDate()) + date(p.immigrationDate());
    size += text(n.id()) + text(n.corrects()) + text(n.country()) + text(n.previous());
    size += text(p.birthCountry()) + text(p.citizenship());
    size += text(p.mother()) + text(p.father()) + text(p.partner());
    return size + text(a.municipality()) + text(a.deso()) + text(a.property()) + text(a.dwelling());
  }

  /** A zigzag varint has seven bits in each byte. */
  private static int number(long value) {
    return (Long.SIZE - Long.numberOfLeadingZeros(((value << 1) ^ (value >> 63)) | 1) + 6) / 7;
  }

  private static int date(@Nullable LocalDate date) {
    return date == null ? 1 : number(date.toEpochDay() * 2 + 1);
  }

  private static int text(@Nullable String text) {
    int length = text == null ? 0 : text.getBytes(UTF_8).length;
    return number(length + 1L) + length;
  }
}
