package popreg.register.spelling;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Swedish municipality's four digits, from its code, its name or both. */
public final class SwedishMunicipalities {
  /** The codes that ended when Skåne and Västra Götaland formed, and when Heby changed county. */
  private static final Set<String> FORMER_CODES =
      Set.of(
          ("1121 1137 1160 1162 1163 1165 1166 1167 1168 1180 1181 1182 1183 1504 1507 1521 1524"
                  + " 1527 1535 1552 1560 1561 1562 1563 1565 1566 1580 1581 1582 1583 1584 1585"
                  + " 1602 1603 1622 1623 1637 1643 1660 1661 1662 1663 1680 1681 1682 1683 1684"
                  + " 1685 1686 1917")
              .split(" "));

  private static final Map<String, String> NAMES = SwedishNames.byCode();
  private static final Map<String, String> CODES_BY_NAME = codesByName();

  private static final Pattern AS_A_NUMBER =
      Pattern.compile("([1-9]\\d{2,3})(\\.0+)?|[12][\\h,.]\\d{3}");

  /** The county and the municipality, perhaps apart, and then a parish's two digits or a DeSO. */
  private static final Pattern WITHIN_A_CODE =
      Pattern.compile("(?i)(?:SE-?|K-?)?(\\d\\d)[ .-]?(\\d\\d)(?:[ .-]?\\d\\d|[ABC]\\d{4}|,0+)?");

  private static final String CODE = "(?<code>\\d{3,6})";
  private static final String NAME = "(?<name>\\p{L}[\\p{L} .-]*?)";
  private static final Pattern CODE_FIRST =
      Pattern.compile("[(\\[]?" + CODE + "[)\\]]?[ :.,=_/-]*\\(?" + NAME + "\\)?");
  private static final Pattern NAME_FIRST =
      Pattern.compile(NAME + "[ :,_/-]*[(\\[]?" + CODE + "[)\\]]?");
  private static final Pattern KIND =
      Pattern.compile("^(city|municipality) of |^region | (kommun|stad|municipality|kn)$");

  private SwedishMunicipalities() {}

  /** A name without its accents is taken too, unless it is another's: Habo is not Håbo. */
  private static Map<String, String> codesByName() {
    Map<String, String> codes = new HashMap<>(Map.of("gothenburg", "1480", "malung", "2023"));
    NAMES.forEach(
        (code, name) -> {
          if (code.length() == 4) {
            codes.put(letters(name), code);
            codes.putIfAbsent(NormalText.key(name), code);
          }
        });
    codes.put("falu", "2080");
    return codes;
  }

  private static String letters(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
  }

  /** Whether a municipality has the code, or has had it since the reforms of the 1970s. */
  public static boolean isCode(String code) {
    return code.length() == 4 && (NAMES.containsKey(code) || FORMER_CODES.contains(code));
  }

  /** A code as it was before a spreadsheet took it for a number. */
  public static String withLostZero(String code) {
    if (code.length() == 4 || !AS_A_NUMBER.matcher(code).matches()) {
      return code;
    }
    String digits = code.replaceFirst("(?<=\\d{3})\\..*", "").replaceAll("\\D", "");
    return digits.length() == 3 ? "0" + digits : digits;
  }

  /** Finds a municipality's code by its name, also in a form such as "Stockholms stad". */
  public static Optional<String> named(String name) {
    String bare = letters(KIND.matcher(name.toLowerCase(Locale.ROOT)).replaceAll(""));
    return Stream.of(bare, bare.replaceFirst("s$", ""))
        .flatMap(each -> Stream.ofNullable(CODES_BY_NAME.get(each)))
        .findFirst();
  }

  /** A county's two digits, from its code, its name or both. */
  public static Optional<String> county(String text) {
    String code = text.replaceFirst("^(\\d\\d?)(?: .*)?$", "$1");
    String name = countyKey(text);
    return NAMES.entrySet().stream()
        .filter(county -> county.getKey().length() == 2)
        .filter(
            county ->
                county.getKey().equals(code.length() == 1 ? "0" + code : code)
                    || countyKey(county.getValue()).equals(name))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private static String countyKey(String name) {
    return NormalText.key(name).replaceFirst("s?(lan|county)$", "");
  }

  /** Text that is no municipality is kept as it is written, and is doubtful. */
  static CellValue read(String text) {
    if (isCode(text)) {
      return CellValue.of(text);
    }
    return coded(text)
        .or(() -> named(text))
        .map(CellValue::of)
        .or(() -> labelled(text))
        .orElseGet(() -> unknownCode(withLostZero(text), text));
  }

  private static CellValue unknownCode(String code, String written) {
    return CellValue.doubtful(
        code, written, "is no Swedish municipality; it is kept, and counts as one of its own");
  }

  private static Optional<String> coded(String text) {
    Matcher parts = WITHIN_A_CODE.matcher(text.matches("\\d{5}") ? "0" + text : withLostZero(text));
    return parts.matches()
        ? Optional.of(parts.group(1) + parts.group(2)).filter(SwedishMunicipalities::isCode)
        : Optional.empty();
  }

  /** The code decides. A parish's code comes with the parish's name, which says nothing here. */
  private static Optional<CellValue> labelled(String text) {
    return Stream.of(CODE_FIRST, NAME_FIRST)
        .map(pattern -> pattern.matcher(text))
        .filter(Matcher::matches)
        .findFirst()
        .flatMap(label -> ofLabel(text, label.group("code"), label.group("name")));
  }

  private static Optional<CellValue> ofLabel(String text, String digits, String name) {
    Optional<String> code = coded(digits);
    if (code.isEmpty()) {
      return digits.length() == 4 && text.startsWith(digits + " ")
          ? Optional.of(unknownCode(digits, text))
          : Optional.empty();
    }
    boolean agrees =
        digits.length() > 4 || FORMER_CODES.contains(digits) || named(name).equals(code);
    return code.map(
        found ->
            agrees
                ? CellValue.of(found)
                : CellValue.doubtful(
                    found, text, "has a name that is not its code's; it is read as " + found));
  }
}
