package popreg.intake.navet;

import java.time.DateTimeException;
import java.time.LocalDate;
import popreg.register.BadValueException;
import popreg.register.Notification;

/** A date of Navet's, in eight digits, of which the day, the month or all may be zeros. */
final class PartialDate {
  private PartialDate() {}

  /** Returns the date, or an empty string if it is all zeros. Rejects what cannot be a date. */
  static String checked(String element, String text) {
    if (text.matches("0*")) {
      return "";
    }
    try {
      if (text.matches("\\d{8}") && middle(text).getYear() >= Notification.FIRST_YEAR) {
        return text;
      }
    } catch (DateTimeException e) {
      // The same message serves.
    }
    throw BadValueException.of(element, text, "a date as YYYYMMDD");
  }

  static boolean isPartial(String date) {
    return date.endsWith("00") || date.startsWith("00", 4);
  }

  /** The day itself, the 15th of its month, or the 1st of July of its year. */
  static LocalDate middle(String date) {
    int month = Integer.parseInt(date, 4, 6, 10);
    int day = Integer.parseInt(date, 6, 8, 10);
    return LocalDate.of(
        Integer.parseInt(date, 0, 4, 10),
        month == 0 ? 7 : month,
        month == 0 ? 1 : day == 0 ? 15 : day);
  }

  /**
   * Compares as far as both are known, so that a date which is filled in is the same date. An empty
   * one is before all others.
   */
  static int compare(String one, String other) {
    if (one.isEmpty() || other.isEmpty()) {
      return Boolean.compare(!one.isEmpty(), !other.isEmpty());
    }
    int known = Math.min(knownDigits(one), knownDigits(other));
    return one.substring(0, known).compareTo(other.substring(0, known));
  }

  private static int knownDigits(String date) {
    return date.startsWith("00", 4) ? 4 : date.endsWith("00") ? 6 : 8;
  }
}
