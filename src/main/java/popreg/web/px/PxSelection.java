package popreg.web.px;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Stream;
import popreg.tables.Cube;
import popreg.tables.Words;

/**
 * A part of a table.
 *
 * @param axes those that are not left out, with only the selected values: the stub, and then the
 *     heading
 * @param headings how many are in the heading
 */
record PxSelection(PxTable table, List<Axis> axes, int headings) {
  static final int MOST_CELLS = 150_000;
  private static final int MOST_DESCRIBED = 12;

  static PxSelection of(PxTable plain, PxRequest request) {
    PxTable table = plain.with(request.codelists());
    List<String> stub = request.stub();
    List<String> heading = request.heading();
    Map<String, List<String>> asked = new HashMap<>();
    request
        .values()
        .forEach(
            (name, codes) ->
                asked.computeIfAbsent(table.idOf(name), unused -> new ArrayList<>()).addAll(codes));
    Map<String, Axis> selected = new LinkedHashMap<>();
    for (String id : table.ids()) {
      List<String> codes = asked.isEmpty() ? table.usual(id) : asked.getOrDefault(id, List.of());
      if (!codes.isEmpty()) {
        selected.put(id, ValueCodes.select(table.axis(id), codes));
      } else if (table.omitted(id) == null) {
        throw Problem.badRequest(
            "Select values of " + id + " too, which cannot be left out. * selects all.");
      }
    }
    Function<List<String>, List<String>> ids =
        names ->
            names.stream()
                .map(name -> table.idOf(name))
                .filter(selected::containsKey)
                .distinct()
                .toList();
    List<String> first = ids.apply(stub);
    List<String> last = ids.apply(heading).stream().filter(id -> !first.contains(id)).toList();
    List<String> rest =
        selected.keySet().stream().filter(id -> !first.contains(id) && !last.contains(id)).toList();
    // What is not placed goes to the side that the request does not name.
    int headings =
        first.isEmpty() && last.isEmpty() ? 2 : last.isEmpty() ? rest.size() : last.size();
    return new PxSelection(
        table,
        Stream.of(first, rest, last)
            .flatMap(List::stream)
            .map(id -> requireNonNull(selected.get(id)))
            .toList(),
        headings);
  }

  /** The selected figures. It is refused if they are too many. */
  Cube read() {
    checkSize();
    return table.read(axes);
  }

  void checkSize() {
    double size =
        axes.stream()
            .mapToDouble(axis -> axis.categories().size())
            .reduce(1, (one, other) -> one * other);
    if (size > MOST_CELLS) {
      throw new Problem(
          403,
          "Too many cells are selected: "
              + Words.count((long) size)
              + ", and the limit is "
              + Words.count(MOST_CELLS)
              + ". Split the request.");
    }
  }

  /** The same selection with every code written out. A variable that is left out has none. */
  PxRequest codes() {
    Map<String, List<String>> values = new LinkedHashMap<>();
    table.ids().forEach(id -> values.put(id, List.of()));
    axes.forEach(axis -> values.put(axis.id(), axis.codes()));
    return new PxRequest(
        values,
        table.codelists(),
        stub().stream().map(Axis::id).toList(),
        heading().stream().map(Axis::id).toList());
  }

  /** The table and what is selected from it, in a line. It holds only the table's own codes. */
  String describe() {
    StringJoiner line = new StringJoiner("; ", table.id() + ": ", "");
    for (Axis axis : axes) {
      List<String> codes = axis.codes();
      line.add(
          axis.id()
              + " = "
              + (codes.size() <= MOST_DESCRIBED
                  ? String.join(", ", codes)
                  : codes.size()
                      + " values from "
                      + codes.get(0)
                      + " to "
                      + codes.get(codes.size() - 1)));
    }
    return line.toString();
  }

  List<Axis> stub() {
    return axes.subList(0, axes.size() - headings);
  }

  List<Axis> heading() {
    return axes.subList(axes.size() - headings, axes.size());
  }
}
