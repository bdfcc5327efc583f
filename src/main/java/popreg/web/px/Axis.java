package popreg.web.px;

import java.time.YearMonth;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.publish.Words;
import popreg.publish.table.Category;
import popreg.publish.table.CrossTable;
import popreg.register.Coded;
import popreg.register.Sex;

/**
 * A variable of a table.
 *
 * @param omitted the code that a selection without the variable stands for; null if it must be
 *     selected
 * @param usual the codes of the default selection; empty to leave the variable out
 */
record Axis(
    String id,
    String label,
    List<Category> categories,
    @Nullable String omitted,
    List<String> usual) {
  static final String TIME = CrossTable.TIME;
  static final String CONTENTS = "ContentsCode";
  static final String REGION = "region";

  /** All categories together. No code has a line break, so it is none of theirs. */
  static final String ALL = "\n";

  static final Axis SEX =
      summed(
          "sex", Stream.of(Sex.values()).map(sex -> new Category(sex.code(), Words.people(sex))));

  /** One that is summed over when it is left out. */
  static Axis summed(String id, Stream<Category> categories) {
    return new Axis(id, id.replace('_', ' '), categories.toList(), ALL, List.of());
  }

  static Axis summed(String id, Coded... codes) {
    return summed(id, Stream.of(codes).map(Axis::worded));
  }

  static Category worded(Coded code) {
    return new Category(code.code(), code.code().replace('_', ' '));
  }

  /** Single numbers, of which the last holds all above it. */
  static Axis numbers(String id, int first, int open) {
    return summed(
        id,
        IntStream.rangeClosed(first, open).mapToObj(number -> Category.of(number(number, open))));
  }

  static String number(int number, int open) {
    return number >= open ? open + "+" : Integer.toString(number);
  }

  /** The latest period is the usual one. */
  static Axis time(String label, List<?> periods) {
    List<String> codes =
        periods.stream()
            .map(period -> period instanceof YearMonth month ? month(month) : period.toString())
            .toList();
    return new Axis(
        TIME,
        label,
        codes.stream().map(Category::of).toList(),
        null,
        codes.subList(codes.size() - 1, codes.size()));
  }

  static String month(YearMonth month) {
    return month.toString().replace('-', 'M');
  }

  static YearMonth month(String code) {
    return YearMonth.parse(code.replace('M', '-'));
  }

  List<String> codes() {
    return categories.stream().map(Category::code).toList();
  }

  Axis usually(List<String> codes) {
    return new Axis(id, label, categories, omitted, codes);
  }

  Axis shown() {
    return usually(codes());
  }

  /** For figures that cannot be summed. */
  Axis needed() {
    return new Axis(id, label, categories, null, codes());
  }

  Axis omittedAs(String code) {
    return new Axis(id, label, categories, code, usual);
  }

  Axis only(Set<String> codes) {
    return new Axis(
        id,
        label,
        categories.stream().filter(category -> codes.contains(category.code())).toList(),
        omitted,
        usual);
  }
}
