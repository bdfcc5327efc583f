package popreg.intake.published;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import popreg.demography.lifetable.AgeSpan;
import popreg.intake.tabular.Mapping;
import popreg.intake.tabular.Row;
import popreg.intake.values.AgeParser;
import popreg.intake.values.NumberParser;
import popreg.intake.values.Synonyms;

/**
 * The labels of a published table's rows: which variable each column has, and what its blank cells
 * repeat.
 */
final class RowLabels {
  /** Among more, one is the sum of some neighbours by chance. */
  private static final int MAX_PARTS_COMPARED = 12;

  /** A total under disclosure control may differ from the sum of its parts by this share. */
  private static final double NOISE = 0.0005;

  private final List<String> subtotals = new ArrayList<>();
  private final TableLayout layout;
  private final Map<Integer, Set<String>> values = new TreeMap<>();
  private final Map<LabelVariable, Integer> columns = new EnumMap<>(LabelVariable.class);

  /** The columns that divide the same people further, and whose rows are summed. */
  private final List<Integer> parts = new ArrayList<>();

  /** For a column, the labels whose rows would count the same people again. */
  private final Map<Integer, Set<String>> unwanted = new HashMap<>();

  private final Map<Integer, String> current = new HashMap<>();
  private final List<String> ignored = new ArrayList<>();

  RowLabels(TableLayout layout, Mapping mapping) {
    this.layout = layout;
    layout
        .labelColumns
        .keySet()
        .forEach(
            column ->
                values.put(
                    column,
                    layout.body.stream()
                        .map(row -> TableLayout.cell(row, column))
                        .filter(cell -> !cell.isEmpty())
                        .collect(Collectors.toSet())));
    values.values().removeIf(Set::isEmpty);
    Set<LabelVariable> named = EnumSet.noneOf(LabelVariable.class);
    layout
        .labelColumns
        .values()
        .forEach(heading -> LabelVariable.named(heading, mapping).ifPresent(named::add));
    values.forEach(
        (column, labels) -> {
          String heading = layout.labelColumns.getOrDefault(column, "");
          Optional<LabelVariable> variable = LabelVariable.named(heading, mapping);
          if (variable.isEmpty() && !isCodeOfNext(column)) {
            variable = LabelVariable.of(labels).filter(found -> !named.contains(found));
          }
          variable.ifPresentOrElse(found -> assign(column, found), () -> leaveOut(column, heading));
        });
    Integer region = columns.get(LabelVariable.REGION);
    if (region != null && values.containsKey(region - 1) && isCodeOfNext(region - 1)) {
      columns.put(LabelVariable.REGION, region - 1);
    }
  }

  /** A download with "code and text" has both for each variable, the code first. */
  private boolean isCodeOfNext(int column) {
    Set<String> codes = values.getOrDefault(column, Set.of());
    if (!layout.labelColumns.getOrDefault(column + 1, "-").isEmpty()
        || !layout.labelColumns.getOrDefault(column, "").isEmpty()
        || codes.stream().anyMatch(code -> code.contains(" "))) {
      return false;
    }
    Map<String, String> texts = new HashMap<>();
    return (codes.size() > 1
            || codes.stream()
                .allMatch(code -> code.matches(".*\\d.*") && !LabelVariable.isYear(code)))
        && layout.body.stream()
            .allMatch(
                row -> {
                  String code = TableLayout.cell(row, column);
                  String text = TableLayout.cell(row, column + 1);
                  return code.isEmpty() == text.isEmpty()
                      && texts.computeIfAbsent(code, unused -> text).equals(text);
                })
        && values.getOrDefault(column + 1, Set.of()).stream().noneMatch(NumberParser::isNumber);
  }

  /** Gives a column its variable. If two columns claim one, that with more labels gets it. */
  private void assign(int column, LabelVariable variable) {
    Set<String> labels = requireNonNull(values.get(column));
    if (variable == LabelVariable.PART) {
      parts.add(column);
      keepOnlyTotals(column);
      return;
    }
    columns.merge(
        variable,
        column,
        (earlier, later) ->
            labels.size() > requireNonNull(values.get(earlier)).size() ? later : earlier);
    if (variable == LabelVariable.AGE) {
      unwanted.put(column, groupsWithParts(labels));
    } else if (variable == LabelVariable.BORN && labels.size() > 1) {
      unwanted.put(column, labels.stream().filter(Synonyms::isTotal).collect(Collectors.toSet()));
    }
  }

  /** Rows that differ only by such a column are later refused as doubles, unless it has a total. */
  private void leaveOut(int column, String heading) {
    if (!heading.isEmpty()) {
      ignored.add(heading);
    }
    if (!isCodeOfNext(column)) {
      keepOnlyTotals(column);
    }
  }

  /**
   * A total of only some, as in "foreign citizens, total", is smaller than another label's figures
   * or their sum.
   */
  private void keepOnlyTotals(int column) {
    Map<String, Double> sizes = sizes(column);
    Optional<String> total =
        sizes.keySet().stream()
            .filter(
                label -> Synonyms.isTotal(label) || label.matches("(?iu)(hela|whole|entire) .*"))
            .max(Comparator.comparingDouble(label -> sizes.getOrDefault(label, 0.0)))
            .filter(label -> sizes.getOrDefault(label, 0.0) >= Collections.max(sizes.values()));
    if (total.isPresent()) {
      unwanted.put(
          column,
          sizes.keySet().stream()
              .filter(label -> !label.equals(total.get()))
              .collect(Collectors.toSet()));
    } else if (parts.contains(column)
        && sizes.size() <= MAX_PARTS_COMPARED
        && sizes.keySet().stream().noneMatch(LabelVariable::isCivilStatus)) {
      sizes.keySet().stream()
          .filter(label -> isSumOfNeighbours(label, sizes))
          .findFirst()
          .ifPresent(subtotals::add);
    }
  }

  /**
   * The sum of each label's figures, in the order of the labels. Only their sizes matter, so any
   * sign before three digits is taken for thousands.
   */
  private Map<String, Double> sizes(int column) {
    Map<String, Double> sizes = new LinkedHashMap<>();
    String label = "";
    for (Row row : layout.body) {
      label = TableLayout.cell(row, column).isEmpty() ? label : TableLayout.cell(row, column);
      double size =
          layout.figureColumns.keySet().stream()
              .mapToDouble(
                  figure ->
                      NumberParser.parse(
                              TableLayout.cell(row, figure)
                                  .replaceAll("[ .,](?=\\d{3}\\b)", "")
                                  .replace(',', '.'))
                          .orElse(0))
              .sum();
      sizes.merge(label, size, Double::sum);
    }
    return sizes;
  }

  private static boolean isSumOfNeighbours(String label, Map<String, Double> sizes) {
    List<Double> all = List.copyOf(sizes.values());
    int position = List.copyOf(sizes.keySet()).indexOf(label);
    for (int step : new int[] {-1, 1}) {
      double sum = 0;
      for (int i = position + step; i >= 0 && i < all.size() && all.get(i) > 0; i += step) {
        sum += all.get(i);
        if (i != position + step && Math.abs(sum - all.get(position)) <= NOISE * sum) {
          return true;
        }
      }
    }
    return false;
  }

  /** A label whose rows would be summed with their own parts. */
  Optional<String> subtotal() {
    return subtotals.stream().findFirst();
  }

  /** A table may have single ages and their groups side by side. */
  private static Set<String> groupsWithParts(Set<String> labels) {
    Map<String, AgeSpan> spans = new HashMap<>();
    labels.forEach(
        label -> AgeParser.parse(AgeParser.plain(label)).ifPresent(span -> spans.put(label, span)));
    NavigableSet<AgeSpan> all = new TreeSet<>(spans.values());
    spans
        .values()
        .removeIf(
            group -> {
              int next = group.first();
              for (AgeSpan part : all) {
                next =
                    part.first() == next && group.contains(part) && !part.equals(group)
                        ? part.last() + 1
                        : next;
              }
              return next <= group.last();
            });
    return spans.keySet();
  }

  Set<LabelVariable> variables() {
    Set<LabelVariable> all = EnumSet.noneOf(LabelVariable.class);
    all.addAll(columns.keySet());
    if (!parts.isEmpty()) {
      all.add(LabelVariable.PART);
    }
    return all;
  }

  /** The labels that a variable has in any row. */
  Set<String> all(LabelVariable variable) {
    return values.getOrDefault(columns.getOrDefault(variable, -1), Set.of());
  }

  /** The headings of the columns that are not read. */
  List<String> ignored() {
    return ignored;
  }

  /**
   * Takes the next row. A blank cell repeats the one above it, unless an outer label has changed.
   * Empty if the row is not to be counted.
   */
  Optional<Map<LabelVariable, String>> next(Row row) {
    boolean outerChanged = false;
    for (int column : values.keySet()) {
      String cell = TableLayout.cell(row, column);
      if (!cell.isEmpty() || outerChanged) {
        outerChanged |= !cell.equals(current.put(column, cell));
      }
    }
    if (unwanted.entrySet().stream()
        .anyMatch(
            column -> column.getValue().contains(current.getOrDefault(column.getKey(), "")))) {
      return Optional.empty();
    }
    Map<LabelVariable, String> labels = new EnumMap<>(LabelVariable.class);
    columns.forEach((variable, column) -> labels.put(variable, current.getOrDefault(column, "")));
    if (!parts.isEmpty()) {
      labels.put(
          LabelVariable.PART,
          parts.stream()
              .map(column -> current.getOrDefault(column, ""))
              .collect(Collectors.joining("/")));
    }
    return Optional.of(labels);
  }
}
