package popreg.tables;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.time.format.TextStyle;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import popreg.demography.overcoverage.Nowcast;
import popreg.register.Sex;

/** Numbers, days and names as people read them, the same in every locale. */
public final class Words {
  private static final DateTimeFormatter DAY =
      DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.ENGLISH);
  private static final DateTimeFormatter MONTH =
      DateTimeFormatter.ofPattern("MMMM uuuu", Locale.ENGLISH);

  public static final String NO_FIGURE = "–";

  /** A larger number has no sixth decimal to round to. */
  private static final double LARGEST_ROUNDED = 1e10;

  private Words() {}

  /** With commas between the thousands. A formatter would take a second for a large table. */
  public static String count(long number) {
    StringBuilder digits = new StringBuilder().append(number);
    for (int place = digits.length() - 3; place > (number < 0 ? 1 : 0); place -= 3) {
      digits.insert(place, ',');
    }
    return digits.toString();
  }

  /** For example "1 row" or "2 rows". */
  public static String count(long number, String noun) {
    return count(number) + " " + noun + (number == 1 ? "" : "s");
  }

  /** A count, a rate with its own decimals, or a dash for none. */
  public static String figure(@Nullable Number number) {
    return number == null
        ? NO_FIGURE
        : number instanceof BigDecimal rate ? rate.toPlainString() : count(number.longValue());
  }

  public static String nowcast(Nowcast nowcast) {
    return count(nowcast.persons())
        + " ("
        + count(nowcast.low())
        + " to "
        + count(nowcast.high())
        + ")";
  }

  public static String signed(long number) {
    return (number > 0 ? "+" : number < 0 ? "−" : "") + count(Math.abs(number));
  }

  public static String years(double years) {
    return String.format(Locale.ROOT, "%.2f", years);
  }

  public static String day(LocalDate day) {
    return DAY.format(day);
  }

  public static String month(YearMonth month) {
    return MONTH.format(month);
  }

  public static String shortMonth(YearMonth month) {
    return month.getMonth().getDisplayName(TextStyle.SHORT, Locale.ENGLISH);
  }

  public static String people(Sex sex) {
    return sex == Sex.F ? "women" : "men";
  }

  /** Text from a file must not be able to command the terminal. */
  public static String printable(String text) {
    char[] letters = text.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      letters[i] = Character.isISOControl(letters[i]) ? '?' : letters[i];
    }
    return new String(letters);
  }

  /** A code as a label: "after_death" becomes "After death". */
  public static String label(String code) {
    return Character.toUpperCase(code.charAt(0)) + code.substring(1).replace('_', ' ');
  }

  /** The value rounded to six decimals, in a form that is quick to print. */
  public static BigDecimal sixDecimals(double value) {
    return value == 0
        ? BigDecimal.ZERO
        : Math.abs(value) > LARGEST_ROUNDED
            ? BigDecimal.valueOf(value)
            : BigDecimal.valueOf(Math.round(value * 1e6), 6).stripTrailingZeros();
  }

  /** Six decimals, so that rounding again to the published two gives the same as rounding once. */
  public static @Nullable Double rounded(@Nullable Double value) {
    return value == null || Math.abs(value) > LARGEST_ROUNDED
        ? value
        : Double.valueOf(Math.round(value * 1e6) / 1e6);
  }
}
