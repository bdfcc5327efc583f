package popreg.register.spelling;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What was made of a cell.
 *
 * @param text in our spelling; empty for a missing value
 * @param doubt why the user should check it, as the end of a sentence that begins with the column
 */
public record CellValue(String text, @Nullable String doubt) {
  public static final CellValue MISSING = of("");

  private static final int LONGEST_SHOWN = 40;

  /** Enough digits in a row for an identity number that has lost its leading zeros. */
  private static final Pattern LONG_NUMBER = Pattern.compile("\\p{Nd}(\\P{L}{0,3}\\p{Nd}){6}");

  private static final Pattern WHOLE_NUMBER = Pattern.compile("\\p{Nd}{6,12}\\P{L}{0,3}\\p{Nd}{4}");

  public static CellValue of(String text) {
    return new CellValue(text, null);
  }

  /** The doubt quotes the value as it was written, and goes on with the reason. */
  public static CellValue doubtful(String text, String written, String reason) {
    return new CellValue(text, "'" + shown(written) + "' " + reason);
  }

  /** A cell as a message may show it. An identity number can stand in the wrong column. */
  public static String shown(String text) {
    String start = text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "…" : text;
    return LONG_NUMBER.matcher(start).find() ? start.replaceAll("\\p{Nd}", "#") : start;
  }

  /** A heading or a label as a message may show it: whole, with its years, but naming no one. */
  public static String shownLabel(String text) {
    return WHOLE_NUMBER.matcher(text).find() ? text.replaceAll("\\p{Nd}", "#") : text;
  }
}
