package popreg.intake;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The usual spellings of a date. A time of day after it is dropped. */
final class Dates {
  private static final String TIME =
      "(?:[T ]\\d{1,2}[:.]\\d\\d(?:[:.]\\d\\d(?:[.,]\\d+)?)?(?: ?[AaPp][Mm])?(?: ?(?:Z|UTC|[+-]\\d\\d:?\\d\\d))?)?";
  private static final Pattern YEAR_FIRST =
      Pattern.compile(
          "(\\d{4})(?:([-/.–])(\\d{1,2})\\2(\\d{1,2})|(\\d\\d)(\\d\\d)(?:\\.0+)?)" + TIME);
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d{1,2})([-/.])(\\d{1,2})\\2(\\d{4})" + TIME);
  private static final Pattern DAY_AND_NAME =
      Pattern.compile(
          "(?<day>\\d{1,2})\\.?[- ](?<month>\\p{L}{3,9})\\.?[- ](?<year>\\d{4})" + TIME);
  private static final Pattern NAME_AND_DAY =
      Pattern.compile("(?<month>\\p{L}{3,9})\\.? (?<day>\\d{1,2}),? (?<year>\\d{4})" + TIME);

  /** Each month's English and Swedish name, with at least its first three letters. */
  private static final List<String> MONTHS =
      List.of(
          "january januari",
          "february februari",
          "march mars",
          "april",
          "may maj",
          "june juni",
          "july juli",
          "august augusti",
          "september",
          "october oktober",
          "november",
          "december");

  private Dates() {}

  /** The order that this text alone proves the file to use, if it does. */
  static Optional<DateOrder> provenBy(String text) {
    Matcher parts = YEAR_LAST.matcher(text);
    if (!parts.matches() || (number(parts, 1) > 12) == (number(parts, 3) > 12)) {
      return Optional.empty();
    }
    return Optional.of(number(parts, 1) > 12 ? DateOrder.DMY : DateOrder.MDY);
  }

  /**
   * The text as YYYY-MM-DD; unchanged if it is no date. The order is asked for only if it matters.
   */
  static String iso(String text, Supplier<DateOrder> order) {
    if (text.isEmpty() || (text.length() == 10 && text.charAt(4) == '-' && text.charAt(7) == '-')) {
      return text;
    }
    Matcher parts = YEAR_FIRST.matcher(text);
    if (parts.matches()) {
      int month = parts.group(2) == null ? 5 : 3;
      return iso(text, number(parts, 1), number(parts, month), number(parts, month + 1));
    }
    parts = YEAR_LAST.matcher(text);
    if (parts.matches()) {
      boolean dayFirst = number(parts, 1) == number(parts, 3) || order.get() == DateOrder.DMY;
      return iso(
          text, number(parts, 4), number(parts, dayFirst ? 3 : 1), number(parts, dayFirst ? 1 : 3));
    }
    return Stream.of(DAY_AND_NAME, NAME_AND_DAY)
        .map(pattern -> pattern.matcher(text))
        .filter(Matcher::matches)
        .findFirst()
        .map(
            named ->
                iso(
                    text,
                    Integer.parseInt(named.group("year")),
                    month(named.group("month")),
                    Integer.parseInt(named.group("day"))))
        .orElse(text);
  }

  /** Zero if it is none. */
  private static int month(String name) {
    String start = " " + name.toLowerCase(Locale.ROOT);
    return 1
        + IntStream.range(0, MONTHS.size())
            .filter(i -> (" " + MONTHS.get(i)).contains(start))
            .findFirst()
            .orElse(-1);
  }

  private static int number(Matcher parts, int group) {
    return Integer.parseInt(parts.group(group));
  }

  private static String iso(String text, int year, int month, int day) {
    return month >= 1 && month <= 12 && YearMonth.of(year, month).isValidDay(day)
        ? LocalDate.of(year, month, day).toString()
        : text;
  }
}
