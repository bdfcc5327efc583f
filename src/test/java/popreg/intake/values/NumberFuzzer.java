package popreg.intake.values;

import static java.nio.charset.StandardCharsets.UTF_8;
import static popreg.fuzz.Fuzzing.check;
import static popreg.fuzz.Fuzzing.checkMessage;
import static popreg.fuzz.Fuzzing.checkSame;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import popreg.fuzz.Fuzzing;
import popreg.register.BadValueException;
import popreg.register.Field;
import popreg.register.FieldValues;

/** Fuzzes the spellings of numbers and ages. The input is one cell. */
public final class NumberFuzzer {
  private static final List<Optional<DecimalSign>> SIGNS =
      List.of(Optional.empty(), Optional.of(DecimalSign.POINT), Optional.of(DecimalSign.COMMA));

  private NumberFuzzer() {}

  public static List<byte[]> seeds() {
    return Fuzzing.utf8(
        "12345.5",
        "12 345,50 kr",
        "SEK 1'234'567",
        "12.345,5",
        "12,345.5",
        "60.001",
        "(1200)",
        "1200-",
        "1200:-",
        "+1.25e-01",
        ",5",
        "1,5 %",
        "12‰",
        "198001022386",
        "7 år",
        "100+ years",
        "age 5 to 9",
        "85 och äldre",
        "Y_GE85",
        "under 1",
        "-4",
        "20-24 - 20-24 år");
  }

  public static void fuzzerTestOneInput(byte[] input) {
    String text = new String(input, UTF_8);
    NumberParser.Evidence evidence = new NumberParser.Evidence();
    evidence.add(text);
    check(evidence.signs().size() < 2, "One cell cannot prove both decimal signs");
    NumberParser.isNumber(text);
    for (String column : List.of("income", "area", "death_risk")) {
      for (Optional<DecimalSign> sign : SIGNS) {
        try {
          checkNumber(NumberParser.read(column, text, () -> sign).text());
        } catch (BadValueException e) {
          checkMessage(e.reason());
        }
      }
    }
    AgeParser.parse(AgeParser.plain(text))
        .ifPresent(ages -> check(ages.first() >= 0, "No age is negative"));
  }

  private static void checkNumber(String plain) {
    OptionalDouble number = NumberParser.parse(plain);
    if (number.isPresent()) {
      check(Double.isFinite(number.getAsDouble()), "A number is finite");
      String typed = NumberParser.ofTyped(new BigDecimal(plain));
      OptionalDouble again =
          NumberParser.parse(NumberParser.read("income", typed, Optional::empty).text());
      check(
          again.isEmpty() || again.getAsDouble() == number.getAsDouble(),
          "A workbook's number keeps its value, whatever the file's decimal sign");
    }
    Integer whole = NumberParser.whole(new FieldValues<Field>(field -> plain), Field.ID, 0, 9999);
    if (whole != null) {
      checkSame(whole.doubleValue(), Math.abs(number.orElseThrow()), "A whole number is exact");
    }
  }
}
