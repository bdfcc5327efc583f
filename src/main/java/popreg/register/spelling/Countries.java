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

  /** With Kosovo, and the withdrawn codes of states in which people alive today were born. */
  private static final Set<String> CODES =
      Stream.concat(
              Stream.of(Locale.getISOCountries()),
              Stream.of("XK SU YU CS DD AN BU ZR TP YD VD RH HV DY".split(" ")))
          .collect(Collectors.toUnmodifiableSet());

  /** From the surest, since a name may hold a comma or "and". */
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
  static Value read(String text) {
    return find(text).orElse(Value.of(text));
  }

  /** One citizenship or several, which then get semicolons between them. */
  static Value readSeveral(String text) {
    return find(text)
        .or(() -> BETWEEN_COUNTRIES.stream().flatMap(sign -> all(text, sign).stream()).findFirst())
        .orElse(Value.of(text));
  }

  private static Optional<Value> all(String text, Pattern between) {
    List<Optional<Value>> parts =
        between.splitAsStream(text).map(String::strip).map(Countries::find).toList();
    if (parts.isEmpty() || parts.contains(Optional.<Value>empty())) {
      return Optional.empty();
    }
    List<Value> found = parts.stream().flatMap(Optional::stream).toList();
    return Optional.of(
        new Value(
            found.stream().map(Value::text).collect(Collectors.joining(";")),
            found.stream().map(Value::doubt).filter(Objects::nonNull).findFirst().orElse(null)));
  }

  private static Optional<Value> find(String text) {
    if (CODES.contains(text)) {
      return Optional.of(Value.of(text));
    }
    String letters = text.replace(".", "");
    if (!letters.matches("[A-Za-z]{2}")) {
      return CountryNames.code(text).map(Value::of);
    }
    String code = ofTwoLetters(letters);
    return Optional.of(
        CODES.contains(code) || code.length() > 2
            ? Value.of(code)
            : Value.doubtful(
                code, text, "is no country's code; it is kept, and counts as outside Europe"));
  }
}
