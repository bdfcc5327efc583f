package popreg.intake.values;

import static java.nio.charset.StandardCharsets.UTF_8;
import static popreg.fuzz.Fuzzing.check;
import static popreg.fuzz.Fuzzing.checkMessage;
import static popreg.fuzz.Fuzzing.checkSame;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import popreg.fuzz.Fuzzing;
import popreg.register.BadValueException;
import popreg.register.Field;
import popreg.register.FieldValues;

/** Fuzzes the spellings of days and months. The input is one cell. */
public final class DateFuzzer {
  private static final List<DateParser> PARSERS =
      List.of(
          new DateParser("date", ZoneId.of("Europe/Stockholm")),
          new DateParser("birth_date", null));

  private DateFuzzer() {}

  public static List<byte[]> seeds() {
    return Fuzzing.utf8(
        "2023-12-31",
        "20231231",
        "20231231235959",
        "45291,75",
        "19722",
        "1703980800000",
        "-86400000",
        "0000-00-00",
        "31DEC2023:00:00:00",
        "den 31:a december 2023 kl. 23.59",
        "Sunday, December 31st, 2023 at 1 PM",
        "12/31/2022 11:30 PM +00:00",
        "1. 2. 2023",
        "2023/maj/3",
        "2022-12-31T23:00:00.000Z",
        "2023-06-30 22:00:00 CEST",
        "2023-01-01T00:30:00+5:30[Asia/Kolkata]",
        "2019M01",
        "jan. 2024",
        "198001022386");
  }

  public static void fuzzerTestOneInput(byte[] input) {
    String text = new String(input, UTF_8);
    DateOrder order = DateParser.provenBy(text).orElse(DateOrder.DMY);
    for (DateParser parser : PARSERS) {
      try {
        String plain = parser.read(text, () -> order).text();
        LocalDate day = new FieldValues<Field>(field -> plain).date(Field.DATE);
        if (day != null) {
          check(
              plain.matches("\\p{Nd}{4}(-\\p{Nd}{2}){2}"), "A day is accepted only as YYYY-MM-DD");
          checkSame(parser.read(plain, () -> order).text(), plain, "Our spelling is kept");
        }
      } catch (BadValueException e) {
        checkMessage(e.reason());
      }
    }
    try {
      String month = DateParser.month(text);
      check(month.equals(text) || month.matches("\\d{4}-\\d\\d"), "A month is YYYY-MM");
      checkSame(DateParser.month(month), month, "Our spelling of a month is kept");
    } catch (BadValueException e) {
      checkMessage(e.reason());
    }
  }
}
