package popreg.topology.stored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.HexFormat;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import popreg.register.RefusedException;
import popreg.register.ReleaseCalendar;
import popreg.register.Settings;

/** Bytes that popreg cannot have written. A space parts the fields of a value. */
class DamagedValuesTest {
  private static final Settings SETTINGS =
      new Settings("id", new ReleaseCalendar(YearMonth.of(2021, 3), 1), "SE", 1);
  private static final Map<String, Consumer<byte[]>> READERS =
      Map.of(
          "history", bytes -> HistoryBytes.decode("bo", bytes),
          "sums", FiguresBytes::sums,
          "ledger", FiguresBytes::ledger,
          "message", PartMessage::decode,
          "offset", ReadOffset::decode,
          "markers", bytes -> PassedMarkers.decode(bytes, SETTINGS),
          "withdrawals", WithdrawalsCursor::decode);

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          no bytes at all                    | history     | ''
          a version that never was           | history     | 00 00 00
          a text longer than the value       | history     | 04 09 02 7e31
          a type that does not exist         | history     | 04 09 02 0431 7e
          a flag that is neither yes nor no  | history     | 04 09 02 0431 04 02 02 00 000000000000000000 04 00 00000000000000 02 00 00
          a number that is cut off           | offset      | 02 ca
          a number with a needless byte      | offset      | 02 8200
          a number of more than 64 bits      | offset      | 02 ffffffffffffffffff7f
          bytes after the end                | offset      | 02 02 02
          two billion cells                  | sums        | 02 feffffff0f
          a negative number of cells         | sums        | 02 01
          a month before the year 0          | sums        | 02 02 01 04 02 00 0202
          a cell with no sex                 | sums        | 02 02 fcfa02 00 02 00 0202
          a year of birth that overflows     | sums        | 02 02 fcfa02 04 02 808008 0202
          the same cell twice                | sums        | 02 04 fcfa02 04 02 00 0202 fcfa02 04 02 00 0202
          the same sex twice                 | ledger      | 02 00 00 04 020202 020202
          a kind of message that is unknown  | message     | 02 7e
          a negative partition               | message     | 02 08 01 0000
          an even date                       | markers     | 02 02 06 04
          a date beyond the calendar         | markers     | 02 02 06 feffffffffffffff7f
          no partition                       | markers     | 02 00
          more done than there are           | withdrawals | 02 00 00 02 02
          a text that is not UTF-8           | withdrawals | 02 00 00 00 04ff
          """)
  void damageIsRefusedWithARemedy(String damage, String format, String hex) {
    byte[] bytes = HexFormat.of().parseHex(hex.replace(" ", ""));

    assertThatThrownBy(() -> READERS.get(format).accept(bytes))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("damaged record", "restore a backup");
  }

  @Test
  void theExtremesThatCanBeWrittenAreRead() {
    Packer out = new Packer().number(Long.MIN_VALUE).number(Long.MAX_VALUE);
    Unpacker in = new Unpacker(out.date(LocalDate.MIN).text("\uFFFD").text("").toBytes());

    assertThat(in.number()).isEqualTo(Long.MIN_VALUE);
    assertThat(in.number()).isEqualTo(Long.MAX_VALUE);
    assertThat(in.date()).isEqualTo(LocalDate.MIN);
    assertThat(in.text()).isEqualTo("\uFFFD");
    assertThat(in.whole(in.text())).isEmpty();
  }
}
