package popreg.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import popreg.language.Language;

/**
 * A finished table, which each format writes in its own way.
 *
 * @param subject what the table is of, whatever is selected from it
 * @param unit what a cell counts
 * @param values one for each combination of categories; the last dimension changes fastest. A whole
 *     number is a Long, a fraction is a BigDecimal, and null is a figure that does not exist.
 */
public record Cube(
    String name,
    String subject,
    String unit,
    String title,
    List<Dimension> dimensions,
    List<? extends @Nullable Number> values,
    List<String> notes,
    Labels labels) {

  /** What a dimension stands for. */
  public enum Role {
    TIME,
    PLACE,
    /** A last dimension that names several figures for each cell, in the place of one count. */
    CONTENTS,
    OTHER
  }

  /**
   * How a dimension's categories make a whole.
   *
   * @param code that of the category which stands for all of them, if there is one
   * @param ofEveryone whether they add up, and no one has been selected away
   */
  public record Total(@Nullable String code, boolean ofEveryone) {}

  /**
   * A variable with its categories.
   *
   * @param name what programs call it, and {@code label} what people do
   * @param units what each category is measured in, if they are kinds of figure; else empty
   */
  public record Dimension(
      Variable variable,
      String name,
      String label,
      Role role,
      List<Category> categories,
      Total total,
      Map<String, String> units) {
    public int size() {
      return categories.size();
    }

    public List<String> codes() {
      return categories.stream().map(Category::code).toList();
    }

    boolean hasNames() {
      return categories.stream().anyMatch(category -> !category.name().isEmpty());
    }
  }

  public Language language() {
    return labels.language();
  }

  /** What stands over a dimension's categories where people read them. */
  public String heading(Dimension dimension) {
    return language().readsCodes() ? dimension.name : dimension.label;
  }

  /** The categories of the value at this position, one from each dimension. */
  public List<Category> cell(int position) {
    Category[] categories = new Category[dimensions.size()];
    int rest = position;
    for (int i = categories.length - 1; i >= 0; i--) {
      Dimension dimension = dimensions.get(i);
      categories[i] = dimension.categories().get(rest % dimension.size());
      rest /= dimension.size();
    }
    return List.of(categories);
  }

  private Dimension last() {
    return dimensions.get(dimensions.size() - 1);
  }

  public boolean hasContents() {
    return last().role == Role.CONTENTS;
  }

  /** Whether the last of the contents is the rate of overcoverage. */
  public boolean hasRates() {
    return hasContents() && last().codes().contains(Variables.RATE);
  }

  /** Those that make the rows of the table as a list. */
  private List<Dimension> listed() {
    return dimensions.subList(0, dimensions.size() - (hasContents() ? 1 : 0));
  }

  /** The last columns of that list. */
  public List<String> figureNames() {
    return hasContents() ? last().codes() : List.of("count");
  }

  /**
   * The header of the table as a list: each variable's code, its name if it has names, and the
   * figures.
   */
  public List<String> header() {
    List<String> header = new ArrayList<>();
    listed().forEach(dimension -> header.add(dimension.name()));
    listed().stream()
        .filter(Dimension::hasNames)
        .forEach(dimension -> header.add(dimension.name() + "_name"));
    header.addAll(figureNames());
    return header;
  }

  /** Gives the action the texts and the figures of each row of that list. */
  public void forEachRow(BiConsumer<List<String>, List<? extends @Nullable Number>> action) {
    int[] named =
        IntStream.range(0, dimensions.size()).filter(i -> dimensions.get(i).hasNames()).toArray();
    int texts = listed().size();
    int figures = figureNames().size();
    for (int position = 0; position < values.size(); position += figures) {
      List<Category> cell = cell(position);
      List<String> row = new ArrayList<>();
      cell.subList(0, texts).forEach(category -> row.add(category.code()));
      for (int dimension : named) {
        row.add(cell.get(dimension).name());
      }
      action.accept(row, values.subList(position, position + figures));
    }
  }
}
