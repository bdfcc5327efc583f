package popreg.register;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields of one row as typed values. A field that is empty, or that is not read, is null. */
public final class FieldValues<F extends Coded> {
  private static final int LONGEST_TEXT = 200;

  private static final char UNDECODABLE = '\uFFFD';
  private static final Pattern BETWEEN_COUNTRIES = Pattern.compile("[\\s,;|/+]+");

  private final Function<F, String> row;

  public FieldValues(Function<F, String> row) {
    this.row = row;
  }

  public @Nullable String text(F field) {
    String text = row.apply(field);
    if (text.isEmpty()) {
      return null;
    }
    if (text.length() > LONGEST_TEXT) {
      throw new BadValueException(
          field.code() + " is longer than " + LONGEST_TEXT + " characters; shorten it");
    }
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) == UNDECODABLE) {
        throw new BadValueException(field.code() + " is not UTF-8 text; save the file as UTF-8");
      }
      if (Character.isISOControl(text.charAt(i))) {
        throw new BadValueException(
            field.code() + " holds a line break or another control character; remove it");
      }
    }
    return text;
  }

  /** The value of a column that must be filled in. */
  public static <T> T needed(@Nullable T value, String column) {
    if (value == null) {
      throw new BadValueException(column + " is missing; fill it in");
    }
    return value;
  }

  public @Nullable LocalDate date(F field) {
    String text = text(field);
    if (text == null) {
      return null;
    }
    LocalDate date = isoDate(text);
    if (date == null) {
      throw BadValueException.of(field.code(), text, "a date; write it as YYYY-MM-DD");
    }
    if (date.getYear() < Notification.FIRST_YEAR) {
      throw BadValueException.of(field.code(), text, "in " + Notification.FIRST_YEAR + " or later");
    }
    return date;
  }

  /** Several times as fast as {@link LocalDate#parse}, which shows over millions of rows. */
  private static @Nullable LocalDate isoDate(String text) {
    if (text.length() != 10 || text.charAt(4) != '-' || text.charAt(7) != '-') {
      return null;
    }
    int year = digits(text, 0, 4);
    int month = digits(text, 5, 7);
    int day = digits(text, 8, 10);
    try {
      return year < 0 ? null : LocalDate.of(year, month, day);
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** The number, or -1 if it has anything but digits, such as a sign. */
  private static int digits(String text, int from, int to) {
    int number = 0;
    for (int i = from; i < to; i++) {
      char c = text.charAt(i);
      int digit = c <= '9' ? c - '0' : Character.digit(c, 10);
      if (digit < 0) {
        return -1;
      }
      number = 10 * number + digit;
    }
    return number;
  }

  public <E extends Coded> @Nullable E oneOf(F field, E[] choices) {
    String text = text(field);
    if (text == null) {
      return null;
    }
    for (E choice : choices) {
      if (choice.name().equalsIgnoreCase(text)) {
        return choice;
      }
    }
    String listed = Arrays.stream(choices).map(Coded::code).collect(Collectors.joining(", "));
    throw BadValueException.of(field.code(), text, "one of " + listed);
  }

  public @Nullable Boolean flag(F field) {
    String text = text(field);
    if (text == null) {
      return null;
    }
    if (!text.equalsIgnoreCase("yes") && !text.equalsIgnoreCase("no")) {
      throw BadValueException.of(field.code(), text, "yes or no");
    }
    return text.equalsIgnoreCase("yes");
  }

  /** Reads a country. Any two letters pass, since some countries of birth have withdrawn codes. */
  public @Nullable String country(F field, List<String> words) {
    String text = text(field);
    return text == null ? null : country(field, text, words);
  }

  private static String country(Coded field, String text, List<String> words) {
    String code = text.toUpperCase(Locale.ROOT);
    if (code.length() == 2 && code.chars().allMatch(c -> c >= 'A' && c <= 'Z')) {
      return code;
    }
    String word = text.toLowerCase(Locale.ROOT);
    if (words.contains(word)) {
      return word;
    }
    throw BadValueException.of(
        field.code(), text, "a two-letter country code or " + String.join(" or ", words));
  }

  /** Reads a citizenship. Of several, Sweden's counts, else the register's own, else the first. */
  @Nullable String citizenship(F field, String homeCountry, List<String> words) {
    String text = text(field);
    if (text == null || text.length() <= 2) {
      return country(field, words);
    }
    List<String> all = new ArrayList<>();
    for (String part : BETWEEN_COUNTRIES.split(text, -1)) {
      all.add(country(field, part, words));
    }
    return Stream.of("SE", homeCountry).filter(all::contains).findFirst().orElse(all.get(0));
  }
}
