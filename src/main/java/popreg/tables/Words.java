package popreg.tables;

import java.math.BigDecimal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import popreg.demography.overcoverage.Nowcast;
import popreg.language.Language;
import popreg.register.Sex;

/** Numbers and names in the commands' messages, which are in English, and in files. */
public final class Words {

  /** A larger number has no sixth decimal to round to. */
  private static final double LARGEST_ROUNDED = 1e10;

  private Words() {}

  /** With commas between the thousands. */
  public static String count(long number) {
    return Language.ENGLISH.count(number);
  }

  /** For example "1 row" or "2 rows". */
  public static String count(long number, String noun) {
    return count(number) + " " + noun + (number == 1 ? "" : "s");
  }

  public static String nowcast(Nowcast nowcast, Language language) {
    return language.count(nowcast.persons())
        + " ("
        + language.range(language.count(nowcast.low()), language.count(nowcast.high()))
        + ")";
  }

  public static String signed(long number) {
    return Language.ENGLISH.signed(number);
  }

  public static String years(double years) {
    return String.format(Locale.ROOT, "%.2f", years);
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
