package popreg.intake.values;

import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import popreg.register.BadValueException;
import popreg.register.Coded;
import popreg.register.FieldValues;
import popreg.register.spelling.CellValue;

/** The usual spellings of a number, in every kind of table. */
public final class NumberParser {
  /** Matches a number such as 12,000 or 12.000, which can be twelve or twelve thousand. */
  private static final Pattern AMBIGUOUS = Pattern.compile("-?[1-9]\\d{0,2}[.,]\\d{3}");

  private static final String EXPONENT = "([eE][+-]?\\d+)?";
  private static final Pattern WITH_POINT =
      Pattern.compile(
          "-?(\\d+|[1-9]\\d{0,2}(,\\d{3})+|[1-9]\\d{0,2}( \\d{3})+|(?=\\.\\d))(\\.\\d*)?"
              + EXPONENT);
  private static final Pattern WITH_COMMA =
      Pattern.compile(
          "-?(\\d+|[1-9]\\d{0,2}(\\.\\d{3})+|[1-9]\\d{0,2}( \\d{3})+|(?=,\\d))(,\\d+)?" + EXPONENT);
  private static final Pattern PLAIN =
      Pattern.compile("-?(\\d{1,15}\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,2})?");

  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)^(kr\\.?|sek) ?|^\\+| ?(kr\\.?|kronor|sek|:-|km2|hp|st|personer|persons)$");
  private static final Pattern ACCOUNTANTS_MINUS =
      Pattern.compile("^\\((\\d.*)\\)$|^(\\d.*\\d|\\d) ?-$");
  private static final Pattern SHARE = Pattern.compile("(.+?) ?([%‰])");

  /** The columns that never reach a thousand, so a lone separator in them is the decimal sign. */
  private static final Set<String> SMALL =
      Set.of("death_risk", "fertility", "emigration_rate", "a0", "credits");

  private static final int LONGEST = 60;

  /** A double holds every whole number of so many digits. */
  private static final int EXACT_DIGITS = 15;

  /** As long as any value may be. With more digits a number could be infinite, and slow to read. */
  private static final int LONGEST_PLAIN = 200;

  /** What the numbers of one column show about the file's decimal sign. */
  public static final class Evidence {
    /** Fewer could be slips of the hand. */
    private static final int FEWEST_GROUPED = 3;

    private final Set<DecimalSign> proven = EnumSet.noneOf(DecimalSign.class);
    private final Set<DecimalSign> ifGrouped = EnumSet.noneOf(DecimalSign.class);
    private long ambiguous;
    private boolean endsInZero;
    private boolean bareHundreds;
    private boolean bareThousands;

    public void add(String text) {
      String tidy = text.length() > LONGEST ? "" : tidied(text);
      provenBy(tidy).ifPresent(proven::add);
      if (AMBIGUOUS.matcher(tidy).matches()) {
        ambiguous++;
        endsInZero |= tidy.endsWith("0");
        ifGrouped.add(tidy.contains(".") ? DecimalSign.COMMA : DecimalSign.POINT);
      } else if (tidy.matches("-?[1-9]\\d*")) {
        bareHundreds |= tidy.length() <= 3;
        bareThousands |= tidy.replace("-", "").length() > 3;
      }
    }

    /**
     * A program that writes three decimals would write 977 as 977.000, and one that drops their
     * zeros would never write 15.450. So a column with both has thousands.
     */
    public Set<DecimalSign> signs() {
      boolean grouped = ambiguous >= FEWEST_GROUPED && endsInZero && bareHundreds && !bareThousands;
      return proven.isEmpty() && grouped ? ifGrouped : proven;
    }
  }

  private NumberParser() {}

  /**
   * A number that a workbook or JSON holds as such. A fourth decimal keeps it from looking like
   * thousands.
   */
  public static String ofTyped(BigDecimal number) {
    BigDecimal shortest = number.stripTrailingZeros();
    if (Math.abs((long) shortest.scale()) > LONGEST) {
      return shortest.toString();
    }
    String text = shortest.toPlainString();
    return AMBIGUOUS.matcher(text).matches() ? text + "0" : text;
  }

  private static String tidied(String text) {
    String bare = UNIT.matcher(text.replace('\'', ' ').replace('’', ' ')).replaceAll("");
    return ACCOUNTANTS_MINUS.matcher(bare).replaceFirst("-$1$2");
  }

  private static Optional<DecimalSign> provenBy(String tidy) {
    boolean point = WITH_POINT.matcher(tidy).matches();
    return point == WITH_COMMA.matcher(tidy).matches()
        ? Optional.empty()
        : Optional.of(point ? DecimalSign.POINT : DecimalSign.COMMA);
  }

  /** Whether the text is a number in some spelling. */
  public static boolean isNumber(String text) {
    if (text.isEmpty() || text.length() > LONGEST) {
      return false;
    }
    String tidy = isDigits(text) ? text : tidied(text);
    return WITH_POINT.matcher(tidy).matches() || WITH_COMMA.matcher(tidy).matches();
  }

  public static boolean isDigits(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return true;
  }

  /**
   * The text with a decimal point and nothing between the thousands; unchanged if it is no number.
   * The file's sign is asked for only if it matters.
   */
  public static CellValue read(String column, String text, Supplier<Optional<DecimalSign>> ofFile) {
    if (text.length() > LONGEST || isDigits(text)) {
      return CellValue.of(text);
    }
    Matcher share = SHARE.matcher(text);
    if (SMALL.contains(column) && share.matches()) {
      String number = read(column, share.group(1), ofFile).text();
      return CellValue.of(
          parse(number).isEmpty()
              ? text
              : new BigDecimal(number)
                  .movePointLeft(share.group(2).equals("%") ? 2 : 3)
                  .toPlainString());
    }
    String tidy = tidied(text);
    if (AMBIGUOUS.matcher(tidy).matches()) {
      return SMALL.contains(column)
          ? CellValue.of(tidy.replace(',', '.'))
          : ambiguous(column, tidy, ofFile.get());
    }
    if (provenBy(tidy).equals(Optional.of(DecimalSign.COMMA))) {
      return CellValue.of(tidy.replaceAll("[. ]", "").replace(',', '.'));
    }
    return CellValue.of(WITH_POINT.matcher(tidy).matches() ? tidy.replaceAll("[, ]", "") : text);
  }

  private static CellValue ambiguous(String column, String tidy, Optional<DecimalSign> sign) {
    DecimalSign own = tidy.contains(",") ? DecimalSign.COMMA : DecimalSign.POINT;
    if (sign.isPresent()) {
      return CellValue.of(sign.get() == own ? tidy.replace(',', '.') : tidy.replaceAll("[.,]", ""));
    }
    // Areas are usually given to three decimals, and count no one.
    if (column.equals("area") && own == DecimalSign.POINT) {
      return new CellValue(
          tidy,
          "has points before three digits, which are read as decimal; give --decimal-sign comma if they separate thousands");
    }
    throw new BadValueException(
        column
            + " has a "
            + own.code()
            + " that may separate thousands or decimals, and the file does not show which;"
            + " write it without the "
            + own.code()
            + " or with two decimals, or give --decimal-sign");
  }

  /** Reads a number, or returns null if the cell is empty. */
  public static <F extends Coded> @Nullable Double number(FieldValues<F> values, F column) {
    String text = values.text(column);
    return text == null
        ? null
        : parse(text)
            .orElseThrow(
                () -> BadValueException.of(column.code(), text, "a number; write it like 12345.5"));
  }

  /** Reads a whole number, or returns null if the cell is empty. */
  public static <F extends Coded> @Nullable Integer whole(
      FieldValues<F> values, F column, int least, int most) {
    String text = values.text(column);
    if (text == null) {
      return null;
    }
    double number = parse(text).orElse(Double.NaN);
    if (number != Math.rint(number) || number < least || number > most) {
      throw BadValueException.of(
          column.code(), text, "a whole number from " + least + " to " + most);
    }
    return (int) number;
  }

  /** Parses a text from {@link #read}, or returns empty if it is not a number. */
  public static OptionalDouble parse(String plain) {
    // Most facts are whole numbers, and there are tens of millions of them.
    if (!plain.isEmpty() && plain.length() <= EXACT_DIGITS && isDigits(plain)) {
      return OptionalDouble.of((double) Long.parseLong(plain));
    }
    return plain.length() <= LONGEST_PLAIN && PLAIN.matcher(plain).matches()
        ? OptionalDouble.of(Double.parseDouble(plain))
        : OptionalDouble.empty();
  }
}
