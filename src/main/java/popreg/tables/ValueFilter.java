package popreg.tables;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import popreg.register.RefusedException;

/** One variable's part of {@code --where}: the values that are kept. */
final class ValueFilter {
  private static final Pattern RANGE =
      Pattern.compile("(\\d{1,6})(?:-(\\d{1,6})|(\\+))?|<(\\d{1,6})");
  private static final Pattern MONTH = Pattern.compile("\\d{4}-(0[1-9]|1[0-2])");
  private static final int MOST_LISTED = 12;

  private final Coding coding;
  private final Set<String> codes = new HashSet<>();
  private final List<IntPredicate> ranges = new ArrayList<>();

  /** Refuses a value that the variable cannot have: a typing error must not pass for no one. */
  ValueFilter(Coding coding, List<String> typed, Set<String> occurring, Labels labels) {
    this.coding = coding;
    Variable variable = coding.variable();
    List<Category> known =
        Stream.concat(
                coding.possible(), occurring.stream().flatMap(value -> coding.of(value).stream()))
            .map(category -> labels.worded(variable, category))
            .distinct()
            .toList();
    for (String text : typed) {
      if (variable.kind().isNumeric() && !text.equalsIgnoreCase(variable.missing())) {
        ranges.add(range(text));
      } else if (variable.kind() == Variable.Kind.MONTH && MONTH.matcher(text).matches()) {
        codes.add(text);
      } else {
        codes.add(find(text, known).code());
      }
    }
  }

  private IntPredicate range(String text) {
    Matcher parts = RANGE.matcher(text);
    if (parts.matches()) {
      boolean below = parts.group(4) != null;
      int least = below ? Integer.MIN_VALUE : Integer.parseInt(parts.group(1));
      int most =
          below
              ? Integer.parseInt(parts.group(4)) - 1
              : parts.group(3) != null
                  ? Integer.MAX_VALUE
                  : Integer.parseInt(requireNonNullElse(parts.group(2), parts.group(1)));
      if (least <= most) {
        return number -> number >= least && number <= most;
      }
    }
    throw new RefusedException(
        coding.variable().name() + " takes a number or a range, such as 7, 20-64 or 65+.");
  }

  /** The numbers at which the typed ranges begin, and those just after their ends. */
  static List<Integer> cuts(List<String> typed) {
    List<Integer> cuts = new ArrayList<>();
    typed.stream()
        .map(RANGE::matcher)
        .filter(Matcher::matches)
        .forEach(
            range -> {
              cuts.add(Integer.valueOf(requireNonNullElse(range.group(1), range.group(4))));
              if (range.group(1) != null && range.group(3) == null) {
                cuts.add(Integer.parseInt(requireNonNullElse(range.group(2), range.group(1))) + 1);
              }
            });
    return cuts;
  }

  private Category find(String text, List<Category> known) {
    List<Category> found = known.stream().filter(category -> category.code().equals(text)).toList();
    if (found.isEmpty()) {
      found =
          known.stream()
              .filter(
                  category ->
                      category.code().equalsIgnoreCase(text)
                          || category.label().equalsIgnoreCase(text))
              .toList();
    }
    if (found.size() == 1) {
      return found.get(0);
    }
    String name = coding.variable().name();
    if (!found.isEmpty()) {
      throw new RefusedException(
          "'"
              + text
              + "' names more than one "
              + name
              + ". Give one of the codes "
              + listed(found)
              + ".");
    }
    Optional<String> padded =
        known.stream().map(Category::code).filter(code -> code.equals("0" + text)).findFirst();
    String hint =
        padded
            .map(code -> " Did you mean " + code + "?")
            .orElseGet(
                () ->
                    TypedNames.suggestion(
                        text,
                        known.stream()
                            .flatMap(category -> Stream.of(category.code(), category.label()))
                            .toList()));
    throw new RefusedException(
        name
            + " has no value '"
            + text
            + "'."
            + hint
            + (known.size() <= MOST_LISTED
                ? " It takes " + listed(known) + "."
                : " --by " + name + " shows those that occur."));
  }

  private static String listed(List<Category> categories) {
    return categories.stream().map(Category::code).collect(Collectors.joining(", "));
  }

  /** Whether records with this value in the column are counted. */
  boolean keeps(String value) {
    if (!value.isEmpty() && coding.variable().kind().isNumeric()) {
      return ranges.stream().anyMatch(range -> range.test(Integer.parseInt(value)));
    }
    return coding.of(value).stream().anyMatch(category -> codes.contains(category.code()));
  }

  /** Whether a table that is split by the same variable shows the category. */
  boolean shows(Category category) {
    return coding.variable().kind().isNumeric() || codes.contains(category.code());
  }
}
