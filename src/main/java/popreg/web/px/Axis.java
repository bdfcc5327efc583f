package popreg.web.px;

import java.time.YearMonth;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.counts.Column;
import popreg.register.ReleaseCalendar;
import popreg.register.Sex;
import popreg.tables.Category;
import popreg.tables.Query;
import popreg.tables.Variable;
import popreg.tables.Words;

/**
 * A table's variable as PxWeb presents it.
 *
 * @param omitted the code that a selection without the variable stands for; null if it must be
 *     selected
 */
record Axis(
    String id,
    String label,
    Variable variable,
    List<Category> categories,
    @Nullable String omitted) {
  static final String TIME = "Tid";
  static final String CONTENTS = "ContentsCode";
  static final String REGION = "region";

  /** All categories together. No code has a line break, so it is none of theirs. */
  static final String ALL = "\n";

  /** One of the engine's categories, with PxWeb's code and a name in words. */
  static Category presented(Variable variable, Category category) {
    String code = category.code();
    if (!category.name().isEmpty()) {
      return category;
    }
    if (variable.kind() == Variable.Kind.MONTH) {
      return new Category(
          code.replace('-', 'M'),
          variable.column().equals(Column.RELEASE)
              ? code + " " + ReleaseCalendar.status(YearMonth.parse(code))
              : "");
    }
    if (variable.column().equals(Column.SEX)) {
      return new Category(
          code,
          Stream.of(Sex.values())
              .filter(sex -> sex.code().equals(code))
              .map(Words::people)
              .findAny()
              .orElse("both sexes"));
    }
    boolean worded = variable.column().equals(Column.GROUP) || variable.codes().contains(code);
    return worded ? new Category(code, code.replace('_', ' ').replace("+", ", ")) : category;
  }

  List<String> codes() {
    return categories.stream().map(Category::code).toList();
  }

  /** The dimension that the engine is asked for. */
  Query.Grouping grouping() {
    return new Query.Grouping(
        variable,
        List.of(),
        variable.kind() == Variable.Kind.MONTH
            ? codes().stream().map(code -> code.replace('M', '-')).toList()
            : codes());
  }

  Axis only(Set<String> codes) {
    return new Axis(
        id,
        label,
        variable,
        categories.stream().filter(category -> codes.contains(category.code())).toList(),
        omitted);
  }
}
