package popreg.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import popreg.tables.Category;
import popreg.tables.Cube;

/** A table for people to read. */
public final class TextTable {
  /** A last variable with no more categories than this goes across the page. */
  private static final int MOST_COLUMNS = 8;

  private TextTable() {}

  static List<String> lines(Cube table) {
    List<String> lines = new ArrayList<>(List.of(table.title(), ""));
    lines.addAll(body(table));
    lines.add("");
    lines.addAll(table.notes());
    return lines;
  }

  /** The rows and their header, without the title and the notes. */
  public static List<String> body(Cube table) {
    List<Cube.Dimension> dimensions = table.dimensions();
    // A single period is in the title.
    int first =
        dimensions.get(0).size() == 1 && dimensions.size() > (table.hasContents() ? 2 : 1) ? 1 : 0;
    Cube.Dimension last = dimensions.get(dimensions.size() - 1);
    boolean across = dimensions.size() - first > 1 && last.size() <= MOST_COLUMNS;
    int end = dimensions.size() - (across ? 1 : 0);
    int width = across ? last.size() : 1;
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        Stream.concat(
                dimensions.subList(first, end).stream().map(table::heading),
                across
                    ? last.categories().stream().map(Category::codeAndName)
                    : Stream.of(table.unit()))
            .toList());
    for (int position = 0; position < table.values().size(); position += width) {
      List<String> row = new ArrayList<>();
      table.cell(position).subList(first, end).forEach(category -> row.add(category.codeAndName()));
      table
          .values()
          .subList(position, position + width)
          .forEach(value -> row.add(table.language().figure(value)));
      rows.add(row);
    }
    return aligned(rows, end - first);
  }

  /**
   * Lines in which the first columns stand to the left, and the figures after them to the right.
   */
  public static List<String> aligned(List<List<String>> rows, int textColumns) {
    int[] widths = new int[rows.get(0).size()];
    rows.forEach(row -> Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length())));
    return rows.stream().map(row -> line(row, widths, textColumns)).toList();
  }

  private static String line(List<String> row, int[] widths, int textColumns) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < widths.length; i++) {
      String padding = " ".repeat(widths[i] - row.get(i).length());
      line.append(i < textColumns ? row.get(i) : padding)
          .append(i < textColumns ? padding : row.get(i))
          .append("  ");
    }
    return line.toString().stripTrailing();
  }
}
