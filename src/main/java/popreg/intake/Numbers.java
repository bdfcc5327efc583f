package popreg.intake;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import popreg.register.BadValueException;

/** The usual spellings of a number. */
final class Numbers {
  /** The decimal sign. */
  enum Sign {
    POINT,
    COMMA
  }

  /** Such as 12,000 or 12.000, which can be twelve or twelve thousand. */
  private static final Pattern AMBIGUOUS = Pattern.compile("-?[1-9]\\d{0,2}[.,]\\d{3}");

  private static final Pattern WITH_POINT =
      Pattern.compile(
          "-?(\\d+|[1-9]\\d{0,2}(,\\d{3})+|[1-9]\\d{0,2}( \\d{3})+)(\\.\\d+)?([eE][+-]?\\d+)?");
  private static final Pattern WITH_COMMA =
      Pattern.compile(
          "-?(\\d+|[1-9]\\d{0,2}(\\.\\d{3})+|[1-9]\\d{0,2}( \\d{3})+)(,\\d+)?([eE][+-]?\\d+)?");
  private static final Pattern CURRENCY = Pattern.compile("(?i) ?(kr|sek)$");
  private static final int LONGEST = 60;

  private Numbers() {}

  /**
   * A number that a workbook or JSON holds as such. A fourth decimal keeps it from looking like
   * thousands.
   */
  static String ofTyped(BigDecimal number) {
    BigDecimal shortest = number.stripTrailingZeros();
    if (Math.abs((long) shortest.scale()) > LONGEST) {
      return shortest.toString();
    }
    String text = shortest.toPlainString();
    return AMBIGUOUS.matcher(text).matches() ? text + "0" : text;
  }

  private static String tidied(String text) {
    return CURRENCY.matcher(text.replace('−', '-').replaceAll("[\\h'’]", " ")).replaceFirst("");
  }

  /** The sign that this text alone proves the file to use, if it does. */
  static Optional<Sign> provenBy(String text) {
    if (text.length() > LONGEST) {
      return Optional.empty();
    }
    String tidy = tidied(text);
    boolean point = WITH_POINT.matcher(tidy).matches();
    return point == WITH_COMMA.matcher(tidy).matches()
        ? Optional.empty()
        : Optional.of(point ? Sign.POINT : Sign.COMMA);
  }

  /**
   * The text with a decimal point and nothing between the thousands; unchanged if it is no number.
   */
  static String plain(String column, String text, Supplier<Optional<Sign>> ofFile) {
    if (text.length() > LONGEST || text.chars().allMatch(c -> c >= '0' && c <= '9')) {
      return text;
    }
    String tidy = tidied(text);
    Optional<Sign> sign = provenBy(tidy);
    if (AMBIGUOUS.matcher(tidy).matches()) {
      sign = ofFile.get();
      if (sign.isEmpty() && tidy.contains(",")) {
        throw new BadValueException(
            column
                + " has a comma that may separate thousands or decimals; write it without the comma, or with two decimals");
      }
      if (sign.isPresent() && tidy.contains(sign.get() == Sign.COMMA ? "," : ".")) {
        return tidy.replace(',', '.') + "0";
      }
    }
    if (sign.equals(Optional.of(Sign.COMMA))) {
      return tidy.replaceAll("[. ]", "").replace(',', '.');
    }
    return WITH_POINT.matcher(tidy).matches() ? tidy.replaceAll("[, ]", "") : text;
  }
}
