package popreg.web.px;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import popreg.language.Language;

/** A request's query parameters, whose names match in any letter case. */
public final class Parameters {
  /** A list's item: up to a comma that is outside brackets. */
  private static final Pattern ITEM = Pattern.compile("(?:\\[[^\\[\\]]*+\\]|\\([^()]*+\\)|[^,])++");

  private final Map<String, List<String>> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  public Parameters(Map<String, List<String>> given) {
    given.forEach(
        (name, texts) -> values.computeIfAbsent(name, unused -> new ArrayList<>()).addAll(texts));
  }

  public Optional<String> text(String name) {
    return values.getOrDefault(name, List.of()).stream()
        .filter(text -> !text.isBlank())
        .findFirst();
  }

  /** Of a parameter that is repeated, has commas, or both. */
  public List<String> list(String name) {
    return values.getOrDefault(name, List.of()).stream()
        .flatMap(text -> ITEM.matcher(text).results())
        .map(item -> item.group().strip().replaceFirst("^\\[(.*)\\]$", "$1"))
        .toList();
  }

  /** Of parameters such as {@code valueCodes[sex]}, by what stands in the brackets. */
  Map<String, List<String>> lists(String name) {
    Map<String, List<String>> lists = new LinkedHashMap<>();
    for (String key : values.keySet()) {
      if (key.regionMatches(true, 0, name, 0, name.length())) {
        if (!key.startsWith("[", name.length()) || !key.endsWith("]")) {
          throw Problem.badRequest("Write " + name + "[VARIABLE]=CODE,CODE.");
        }
        lists.put(key.substring(name.length() + 1, key.length() - 1), list(key));
      }
    }
    return lists;
  }

  public Optional<Integer> positive(String name) {
    return text(name)
        .map(
            text -> {
              if (!text.matches("0*[1-9]\\d{0,8}")) {
                throw Problem.badRequest(name + " must be a whole number from 1.");
              }
              return Integer.valueOf(text);
            });
  }

  public @Nullable LocalDate day(String name) {
    try {
      return text(name).map(LocalDate::parse).orElse(null);
    } catch (DateTimeParseException e) {
      throw Problem.badRequest(name + " must be a day, written as YYYY-MM-DD.");
    }
  }

  /** The language that is asked for. As in PxWeb, one that is not offered counts as none. */
  public Optional<Language> language() {
    return text("lang").flatMap(Language::of);
  }
}
