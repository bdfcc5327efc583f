package popreg.publish.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A finished table.
 *
 * @param dimensions the year or the range of years comes first
 * @param values one for each combination of categories; the last dimension changes fastest
 */
public record CrossTable(
    Table table, String title, List<Dimension> dimensions, List<Long> values, List<String> notes) {
  static final String YEAR = "year";

  /**
   * A variable with its categories.
   *
   * @param total whether the last category is the total
   */
  public record Dimension(String name, boolean place, List<Category> categories, boolean total) {

    public int size() {
      return categories.size();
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

  /**
   * The header of the table as a list: each variable's code, its name if it has names, and the
   * count.
   */
  List<String> header() {
    List<String> header = new ArrayList<>();
    dimensions.forEach(dimension -> header.add(dimension.name()));
    dimensions.stream()
        .filter(Dimension::hasNames)
        .forEach(dimension -> header.add(dimension.name() + "_name"));
    header.add("count");
    return header;
  }

  /** Gives the action the texts and the count of each row of that list. */
  void forEachRow(ObjLongConsumer<List<String>> action) {
    int[] named =
        IntStream.range(0, dimensions.size()).filter(i -> dimensions.get(i).hasNames()).toArray();
    for (int position = 0; position < values.size(); position++) {
      List<Category> cell = cell(position);
      action.accept(
          Stream.concat(
                  cell.stream().map(Category::code),
                  IntStream.of(named).mapToObj(i -> cell.get(i).name()))
              .toList(),
          values.get(position));
    }
  }
}
