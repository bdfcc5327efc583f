package popreg.language;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.time.format.TextStyle;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ResourceBundle;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The texts of one language, and its way to write numbers and days. */
public final class Language {
  public static final String NO_FIGURE = "–";

  static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\d)}");
  private static final Pattern TAG = Pattern.compile("([a-z]{2})([-_].*)?");
  private static final Map<String, Language> LOADED = new ConcurrentHashMap<>();

  /** The language of the codes, of the stored notes and of the commands' messages. */
  public static final Language ENGLISH = of("en").orElseThrow();

  private final Locale locale;
  private final ResourceBundle texts;
  private final String thousands;

  private Language(String code) {
    locale = new Locale(code);
    texts =
        ResourceBundle.getBundle(
            "popreg.language.texts",
            locale,
            ResourceBundle.Control.getNoFallbackControl(ResourceBundle.Control.FORMAT_PROPERTIES));
    thousands = texts.getString("format.thousands");
  }

  /** The language of a tag such as {@code sv} or {@code sv-SE}, if it has a bundle. */
  public static Optional<Language> of(String tag) {
    Matcher parts = TAG.matcher(tag.strip().toLowerCase(Locale.ROOT));
    return !parts.matches()
        ? Optional.empty()
        : Optional.ofNullable(LOADED.computeIfAbsent(parts.group(1), Language::load));
  }

  private static @Nullable Language load(String code) {
    return Language.class.getResource("texts_" + code + ".properties") == null
        ? null
        : new Language(code);
  }

  /** Every language that has a bundle, by code. */
  public static List<Language> all() {
    return Found.ALL;
  }

  /** The search opens every jar, so it waits until someone asks. */
  private static final class Found {
    static final List<Language> ALL =
        Stream.of(Locale.getISOLanguages()).flatMap(code -> of(code).stream()).toList();
  }

  /** Its ISO 639 code. */
  public String code() {
    return locale.getLanguage();
  }

  /** Whether codes such as {@code moves_in} are words of this language, and so need no label. */
  public boolean readsCodes() {
    return code().equals("en");
  }

  public boolean has(String key) {
    return texts.containsKey(key);
  }

  /** The text with the values in its placeholders. It throws if the bundle lacks the key. */
  public String text(String key, Object... values) {
    boolean one = values.length > 0 && values[0].toString().equals("1") && has(key + ".one");
    String pattern = texts.getString(one ? key + ".one" : key);
    return values.length == 0
        ? pattern
        : PLACEHOLDER
            .matcher(pattern)
            .replaceAll(
                place ->
                    Matcher.quoteReplacement(values[Integer.parseInt(place.group(1))].toString()));
  }

  /** The same with a capital first letter. */
  public String heading(String key, Object... values) {
    return capitalised(text(key, values));
  }

  public String capitalised(String text) {
    return text.isEmpty() ? text : text.substring(0, 1).toUpperCase(locale) + text.substring(1);
  }

  /** The texts whose keys begin with one of the prefixes, with their placeholders. */
  public SortedMap<String, String> texts(String... prefixes) {
    SortedMap<String, String> found = new TreeMap<>();
    texts.keySet().stream()
        .filter(key -> Stream.of(prefixes).anyMatch(key::startsWith))
        .forEach(key -> found.put(key, texts.getString(key)));
    return found;
  }

  /** Sentences that {@link Notes} has made, in this language. */
  public String note(String english) {
    return readsCodes() ? english : Notes.translate(english, this);
  }

  /** With its thousands apart. A formatter would take a second for a large table. */
  public String count(long number) {
    StringBuilder digits = new StringBuilder().append(number);
    for (int place = digits.length() - 3; place > (number < 0 ? 1 : 0); place -= 3) {
      digits.insert(place, thousands);
    }
    return digits.toString();
  }

  /** The count that is nearest to the number. */
  public String whole(double number) {
    return count(Math.round(number));
  }

  public String signed(long number) {
    return sign(Long.signum(number)) + count(Math.abs(number));
  }

  private static String sign(double number) {
    return number > 0 ? "+" : number < 0 ? "−" : "";
  }

  /** A count, a rate with its own decimals, or a dash for none. */
  public String figure(@Nullable Number number) {
    return number == null
        ? NO_FIGURE
        : number instanceof BigDecimal rate
            ? rate.toPlainString().replace(".", text("format.decimal"))
            : count(number.longValue());
  }

  public String decimal(double number, int decimals) {
    return figure(BigDecimal.valueOf(number).setScale(decimals, RoundingMode.HALF_UP));
  }

  /** A change in per cent of what was before, with its sign and one decimal. */
  public String change(long before, long after) {
    double perCent = Math.round(1000.0 * (after - before) / before) / 10.0;
    return before == 0
        ? NO_FIGURE
        : text("format.per_cent", sign(perCent) + decimal(Math.abs(perCent), 1));
  }

  public String range(String low, String high) {
    return text("format.range", low, high);
  }

  public String day(LocalDate day) {
    return DateTimeFormatter.ofPattern(text("format.day"), locale).format(day);
  }

  public String month(YearMonth month) {
    return DateTimeFormatter.ofPattern(text("format.month"), locale).format(month);
  }

  /** The month's name without its year. */
  public String monthName(YearMonth month, TextStyle length) {
    return month.getMonth().getDisplayName(length, locale);
  }

  /** The name of the country with this ISO 3166 code, or the code if Java knows none. */
  public String country(String code) {
    return new Locale("", code).getDisplayCountry(locale);
  }

  @Override
  public String toString() {
    return code();
  }
}
