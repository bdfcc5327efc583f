package popreg.formats.sdmx;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** The days that an observation is of. Both ends are included. */
record TimePeriod(LocalDate first, LocalDate last) {
  /** Reads a year, a span of years, a month, an ISO week, a day, or two such with a slash. */
  static TimePeriod parse(String code) {
    String[] ends = code.split(code.matches("\\d{4}-\\d{4}") ? "-" : "/", 2);
    if (ends.length == 2) {
      return new TimePeriod(parse(ends[0]).first, parse(ends[1]).last);
    }
    if (code.contains("W")) {
      LocalDate monday = LocalDate.parse(code + "-1", DateTimeFormatter.ISO_WEEK_DATE);
      return new TimePeriod(monday, monday.plusDays(6));
    }
    return switch (code.length()) {
      case 4 -> new TimePeriod(LocalDate.parse(code + "-01-01"), LocalDate.parse(code + "-12-31"));
      case 7 ->
          new TimePeriod(YearMonth.parse(code).atDay(1), YearMonth.parse(code).atEndOfMonth());
      default -> new TimePeriod(LocalDate.parse(code), LocalDate.parse(code));
    };
  }

  /** The days that both have, which may be none. */
  TimePeriod within(TimePeriod other) {
    return new TimePeriod(
        Collections.max(List.of(first, other.first)), Collections.min(List.of(last, other.last)));
  }

  boolean isEmpty() {
    return last.isBefore(first);
  }

  /** Its code in Eurostat's list of frequencies. Days that are no calendar period are irregular. */
  String frequency() {
    String code = code();
    if (code.contains("/")) {
      return code.endsWith("Y") ? "P" : "I";
    }
    return code.contains("W") ? "W" : code.length() == 4 ? "A" : code.length() == 7 ? "M" : "D";
  }

  /** As SDMX writes it: a calendar period, or a first day and a length. */
  String code() {
    String day = first.toString();
    boolean years = first.getDayOfYear() == 1 && last.plusDays(1).getDayOfYear() == 1;
    return Stream.of(
            day,
            day.substring(0, 7),
            day.substring(0, 4),
            DateTimeFormatter.ISO_WEEK_DATE.format(first).substring(0, 8))
        .filter(period -> parse(period).equals(this))
        .findFirst()
        .orElseGet(
            () ->
                years
                    ? day + "/P" + (last.getYear() - first.getYear() + 1) + "Y"
                    : day + "/P" + (ChronoUnit.DAYS.between(first, last) + 1) + "D");
  }
}
