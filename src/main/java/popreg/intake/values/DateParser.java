package popreg.intake.values;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.register.BadValueException;
import popreg.register.spelling.CellValue;
import popreg.register.spelling.TimeZones;

/** The usual spellings of a date. */
public final class DateParser {
  private static final String TIME =
      "(?:(?:[T_: ]|, | kl\\.? ?| at )(?<hour>\\d{1,2})(?=[:.]|\\d\\d| ?[AP]M)(?:[:.]?(?<minute>\\d\\d)(?:[:.]?(?<second>\\d\\d)(?:[.,:]\\d+)?)?)?"
          + "(?: ?(?<half>[AP])\\.?M\\.?)?"
          + "(?: ?(?<zone>Z|UTC|GMT|CES?T)?(?<offset>[+-]\\d{1,2}(?::?\\d\\d)?)?(?:\\[[\\w/+-]+\\]| [A-Z]{3,4})?)?)?";
  private static final String WEEKDAY =
      "(?:(?:mon|tue|wed|thu|fri|sat|sun|mån|tis|ons|tor|fre|lör|sön)\\p{L}*\\.?,? )?(?:den |the )?";
  private static final String DAY = "(?<day>\\d{1,2})(?:st|nd|rd|th|:[ae]|\\.)?";
  private static final String MONTH_NAME = "(?<month>\\p{L}{3,9})\\.?";

  /** The date patterns that leave no doubt about the order of day and month. */
  private static final List<Pattern> PLAIN =
      Stream.of(
              "(?<year>\\d{4})([-/. ])(?<month>\\d{1,2}|\\p{L}{3,9})\\2(?<day>\\d{1,2})\\.?",
              "(?<year>\\d{4})(?<month>\\d\\d)(?<day>\\d\\d)(?:[.,]0+)?",
              WEEKDAY + DAY + "[-/ ]?(?:of )?" + MONTH_NAME + ",?[-/ ]?(?<year>\\d{4})",
              WEEKDAY + MONTH_NAME + "[-/ ]" + DAY + ",?[-/ ](?<year>\\d{4})")
          .map(DateParser::withTime)
          .toList();

  private static final Pattern YEAR_LAST =
      withTime("(?<first>\\d{1,2})(?:[-/.]|\\. )(?<next>\\d{1,2})(?:[-/. ]|\\. )(?<year>\\d{4})");
  private static final Pattern YEAR_AND_MONTH =
      Pattern.compile("(?<year>\\d{4})(?:[-/ Mm]|(?=\\d\\d$))(?<month>\\d\\d?|\\p{L}{3,9})");
  private static final Pattern MONTH_AND_YEAR =
      Pattern.compile("(?<month>\\d\\d?|\\p{L}{3,9})\\.?[-/ ](?<year>\\d{4})");
  private static final Pattern TIMESTAMP = Pattern.compile("((?:1[89]|20)\\d{6})(\\d{6})");
  private static final Pattern DAY_NUMBER = Pattern.compile("(\\d{4,5})([.,]\\d+)?");
  private static final Pattern MILLISECONDS = Pattern.compile("1\\d{12}|-?[1-9]\\d{3,7}0{5}");
  private static final Pattern ZEROS = Pattern.compile("0[0 ./:-]*");

  /** A spreadsheet's day 0, if its false 29 February 1900 is counted. */
  private static final LocalDate SPREADSHEET_EPOCH = LocalDate.of(1899, 12, 30);

  /** A smaller number may be a year. */
  private static final int FIRST_DAY_NUMBER = 2200;

  /** R, SAS and Stata count days from 1970 or 1960, and would put today's events before this. */
  private static final LocalDate FIRST_NUMBERED_EVENT = LocalDate.of(1975, 1, 1);

  private static final Set<String> OF_EVENTS = Set.of("date", "notified");
  private static final long MILLISECONDS_A_DAY = 86_400_000;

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

  private final String column;
  private final @Nullable ZoneId zone;

  /**
   * A reader of one column. Without a time zone, an instant has the date that it is written with.
   */
  public DateParser(String column, @Nullable ZoneId zone) {
    this.column = column;
    this.zone = zone;
  }

  private static Pattern withTime(String date) {
    return Pattern.compile(date + TIME, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
  }

  /** The order that this text alone proves the file to use, if it does. */
  public static Optional<DateOrder> provenBy(String text) {
    Matcher parts = YEAR_LAST.matcher(text);
    if (!parts.matches() || (number(parts, "first") > 12) == (number(parts, "next") > 12)) {
      return Optional.empty();
    }
    return Optional.of(number(parts, "first") > 12 ? DateOrder.DMY : DateOrder.MDY);
  }

  /**
   * The text as YYYY-MM-DD; unchanged if it is no date. The order is asked for only if it matters.
   */
  public CellValue read(String text, Supplier<DateOrder> order) {
    if (text.length() == 10
        && text.charAt(0) != '0'
        && text.charAt(4) == '-'
        && text.charAt(7) == '-') {
      return CellValue.of(text);
    }
    if (ZEROS.matcher(text).matches()) {
      return CellValue.MISSING;
    }
    return written(text, order).or(() -> counted(text)).orElse(CellValue.of(text));
  }

  /**
   * Whether the cell is YYYY-MM-DD in plain digits, as nearly all are. It then needs no reading.
   */
  public static boolean isPlain(String cell) {
    if (cell.length() != 10 || cell.charAt(0) == '0') {
      return false;
    }
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if ((i == 4 || i == 7) ? c != '-' : (c < '0' || c > '9')) {
        return false;
      }
    }
    return true;
  }

  private Optional<CellValue> written(String text, Supplier<DateOrder> order) {
    Matcher stamp = TIMESTAMP.matcher(text);
    String spaced = stamp.matches() ? stamp.group(1) + "T" + stamp.group(2) : text;
    for (Pattern pattern : PLAIN) {
      Matcher parts = pattern.matcher(spaced);
      if (parts.matches()) {
        return day(parts, monthNumber(parts.group("month")), number(parts, "day"));
      }
    }
    Matcher parts = YEAR_LAST.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    int first = number(parts, "first");
    int next = number(parts, "next");
    return first == next || order.get() == DateOrder.DMY
        ? day(parts, next, first)
        : day(parts, first, next);
  }

  private Optional<CellValue> day(Matcher parts, int month, int day) {
    try {
      LocalDate date = LocalDate.of(number(parts, "year"), month, day);
      return Optional.of(
          parts.group("zone") == null && parts.group("offset") == null
              ? CellValue.of(date.toString())
              : ofInstant(
                  OffsetDateTime.of(
                      date.atStartOfDay().plusSeconds(seconds(parts)), offset(parts))));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  private static long seconds(Matcher parts) {
    int hour = number(parts, "hour");
    String half = parts.group("half");
    if (half != null) {
      hour = hour % 12 + (half.equalsIgnoreCase("P") ? 12 : 0);
    }
    return hour * 3600L + number(parts, "minute") * 60L + number(parts, "second");
  }

  private static ZoneOffset offset(Matcher parts) {
    String offset = parts.group("offset");
    if (offset != null) {
      return ZoneOffset.of(offset.replaceFirst("^([+-])(\\d:?\\d\\d)$", "$10$2"));
    }
    return switch (parts.group("zone").toUpperCase(Locale.ROOT)) {
      case "CET" -> ZoneOffset.ofHours(1);
      case "CEST" -> ZoneOffset.ofHours(2);
      default -> ZoneOffset.UTC;
    };
  }

  private CellValue ofInstant(OffsetDateTime instant) {
    return TimeZones.dayOf(instant, zone)
        .map(day -> CellValue.of(day.toString()))
        .orElseGet(
            () ->
                new CellValue(
                    instant.toLocalDate().toString(),
                    "has instants, whose dates are taken as they are written; give --time-zone if the register's days differ"));
  }

  /** A spreadsheet's day number, or the milliseconds since 1970 that JSON often has. */
  private Optional<CellValue> counted(String text) {
    if (MILLISECONDS.matcher(text).matches()) {
      long milliseconds = Long.parseLong(text);
      return text.length() < 13 && milliseconds % MILLISECONDS_A_DAY != 0
          ? Optional.empty()
          : Optional.of(ofInstant(Instant.ofEpochMilli(milliseconds).atOffset(ZoneOffset.UTC)));
    }
    Matcher number = DAY_NUMBER.matcher(text);
    if (!number.matches()
        || text.startsWith("0")
        || Integer.parseInt(number.group(1)) < FIRST_DAY_NUMBER) {
      return Optional.empty();
    }
    LocalDate date = SPREADSHEET_EPOCH.plusDays(Integer.parseInt(number.group(1)));
    if (OF_EVENTS.contains(column) && date.isBefore(FIRST_NUMBERED_EVENT)) {
      throw new BadValueException(
          column
              + " is a day number that may count from 1900, 1960 or 1970; write it as YYYY-MM-DD");
    }
    return Optional.of(
        new CellValue(
            date.toString(),
            "has numbers, which are read as a spreadsheet's days: 45292 is 2024-01-01"));
  }

  /**
   * A month as YYYY-MM; unchanged if it is none. PxWeb writes 2019M01, and a spreadsheet turns a
   * month into its first day.
   */
  static String month(String text) {
    Matcher yearFirst = YEAR_AND_MONTH.matcher(text);
    Matcher parts = yearFirst.matches() ? yearFirst : MONTH_AND_YEAR.matcher(text);
    if (parts.matches()
        && monthNumber(parts.group("month")) >= 1
        && monthNumber(parts.group("month")) <= 12) {
      return YearMonth.of(number(parts, "year"), monthNumber(parts.group("month"))).toString();
    }
    Matcher yearLast = YEAR_LAST.matcher(text);
    DateOrder order =
        yearLast.matches() && number(yearLast, "first") == 1 ? DateOrder.DMY : DateOrder.MDY;
    String day =
        text.length() < 5 ? text : new DateParser("month", null).read(text, () -> order).text();
    return day.matches("\\d{4}-\\d\\d-01") ? day.substring(0, 7) : text;
  }

  /** The number of the month with this name, or zero if there is none. */
  private static int monthNumber(String name) {
    if (Character.isDigit(name.charAt(0))) {
      return Integer.parseInt(name);
    }
    String start = " " + name.toLowerCase(Locale.ROOT);
    return 1
        + IntStream.range(0, MONTHS.size())
            .filter(i -> (" " + MONTHS.get(i)).contains(start))
            .findFirst()
            .orElse(-1);
  }

  /** The number in the matched group, or zero if the group is absent. */
  private static int number(Matcher parts, String group) {
    return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
  }
}
