package popreg.register.spelling;

import java.util.BitSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** What programs and people write in a cell that has no value. */
public final class MissingValues {
  /** The words for a missing value in R, pandas, SAS, Stata, SPSS, databases and tables. */
  private static final Set<String> WORDS =
      Set.of(
          ("na|n/a|n.a.|n.a|<na>|nan|nat|null|<null>|(null)|[null]|\\n|none|nil|undefined|missing"
                  + "|.|..|...|....|.....|......|._|-|--|---|?|:|*|#n/a|#na|#null!"
                  + "|#saknas!|(blank)|(empty)|(tom)|(tomt)|saknas|uppgift saknas|ingen uppgift|ej angivet"
                  + "|not available|not applicable|data not available|not stated")
              .split("\\|"));

  private static final Set<String> UNKNOWN =
      Set.of(
          "unknown",
          "okänd",
          "okänt",
          "okand",
          "okant",
          "okända",
          "ingen",
          "ej känd",
          "ej känt",
          "not known");

  private static final Set<String> FORMULA_ERRORS =
      Set.of(
          ("#value!|#ref!|#div/0!|#name?|#num!|#spill!|#calc!|#error!|#värdefel!|#referens!"
                  + "|#division/0!|#namn?|#ogiltigt!|#skärning!")
              .split("\\|"));

  private static final BitSet INITIALS = new BitSet();

  static {
    Stream.of(WORDS, UNKNOWN, FORMULA_ERRORS)
        .flatMap(Set::stream)
        .forEach(word -> INITIALS.set(word.charAt(0)));
  }

  private MissingValues() {}

  /** Whether the text, in its normal form, stands for no value. */
  public static boolean isMissing(String text) {
    // Stata and SAS tell kinds of missing apart as .a to .z.
    return isAmong(WORDS, text)
        || (text.length() == 2 && text.charAt(0) == '.' && Character.isLetter(text.charAt(1)));
  }

  /** Some columns have a value of their own for this. */
  public static boolean isUnknown(String text) {
    return isAmong(UNKNOWN, text);
  }

  /** What a spreadsheet shows for a formula that has failed. */
  static boolean isFormulaError(String text) {
    return isAmong(FORMULA_ERRORS, text);
  }

  private static boolean isAmong(Set<String> words, String text) {
    return !text.isEmpty()
        && INITIALS.get(Character.toLowerCase(text.charAt(0)))
        && words.contains(text.toLowerCase(Locale.ROOT));
  }
}
