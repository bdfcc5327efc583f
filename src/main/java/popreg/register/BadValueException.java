package popreg.register;

import static java.util.Objects.requireNonNull;

import java.util.regex.Pattern;

/** A row that cannot be used. The message gives the cause and the remedy, and names no person. */
public final class BadValueException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_QUOTE = 30;
  private static final int MAX_QUOTED_DIGITS = 4;
  private static final Pattern DATE_LIKE = Pattern.compile("\\d{1,4}[-/.]\\d{1,2}[-/.]\\d{1,4}");

  public BadValueException(String reason) {
    // A file may have millions of bad rows, and nobody needs their stack traces.
    super(reason, null, false, false);
  }

  /**
   * A value that is not what its column takes. It is quoted unless it could be an identity number
   * in the wrong column, because reasons are printed.
   */
  public static BadValueException of(String column, String value, String expected) {
    boolean quotable =
        value.length() <= LONGEST_QUOTE
            && (value.chars().filter(Character::isDigit).count() <= MAX_QUOTED_DIGITS
                || DATE_LIKE.matcher(value).matches())
            && value.chars().noneMatch(Character::isISOControl);
    return new BadValueException(
        column + (quotable ? " '" + value + "'" : "") + " is not " + expected);
  }

  public String reason() {
    return requireNonNull(getMessage());
  }
}
