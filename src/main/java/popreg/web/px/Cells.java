package popreg.web.px;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.disclosure.Disclosure;
import popreg.publish.table.Category;
import popreg.publish.table.CrossTable;
import popreg.publish.table.Table;
import popreg.register.figures.Tally;

/**
 * Gathers the selected cells of a table. Codes are given for each of the table's variables in its
 * own order, and those that are not selected are passed over.
 */
final class Cells {
  private static final int MOST_NOTES = 50;

  private final Selection selection;
  private final Disclosure disclosure;
  private final List<String> ids;

  /** For each of the table's variables, how far each selected code moves a cell's position. */
  private final List<Map<String, Integer>> steps = new ArrayList<>();

  private final @Nullable Tally[] tallies;
  private final @Nullable Double[] amounts;
  private final Set<String> notes = new LinkedHashSet<>();
  private Predicate<UnaryOperator<String>> counted = cell -> false;

  Cells(Selection selection, Disclosure disclosure) {
    this.selection = selection;
    this.disclosure = disclosure;
    tallies = new Tally[selection.size()];
    amounts = new Double[tallies.length];
    ids = selection.cube().axes().stream().map(Axis::id).toList();
    selection
        .cube()
        .axes()
        .forEach(axis -> steps.add(Map.of(requireNonNullElse(axis.omitted(), Axis.ALL), 0)));
    int stride = tallies.length;
    for (Axis axis : selection.axes()) {
      stride /= axis.categories().size();
      Map<String, Integer> own = new LinkedHashMap<>();
      for (String code : axis.codes()) {
        own.put(code, own.size() * stride);
      }
      steps.set(ids.indexOf(axis.id()), own);
    }
  }

  /** The variable's selected codes, or the one that stands for leaving it out. */
  Set<String> chosen(String axis) {
    return steps.get(ids.indexOf(axis)).keySet();
  }

  /**
   * Says which cells are counts, and so zero if no one is in them. The others are then missing. The
   * test is given each variable's code.
   */
  void countsWhere(Predicate<UnaryOperator<String>> test) {
    counted = test;
  }

  /** Adds records to each cell that has one of these codes for every variable. */
  void add(List<List<String>> codes, Tally tally) {
    forEach(
        codes,
        0,
        0,
        position ->
            tallies[position] = tally.plus(requireNonNullElse(tallies[position], Tally.ZERO)));
  }

  /**
   * The same for a figure that is no count of records, or that has been through disclosure control.
   */
  void add(List<String> codes, double amount) {
    forEach(
        codes.stream().map(List::of).toList(),
        0,
        0,
        position -> amounts[position] = amount + requireNonNullElse(amounts[position], 0.0));
  }

  private void forEach(List<List<String>> codes, int axis, int position, IntConsumer action) {
    if (axis == steps.size()) {
      action.accept(position);
      return;
    }
    Map<String, Integer> own = steps.get(axis);
    for (String code : own.containsKey(Axis.ALL) ? List.of(Axis.ALL) : codes.get(axis)) {
      Integer step = own.get(code);
      if (step != null) {
        forEach(codes, axis + 1, position + step, action);
      }
    }
  }

  /** Something to bear in mind about some of the selected cells. */
  void note(String about, String text) {
    if (!text.isEmpty()) {
      notes.add(
          notes.size() < MOST_NOTES
              ? about + ": " + text
              : "There are more notes. Select fewer cells to see them.");
    }
  }

  /** Reads the table. Each count is summed exactly, and only then disclosed. */
  CrossTable read() {
    Cube cube = selection.cube();
    cube.reader().accept(this);
    List<@Nullable Number> values = new ArrayList<>();
    List<String> placed = selection.axes().stream().map(Axis::id).toList();
    String units =
        chosen(Axis.CONTENTS).stream()
            .map(code -> cube.content(code).unit())
            .distinct()
            .collect(Collectors.joining("; "));
    CrossTable table =
        new CrossTable(
            new Table(cube.id(), null, cube.title(), units, List.of()),
            cube.title(),
            selection.axes().stream()
                .map(
                    axis ->
                        new CrossTable.Dimension(
                            axis.id(), axis.id().equals(Axis.REGION), axis.categories(), false))
                .toList(),
            values,
            Stream.concat(cube.notes().stream(), notes.stream()).toList());
    for (int position = 0; position < tallies.length; position++) {
      List<Category> cell = table.cell(position);
      UnaryOperator<String> code =
          id -> placed.contains(id) ? cell.get(placed.indexOf(id)).code() : Axis.ALL;
      Double amount = amounts[position];
      if (amount != null && Double.isFinite(amount)) {
        BigDecimal rounded =
            BigDecimal.valueOf(amount)
                .setScale(cube.content(code.apply(Axis.CONTENTS)).decimals(), RoundingMode.HALF_UP)
                .stripTrailingZeros();
        values.add(rounded.scale() > 0 ? rounded : (Number) rounded.longValue());
      } else {
        values.add(
            counted.test(code)
                ? disclosure.count(requireNonNullElse(tallies[position], Tally.ZERO))
                : null);
      }
    }
    return table;
  }
}
