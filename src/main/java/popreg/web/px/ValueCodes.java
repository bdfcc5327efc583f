package popreg.web.px;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * PxWeb's ways to select a variable's values: codes, wildcards, TOP, BOTTOM, RANGE, FROM and TO.
 */
final class ValueCodes {
  private static final Pattern END =
      Pattern.compile("(?i)(TOP|BOTTOM)\\( *(\\d{1,6}) *(?:, *(\\d{1,6}) *)?\\)");
  private static final Pattern SPAN =
      Pattern.compile("(?i)RANGE\\(([^,]+),([^,]+)\\)|FROM\\((.+)\\)|TO\\((.+)\\)");

  /** As in PxWeb. It also bounds the work of matching. */
  private static final int MOST_STARS = 2;

  private static final int LONGEST = 500;

  private final Axis axis;
  private final List<String> codes;

  private ValueCodes(Axis axis) {
    this.axis = axis;
    codes = axis.codes();
  }

  /** The variable with only the values that are selected, in its own order. */
  static Axis select(Axis axis, List<String> expressions) {
    ValueCodes all = new ValueCodes(axis);
    Axis selected =
        axis.only(
            expressions.stream()
                .distinct()
                .flatMap(text -> all.matching(text).stream())
                .collect(Collectors.toSet()));
    if (selected.categories().isEmpty()) {
      throw Problem.badRequest(
          "The selection matches no value of " + axis.id() + ". The table's metadata lists them.");
    }
    return selected;
  }

  private List<String> matching(String text) {
    if (codes.contains(text)) {
      return List.of(text);
    }
    if (text.length() > LONGEST || text.chars().filter(c -> c == '*').count() > MOST_STARS) {
      throw Problem.badRequest(
          "A value of "
              + axis.id()
              + " may have "
              + LONGEST
              + " characters, and "
              + MOST_STARS
              + " stars.");
    }
    Matcher end = END.matcher(text);
    if (end.matches()) {
      // The top of time is its latest period.
      boolean last = end.group(1).equalsIgnoreCase("TOP") == axis.id().equals(Axis.TIME);
      return IntStream.range(0, codes.size())
          .mapToObj(i -> codes.get(last ? codes.size() - 1 - i : i))
          .skip(end.group(3) == null ? 0 : Long.parseLong(end.group(3)))
          .limit(Long.parseLong(end.group(2)))
          .toList();
    }
    Matcher span = SPAN.matcher(text);
    if (span.matches()) {
      int from =
          span.group(4) != null ? 0 : place(requireNonNullElse(span.group(1), span.group(3)));
      int to =
          span.group(3) != null
              ? codes.size() - 1
              : place(requireNonNullElse(span.group(2), span.group(4)));
      return codes.subList(from, Math.max(from, to + 1));
    }
    if (text.contains("*") || text.contains("?")) {
      String pattern =
          text.codePoints()
              .mapToObj(
                  c -> c == '*' ? ".*" : c == '?' ? "." : Pattern.quote(Character.toString(c)))
              .collect(Collectors.joining());
      return codes.stream()
          .filter(Pattern.compile(pattern, Pattern.CASE_INSENSITIVE).asMatchPredicate())
          .toList();
    }
    return List.of(codes.get(place(text)));
  }

  /**
   * A month may be written as elsewhere in popreg, and a plus sign that was not escaped has become
   * a space.
   */
  private int place(String text) {
    String code = text.strip();
    return Stream.of(code, code.replace('-', 'M'), code + "+")
        .flatMapToInt(
            spelled ->
                IntStream.range(0, codes.size())
                    .filter(i -> codes.get(i).equalsIgnoreCase(spelled)))
        .findFirst()
        .orElseThrow(
            () ->
                Problem.badRequest(
                    axis.id() + " has no value '" + code + "'. The table's metadata lists them."));
  }
}
