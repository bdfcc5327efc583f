package popreg.register;

import java.text.Normalizer;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A Swedish personal identity number, or a coordination number, whose day is the day of birth plus
 * 60.
 *
 * @param digits all twelve
 */
public record IdentityNumber(String digits) {
  private static final Pattern SPELLING =
      Pattern.compile("(18|19|20)?(\\d{6})(?: ?([-‐‑–−+]) ?)?(\\d{4})(?:\\.0+)?");
  private static final Pattern RESEMBLANCE =
      Pattern.compile("(18|19|20)?\\d\\d(0[1-9]|1[0-2])[0-36-9]\\d[-–+ ]?\\d{4}");
  private static final Pattern RUINED = Pattern.compile("\\d([.,]\\d+)?[eE]\\+\\d{1,2}");
  private static final Pattern ROUNDED = Pattern.compile("(18|19|20)\\d{4}0{6}");
  private static final Pattern GROUPED = Pattern.compile("\\d{1,3}([\\h,.]\\d{3}){3}");
  private static final List<String> CENTURIES = List.of("18", "19", "20");
  private static final int COORDINATION_DAYS = 60;
  private static final int CENTURY = 100;

  /** The text's parts, if its check digit is right. */
  private record Spelled(@Nullable String century, String ten, boolean plus) {
    static Optional<Spelled> of(String text) {
      return startsLikeANumber(text)
          ? parts(text)
              .filter(spelled -> !spelled.ten.startsWith("000", 6) && passesLuhn(spelled.ten))
          : Optional.empty();
    }

    /** Most numbers come as twelve digits, and are spared the pattern. */
    private static Optional<Spelled> parts(String text) {
      if (text.length() == 12 && isDigits(text) && CENTURIES.contains(text.substring(0, 2))) {
        return Optional.of(new Spelled(text.substring(0, 2), text.substring(2), false));
      }
      Matcher parts = SPELLING.matcher(tidied(text));
      return parts.matches()
          ? Optional.of(
              new Spelled(
                  parts.group(1), parts.group(2) + parts.group(4), "+".equals(parts.group(3))))
          : Optional.empty();
    }

    /** The number in its own century, or if it has none, in the last that is not after the year. */
    Optional<IdentityNumber> upTo(int year) {
      int born = year - Math.floorMod(year - Integer.parseInt(ten, 0, 2, 10), CENTURY);
      return Optional.of(
              new IdentityNumber(
                  (century == null ? Integer.toString(born / CENTURY) : century) + ten))
          .filter(IdentityNumber::isPossible);
    }
  }

  private static boolean startsLikeANumber(String text) {
    return text.length() >= 10 && Character.isDigit(text.charAt(0));
  }

  private static boolean isDigits(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return true;
  }

  /** Removes a spreadsheet's thousands separators, and makes full-width digits plain. */
  private static String tidied(String text) {
    String plain = text.charAt(0) < 0x80 ? text : Normalizer.normalize(text, Normalizer.Form.NFKC);
    return plain.length() > 12 && GROUPED.matcher(plain).matches()
        ? plain.replaceAll("\\D", "")
        : plain;
  }

  private static boolean passesLuhn(String ten) {
    int sum = 0;
    for (int i = 0; i < ten.length(); i++) {
      int weighted = (ten.charAt(i) - '0') * (2 - i % 2);
      sum += weighted / 10 + weighted % 10;
    }
    return sum % 10 == 0;
  }

  /**
   * The number of someone who was born by one day, as it was spelled on another. Ten digits are in
   * the last century that allows that; a plus sign marks someone of 100 or more, or somewhat less
   * if the file was made later than its rows say.
   */
  public static Optional<IdentityNumber> of(String text, LocalDate bornBy, LocalDate spelledOn) {
    return Spelled.of(text)
        .flatMap(
            spelled -> {
              if (spelled.plus()) {
                return spelled.upTo(spelledOn.getYear() - CENTURY / 2);
              }
              Optional<IdentityNumber> latest = spelled.upTo(bornBy.getYear());
              return latest.flatMap(IdentityNumber::birthDate).filter(bornBy::isBefore).isPresent()
                  ? spelled.upTo(bornBy.getYear() - 1)
                  : latest;
            });
  }

  /** The number of someone who was born within fifty years of this one, whatever its sign says. */
  public static Optional<IdentityNumber> near(String text, int birthYear) {
    return Spelled.of(text).flatMap(spelled -> spelled.upTo(birthYear + CENTURY / 2));
  }

  /** Each number that the text can stand for when no date is at hand, youngest first. */
  public static List<IdentityNumber> readings(String text) {
    Spelled spelled = Spelled.of(text).orElse(null);
    if (spelled == null) {
      return List.of();
    }
    Set<IdentityNumber> readings = new LinkedHashSet<>();
    for (int year = spelled.plus() ? 1999 : 2099; year >= 1899; year -= CENTURY) {
      spelled.upTo(year).ifPresent(readings::add);
    }
    return List.copyOf(readings);
  }

  /**
   * The text with the leading zeros that a spreadsheet may have dropped, if that makes it a number.
   */
  public static Optional<String> withLostZeros(String text) {
    return text.length() < 7 || text.length() > 9 || !Character.isDigit(text.charAt(0))
        ? Optional.empty()
        : Optional.of("0".repeat(10 - text.length()) + text)
            .filter(whole -> whole.matches("\\d+") && !readings(whole).isEmpty());
  }

  /** Whether it has a number's form and is none, which is most likely a typing error. */
  public static boolean isMisspelled(String text) {
    return startsLikeANumber(text)
        && RESEMBLANCE.matcher(text).matches()
        && readings(text).isEmpty();
  }

  /** Whether a spreadsheet has written an id with an exponent. */
  static boolean hasExponent(String text) {
    return text.indexOf('+') > 0 && RUINED.matcher(text).matches();
  }

  /** Whether that has then been written out again, with zeros for the digits that were lost. */
  static boolean isRounded(String text) {
    return text.endsWith("000000") && ROUNDED.matcher(text).matches();
  }

  private int part(int from, int to) {
    return Integer.parseInt(digits, from, to, 10);
  }

  public boolean isCoordinationNumber() {
    return part(6, 8) >= COORDINATION_DAYS;
  }

  /** A coordination number may have month 0, day 60, or a day that its month lacks. */
  private boolean isPossible() {
    return isCoordinationNumber()
        ? part(4, 6) <= 12 && part(6, 8) <= COORDINATION_DAYS + 31
        : birthDate().isPresent();
  }

  /** The birth date in the number, or empty if the number holds no whole date. */
  public Optional<LocalDate> birthDate() {
    int month = part(4, 6);
    int day = part(6, 8) % COORDINATION_DAYS;
    return month >= 1 && month <= 12 && YearMonth.of(part(0, 4), month).isValidDay(day)
        ? Optional.of(LocalDate.of(part(0, 4), month, day))
        : Optional.empty();
  }

  public int birthYear() {
    return part(0, 4);
  }

  /** The last digit but one is odd for men. */
  public Sex sex() {
    return part(10, 11) % 2 == 1 ? Sex.M : Sex.F;
  }
}
