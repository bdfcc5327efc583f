package popreg.register.spelling;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A country's ISO 3166 code, from any usual code or name. */
final class Countries {
  /** Eurostat's two codes, and the Tax Agency's for no citizenship. */
  private static final Map<String, String> OTHER_CODES =
      Map.of("UK", "GB", "EL", "GR", "XS", "stateless");

  /** The country codes, with Kosovo and former states in which living people were born. */
  private static final Set<String> CODES =
      Stream.concat(
              Stream.of(Locale.getISOCountries()),
              Stream.of("XK SU YU CS DD AN BU ZR TP YD VD RH HV DY".split(" ")))
          .collect(Collectors.toUnmodifiableSet());

  /** The separators of countries, surest first, since a name may hold a comma or "and". */
  private static final List<Pattern> BETWEEN_COUNTRIES =
      Stream.of("[;|/+]", "[;|/+,]", "[;|/+,&]| och | and ", "[\\s;|/+,]+")
          .map(Pattern::compile)
          .toList();

  private Countries() {}

  static String ofTwoLetters(String text) {
    String code = text.toUpperCase(Locale.ROOT);
    return OTHER_CODES.getOrDefault(code, code);
  }

  /** Text that is no country is left as it is, for the row to be rejected. */
  static CellValue read(String text) {
    return find(text).orElse(CellValue.of(text));
  }

  /** One citizenship or several, which then get semicolons between them. */
  static CellValue readSeveral(String text) {
    return find(text)
        .or(() -> BETWEEN_COUNTRIES.stream().flatMap(sign -> all(text, sign).stream()).findFirst())
        .orElse(CellValue.of(text));
  }

  private static Optional<CellValue> all(String text, Pattern between) {
    List<Optional<CellValue>> parts =
        between.splitAsStream(text).map(String::strip).map(Countries::find).toList();
    if (parts.isEmpty() || parts.contains(Optional.<CellValue>empty())) {
      return Optional.empty();
    }
    List<CellValue> found = parts.stream().flatMap(Optional::stream).toList();
    return Optional.of(
        new CellValue(
            found.stream().map(CellValue::text).collect(Collectors.joining(";")),
            found.stream()
                .map(CellValue::doubt)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null)));
  }

  private static Optional<CellValue> find(String text) {
    if (CODES.contains(text)) {
      return Optional.of(CellValue.of(text));
    }
    String letters = text.replace(".", "");
    if (!letters.matches("[A-Za-z]{2}")) {
      return CountryNames.code(text).map(CellValue::of);
    }
    String code = ofTwoLetters(letters);
    return Optional.of(
        CODES.contains(code) || code.length() > 2
            ? CellValue.of(code)
            : CellValue.doubtful(
                code, text, "is no country's code; it is kept, and counts as outside Europe"));
  }
}
