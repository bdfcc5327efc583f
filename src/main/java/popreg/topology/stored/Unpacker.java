package popreg.topology.stored;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import popreg.register.Marker;
import popreg.register.RefusedException;
import popreg.register.Sex;
import popreg.register.figures.Cell;
import popreg.register.figures.Measure;
import popreg.register.figures.Sums;
import popreg.register.figures.Tally;

/**
 * Reads what {@link Packer} wrote, and refuses bytes that it cannot have written. A value has no
 * checksum of its own, so damage that leaves another valid value is for Kafka and RocksDB to find.
 */
final class Unpacker {
  private static final Sex[] SEXES = Sex.values();
  private static final Measure[] MEASURES = Measure.values();
  private static final long FIRST_DAY = LocalDate.MIN.toEpochDay();
  private static final long LAST_DAY = LocalDate.MAX.toEpochDay();

  /** {@link Sums} keeps a year of birth in 16 bits. */
  private static final int LAST_YEAR = 0xFFFF;

  private static final int LAST_SHIFT = 63;
  private static final char UNDECODABLE = '\uFFFD';

  private final byte[] bytes;
  private final String description;
  private int position;

  Unpacker(byte[] bytes) {
    this(bytes, "a stored value");
  }

  /** The description says what the bytes are, if they must be refused. */
  Unpacker(byte[] bytes, String description) {
    this.bytes = bytes;
    this.description = description;
  }

  /** It quotes no bytes, since they may hold identity numbers. */
  RefusedException damaged() {
    return new RefusedException(
        "The register holds a damaged record of "
            + description
            + ", at byte "
            + position
            + " of "
            + bytes.length
            + ". Delete local/, which popreg makes again. If that does not help, restore a backup.");
  }

  void check(boolean sound) {
    if (!sound) {
      throw damaged();
    }
  }

  /** The value that has been read, which must have taken all the bytes. */
  <T> T whole(T value) {
    check(position == bytes.length);
    return value;
  }

  /** A part that has been read, and that is never written as null. */
  <T> T required(@Nullable T value) {
    if (value == null) {
      throw damaged();
    }
    return value;
  }

  long number() {
    long zigzag = 0;
    for (int shift = 0; shift <= LAST_SHIFT && position < bytes.length; shift += 7) {
      byte next = bytes[position++];
      zigzag |= (long) (next & 0x7F) << shift;
      if (next >= 0) {
        // A number is written in as few bytes as it needs, and has at most 64 bits.
        check(shift == 0 || (shift < LAST_SHIFT ? next != 0 : next == 1));
        return (zigzag >>> 1) ^ -(zigzag & 1);
      }
    }
    throw damaged();
  }

  int integer() {
    long number = number();
    check(number == (int) number);
    return (int) number;
  }

  /** A number from zero to this one. */
  int upTo(int most) {
    long number = number();
    check(number >= 0 && number <= most);
    return (int) number;
  }

  /** The length of a list. Each item has a byte or more, which bounds the work of reading it. */
  int count() {
    return upTo(bytes.length - position);
  }

  /** The number of a partition, or a number of them. */
  int index() {
    return upTo(Integer.MAX_VALUE);
  }

  @Nullable String text() {
    int length = count() - 1;
    if (length < 0) {
      return null;
    }
    check(length <= bytes.length - position);
    String text = new String(bytes, position, length, UTF_8);
    position += length;
    check(text.indexOf(UNDECODABLE) < 0 || wasJustRead(text.getBytes(UTF_8), length));
    return text;
  }

  private boolean wasJustRead(byte[] encoded, int length) {
    return Arrays.equals(encoded, 0, encoded.length, bytes, position - length, position);
  }

  @Nullable LocalDate date() {
    long number = number();
    if (number == 0) {
      return null;
    }
    long day = number >> 1;
    check((number & 1) == 1 && day >= FIRST_DAY && day <= LAST_DAY);
    return LocalDate.ofEpochDay(day);
  }

  YearMonth month() {
    int months = upTo(12 * LAST_YEAR);
    return YearMonth.of(months / 12, months % 12 + 1);
  }

  int year() {
    return upTo(LAST_YEAR);
  }

  <E> @Nullable E optional(E[] constants) {
    int number = upTo(constants.length);
    return number == 0 ? null : constants[number - 1];
  }

  <E> E choice(E[] constants) {
    return required(optional(constants));
  }

  @Nullable Boolean flag() {
    long number = number();
    check(number >= -1 && number <= 1);
    return number == 0 ? null : number > 0;
  }

  Tally tally() {
    return new Tally(number(), integer());
  }

  Marker marker() {
    return new Marker(number(), date());
  }

  Sums sums() {
    Sums sums = new Sums();
    int cells = count();
    for (int left = cells; left > 0; left--) {
      sums.add(new Cell(month(), choice(SEXES), choice(MEASURES), year()), tally());
    }
    // No cell is written twice, or with a tally of zero.
    check(sums.size() == cells);
    return sums;
  }

  <T> List<T> list(Supplier<T> read) {
    List<T> items = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      items.add(read.get());
    }
    return items;
  }

  /** A list with an item for each partition, of which there is at least one. */
  <T> List<T> byPartition(Supplier<T> read) {
    List<T> items = list(read);
    check(!items.isEmpty());
    return items;
  }
}
