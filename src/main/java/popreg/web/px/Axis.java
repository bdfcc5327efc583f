package popreg.web.px;

import java.time.YearMonth;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import popreg.demography.counts.Column;
import popreg.register.ReleaseCalendar;
import popreg.tables.Category;
import popreg.tables.Labels;
import popreg.tables.Query;
import popreg.tables.Variable;

/**
 * A table's variable as PxWeb presents it.
 *
 * @param ageGroups those of its code list, if it has one
 * @param omitted the code that a selection without the variable stands for; null if it must be
 *     selected
 */
record Axis(
    String id,
    String label,
    Variable variable,
    List<Integer> ageGroups,
    List<Category> categories,
    @Nullable String omitted) {
  static final String TIME = "Tid";
  static final String CONTENTS = "ContentsCode";
  static final String REGION = "region";

  /** All categories together. No code has a line break, so it is none of theirs. */
  static final String ALL = "\n";

  /** One of the engine's categories, with PxWeb's code and a name in words. */
  static Category presented(Variable variable, Category category, Labels labels) {
    String code = category.code();
    if (!category.name().isEmpty()) {
      return category;
    }
    if (variable.kind() == Variable.Kind.MONTH && !code.equals(variable.missing())) {
      return new Category(
          code.replace('-', 'M'),
          variable.column().equals(Column.RELEASE)
              ? code
                  + " "
                  + labels.code(variable.name(), ReleaseCalendar.status(YearMonth.parse(code)))
              : "");
    }
    String words = labels.words(variable, code);
    return new Category(code, words, labels.language().readsCodes() ? "" : words);
  }

  List<String> codes() {
    return categories.stream().map(Category::code).toList();
  }

  /** The dimension that the engine is asked for. */
  Query.Grouping grouping() {
    return new Query.Grouping(
        variable,
        ageGroups,
        variable.kind() == Variable.Kind.MONTH
            ? codes().stream().map(code -> code.replace('M', '-')).toList()
            : codes());
  }

  Axis only(Set<String> codes) {
    return new Axis(
        id,
        label,
        variable,
        ageGroups,
        categories.stream().filter(category -> codes.contains(category.code())).toList(),
        omitted);
  }
}
