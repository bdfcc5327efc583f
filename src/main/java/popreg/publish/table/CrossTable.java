package popreg.publish.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A finished table.
 *
 * @param dimensions the year or the range of years comes first
 * @param values one for each combination of categories; the last dimension changes fastest. A count
 *     is a Long; a rate is a BigDecimal, or null if it is of no one.
 */
public record CrossTable(
    Table table,
    String title,
    List<Dimension> dimensions,
    List<? extends @Nullable Number> values,
    List<String> notes) {
  static final String YEAR = "year";

  /** What PxWeb calls the time variable. */
  public static final String TIME = "Tid";

  /**
   * A variable with its categories.
   *
   * @param total whether the last category is the total
   */
  public record Dimension(String name, boolean place, List<Category> categories, boolean total) {

    public int size() {
      return categories.size();
    }

    boolean isTime() {
      return name.equals(YEAR) || name.equals(TIME);
    }

    boolean hasNames() {
      return categories.stream().anyMatch(category -> !category.name().isEmpty());
    }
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

  public CrossTable withNotes(List<String> first) {
    return new CrossTable(
        table, title, dimensions, values, Stream.concat(first.stream(), notes.stream()).toList());
  }

  /** Whether the last dimension names several figures for each cell, in the place of one count. */
  boolean hasContents() {
    return table.contents().isPresent();
  }

  /** Those that make the rows of the table as a list. */
  private List<Dimension> listed() {
    return dimensions.subList(0, dimensions.size() - (hasContents() ? 1 : 0));
  }

  private List<String> figureNames() {
    return table.contents().map(Variable::codes).orElse(List.of("count"));
  }

  /**
   * The header of the table as a list: each variable's code, its name if it has names, and the
   * figures.
   */
  List<String> header() {
    List<String> header = new ArrayList<>();
    listed().forEach(dimension -> header.add(dimension.name()));
    listed().stream()
        .filter(Dimension::hasNames)
        .forEach(dimension -> header.add(dimension.name() + "_name"));
    header.addAll(figureNames());
    return header;
  }

  /** Gives the action the texts and the figures of each row of that list. */
  void forEachRow(BiConsumer<List<String>, List<? extends @Nullable Number>> action) {
    int[] named =
        IntStream.range(0, dimensions.size()).filter(i -> dimensions.get(i).hasNames()).toArray();
    int texts = listed().size();
    int figures = figureNames().size();
    for (int position = 0; position < values.size(); position += figures) {
      List<Category> cell = cell(position);
      action.accept(
          Stream.concat(
                  cell.stream().limit(texts).map(Category::code),
                  IntStream.of(named).mapToObj(i -> cell.get(i).name()))
              .toList(),
          values.subList(position, position + figures));
    }
  }
}
