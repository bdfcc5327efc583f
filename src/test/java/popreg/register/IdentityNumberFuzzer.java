package popreg.register;

import static java.nio.charset.StandardCharsets.UTF_8;
import static popreg.fuzz.Fuzzing.check;
import static popreg.fuzz.Fuzzing.checkMessage;
import static popreg.fuzz.Fuzzing.checkSame;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import popreg.fuzz.Fuzzing;

/** Fuzzes identity numbers. The input is a number, a day and a birth date, with bars between. */
public final class IdentityNumberFuzzer {
  private static final NotificationReader READER = new NotificationReader("SE", Draft.TODAY);

  private IdentityNumberFuzzer() {}

  public static List<byte[]> seeds() {
    return Fuzzing.utf8(
        "198001022386|2021-01-02|1980-01-02",
        "800102-2394|2021-01-02|",
        "800102+2394|2021-01-02|1880-01-02",
        "800102 – 2386|1980-01-01|",
        "8001022386.0|1500-01-01|",
        "198,001,022,386|2021-01-02|",
        "１９８００１０２２３９４|2021-01-02|",
        "701063-2391|2021-01-02|",
        "2292381|2000-02-29|",
        "198001022387|2021-01-02|",
        "1.98E+11|2021-01-02|",
        "198001000000|2021-01-02|");
  }

  public static void fuzzerTestOneInput(byte[] input) {
    String[] cells = (new String(input, UTF_8) + "||").split("\\|", -1);
    String text = cells[0];
    List<IdentityNumber> readings = IdentityNumber.readings(text);
    readings.forEach(IdentityNumberFuzzer::checkWhole);
    check(readings.isEmpty() || !IdentityNumber.isMisspelled(text), "A number is not misspelled");
    IdentityNumber.withLostZeros(text)
        .ifPresent(whole -> check(whole.endsWith(text), "Only zeros are added"));
    for (String type : List.of("immigration", "birth", "marriage")) {
      try {
        Notification read = read(type, text, cells[1], cells[2]);
        checkSame(
            read(type, read.person(), cells[1], cells[2]).person(),
            read.person(),
            "A person's id is kept when it is delivered again");
        IdentityNumber.of(text, read.date(), read.date()).ifPresent(IdentityNumber::birthDate);
        READER.person(text, read.date().getYear());
      } catch (BadValueException e) {
        checkMessage(e.reason());
      }
    }
  }

  private static Notification read(String type, String person, String day, String born) {
    return new IncomingRows(READER)
        .read(
            Map.of(
                "type", type,
                "person", person,
                "date", day,
                "birth_date", born,
                "mother", person,
                "partner", person,
                "previous", person));
  }

  private static void checkWhole(IdentityNumber number) {
    check(number.digits().matches("(18|19|20)[0-9]{10}"), "A number has twelve plain digits");
    checkSame(IdentityNumber.readings(number.digits()), List.of(number), "It has one reading");
    checkSame(
        IdentityNumber.near(number.digits().substring(2), number.birthYear()),
        Optional.of(number),
        "The year of birth gives the century back");
    check(
        number.birthDate().map(LocalDate::getYear).isPresent() || number.isCoordinationNumber(),
        "Only a coordination number may lack a birth date");
    check(number.sex() != null, "A number has a sex");
  }
}
