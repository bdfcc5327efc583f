package popreg.register.spelling;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** The one form in which texts that look the same are the same. */
public final class NormalText {
  /** Zero-width spaces, direction marks, soft hyphens, variation selectors and the like. */
  private static final Pattern INVISIBLE =
      Pattern.compile("[\\p{Cf}\\u034F\\uFE00-\\uFE0F\\u115F\\u1160\\u3164\\uFFA0\\u2800]");

  private static final Pattern SPACES = Pattern.compile("\\p{Zs}+");
  private static final Pattern DASHES = Pattern.compile("[\\u2010-\\u2015\\u2212]");
  private static final Pattern NO_LETTER = Pattern.compile("[^\\p{L}\\p{N}]");

  /** Unicode's own limit for a stream-safe text is 30 marks on one letter. */
  private static final Pattern HEAPED_MARKS = Pattern.compile("(\\p{M}{30})\\p{M}++");

  /** No value, heading, title or name in real use is longer. */
  private static final int LONGEST_LABEL = 1000;

  private NormalText() {}

  /**
   * As much of a heading, a title or a name as is searched for its meaning. Some searches take a
   * time that grows with the square of the length, and a file may have a label of any length.
   */
  public static String searched(String label) {
    return label.length() > LONGEST_LABEL ? label.substring(0, LONGEST_LABEL) : label;
  }

  /** Sorting a letter's accents, or finding the word that they belong to, is such a search too. */
  private static String withoutHeapedMarks(String text) {
    return text.length() > LONGEST_LABEL ? HEAPED_MARKS.matcher(text).replaceAll("$1") : text;
  }

  /** Unicode's NFKC without invisible characters, with plain hyphens and single spaces. */
  public static String of(String text) {
    if (isPlain(text)) {
      return text;
    }
    String composed =
        Normalizer.normalize(
            withoutHeapedMarks(INVISIBLE.matcher(text).replaceAll("")), Normalizer.Form.NFKC);
    return SPACES.matcher(DASHES.matcher(composed).replaceAll("-")).replaceAll(" ").strip();
  }

  /** Nearly every cell is ASCII or Latin-1 letters, and is known to be normal at a glance. */
  private static boolean isPlain(String text) {
    char before = ' ';
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c > '~' && (c < 'À' || c > 'ÿ')) || (c == ' ' && before == ' ')) {
        return false;
      }
      before = c;
    }
    return before != ' ' || text.isEmpty();
  }

  /** A word without its letter case, accents, spaces and punctuation, for looking it up. */
  public static String key(String word) {
    return NO_LETTER
        .matcher(Normalizer.normalize(withoutHeapedMarks(word), Normalizer.Form.NFKD))
        .replaceAll("")
        .toLowerCase(Locale.ROOT);
  }

  /** Removes white space, and the no-break spaces and byte order marks that look like it. */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isInvisible(text.charAt(start))) {
      start++;
    }
    while (start < end && isInvisible(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isInvisible(char c) {
    if (c > ' ' && c < 0x7F) {
      return false;
    }
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B';
  }
}
