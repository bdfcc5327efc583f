package popreg.topology.stored;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import popreg.register.Coded;
import popreg.register.Marker;
import popreg.register.figures.Sums;
import popreg.register.figures.Tally;

/** Writes a stored value: numbers as zigzag varints, and null as a single zero byte. */
final class Packer {

  private byte[] bytes = new byte[128];
  private int size;

  Packer number(long value) {
    reserve(10);
    long rest = (value << 1) ^ (value >> 63);
    while ((rest & ~0x7FL) != 0) {
      bytes[size++] = (byte) (rest | 0x80);
      rest >>>= 7;
    }
    bytes[size++] = (byte) rest;
    return this;
  }

  Packer text(@Nullable String text) {
    if (text == null) {
      return number(0);
    }
    byte[] encoded = text.getBytes(UTF_8);
    number(encoded.length + 1L);
    reserve(encoded.length);
    System.arraycopy(encoded, 0, bytes, size, encoded.length);
    size += encoded.length;
    return this;
  }

  /** Days since 1970, doubled and made odd so that no date is zero. */
  Packer date(@Nullable LocalDate date) {
    return number(date == null ? 0 : date.toEpochDay() * 2 + 1);
  }

  Packer month(YearMonth month) {
    return number(month.getYear() * 12L + month.getMonthValue() - 1);
  }

  @SuppressWarnings("EnumOrdinal") // Coded fixes the order, and a test holds it.
  <E extends Enum<E> & Coded> Packer choice(@Nullable E constant) {
    return number(constant == null ? 0 : constant.ordinal() + 1L);
  }

  Packer flag(@Nullable Boolean flag) {
    return number(flag == null ? 0 : flag ? 1 : -1);
  }

  Packer tally(Tally tally) {
    return number(tally.count()).number(tally.cellKey());
  }

  Packer marker(Marker marker) {
    return number(marker.sequence()).date(marker.closedThrough());
  }

  Packer sums(Sums sums) {
    number(sums.size());
    sums.forEach(
        (cell, tally) ->
            month(cell.month())
                .choice(cell.sex())
                .choice(cell.measure())
                .number(cell.birthYear())
                .tally(tally));
    return this;
  }

  <T> Packer list(Collection<T> items, Consumer<T> write) {
    number(items.size());
    items.forEach(write);
    return this;
  }

  /** Copies what an earlier value has from this position on. */
  Packer rest(byte[] value, int from) {
    reserve(value.length - from);
    System.arraycopy(value, from, bytes, size, value.length - from);
    size += value.length - from;
    return this;
  }

  int size() {
    return size;
  }

  byte[] toBytes() {
    return Arrays.copyOf(bytes, size);
  }

  private void reserve(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (size + more));
    }
  }
}
