package popreg.topology.stored;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import popreg.register.Marker;
import popreg.register.Sex;
import popreg.register.figures.Cell;
import popreg.register.figures.Measure;
import popreg.register.figures.Sums;
import popreg.register.figures.Tally;

/** Reads what {@link Packer} wrote. */
final class Unpacker {
  private static final Sex[] SEXES = Sex.values();
  private static final Measure[] MEASURES = Measure.values();

  private final byte[] bytes;
  private int position;

  Unpacker(byte[] bytes) {
    this.bytes = bytes;
  }

  long number() {
    long zigzag = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes[position++];
      zigzag |= (long) (next & 0x7F) << shift;
      if (next >= 0) {
        return (zigzag >>> 1) ^ -(zigzag & 1);
      }
    }
  }

  int integer() {
    return Math.toIntExact(number());
  }

  @Nullable String text() {
    int length = integer() - 1;
    if (length < 0) {
      return null;
    }
    position += length;
    return new String(bytes, position - length, length, UTF_8);
  }

  @Nullable LocalDate date() {
    long number = number();
    return number == 0 ? null : LocalDate.ofEpochDay(number >> 1);
  }

  YearMonth month() {
    int months = integer();
    return YearMonth.of(months / 12, months % 12 + 1);
  }

  <E> @Nullable E optional(E[] constants) {
    int number = integer();
    return number == 0 ? null : constants[number - 1];
  }

  <E> E choice(E[] constants) {
    return requireNonNull(optional(constants));
  }

  @Nullable Boolean flag() {
    long number = number();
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
    for (int left = integer(); left > 0; left--) {
      sums.add(new Cell(month(), choice(SEXES), choice(MEASURES), integer()), tally());
    }
    return sums;
  }

  <T> List<T> list(Supplier<T> read) {
    List<T> items = new ArrayList<>();
    for (int left = integer(); left > 0; left--) {
      items.add(read.get());
    }
    return items;
  }
}
