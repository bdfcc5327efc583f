package popreg.intake.values;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import popreg.demography.lifetable.AgeSpan;

/** The usual spellings of an age, an age group and an open top age. */
public final class AgeParser {
  private static final Pattern UNIT =
      Pattern.compile(" ?(år|years?|yrs?)( old| of age)?|^(aged?|ålder) |^y_?");
  private static final Pattern SINGLE = Pattern.compile("\\d{1,3}");
  private static final Pattern OPEN =
      Pattern.compile(
          "(\\d{1,3}) ?(?:\\+|-w|-|plus|(?:och|eller|and|or|&) (?:äldre|över|mer|däröver|over|older|more|above))|(?:>=|≥|ge) ?(\\d{1,3})");
  private static final Pattern GROUP = Pattern.compile("(\\d{1,3}) ?(?:-|to|till) ?(\\d{1,3})");
  private static final Pattern UNDER = Pattern.compile("(?:<|under|less than|lt) ?([1-9]\\d?)");

  private static final Pattern CODE_BEFORE_LABEL = Pattern.compile("^(\\d\\S*) (?:- )?(?=\\1 )");

  private AgeParser() {}

  /** Rewrites an age as 7, 5-9 or 100+, dropping a leading code. Other text is unchanged. */
  public static String plain(String text) {
    String label = CODE_BEFORE_LABEL.matcher(text.toLowerCase(Locale.ROOT)).replaceFirst("");
    String bare = UNIT.matcher(label).replaceAll("");
    if (SINGLE.matcher(bare).matches()) {
      return Integer.toString(Integer.parseInt(bare));
    }
    Matcher open = OPEN.matcher(bare);
    if (open.matches()) {
      return open.replaceFirst("$1$2+");
    }
    Matcher group = GROUP.matcher(bare);
    if (group.matches()) {
      return span(Integer.parseInt(group.group(1)), Integer.parseInt(group.group(2)));
    }
    // Statistics Sweden's code for the youngest group.
    if (bare.matches("-1?[49]")) {
      return "0" + bare;
    }
    Matcher under = UNDER.matcher(bare);
    return under.matches() ? span(0, Integer.parseInt(under.group(1)) - 1) : text;
  }

  private static String span(int first, int last) {
    return first == last ? Integer.toString(first) : first + "-" + last;
  }

  /** Parses a text from {@link #plain}, or returns empty if it is not an age. */
  public static Optional<AgeSpan> parse(String plain) {
    if (SINGLE.matcher(plain).matches()) {
      return Optional.of(AgeSpan.single(Integer.parseInt(plain)));
    }
    if (plain.matches("\\d{1,3}\\+")) {
      return Optional.of(AgeSpan.from(Integer.parseInt(plain.substring(0, plain.length() - 1))));
    }
    Matcher group = GROUP.matcher(plain);
    return group.matches() && Integer.parseInt(group.group(1)) < Integer.parseInt(group.group(2))
        ? Optional.of(
            new AgeSpan(Integer.parseInt(group.group(1)), Integer.parseInt(group.group(2))))
        : Optional.empty();
  }
}
