package popreg.intake;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import popreg.register.BadValueException;
import popreg.register.spelling.Spelling;

/**
 * Finds the rows of totals among a delivery's asylum counts. Such a row says "total", or leaves
 * columns empty, as does a count of those whose sex, age or citizenship is not stated. Totals come
 * throughout a table, so the rows that leave the same columns empty are judged together.
 */
final class AsylumTotals {
  private static final List<String> VARIABLES = List.of("month", "citizenship", "sex", "age");

  /** A row that is this near the sum of its parts is a total, if a wrong one, and no remainder. */
  private static final double NEAR = 0.75;

  /** They are kept on the heap, and real ones have a few thousand a month. */
  private static final int MOST_ROWS = 1_000_000;

  /**
   * A row that stands over others.
   *
   * @param isTotal whether it is their total, or counts those of whom less is stated
   * @param hasOwnCell whether it names a month, and no part would be stored in its place
   */
  record Overlap(boolean isTotal, long sumOfParts, boolean hasOwnCell) {}

  /** An empty value is an empty cell or a word for total. */
  private record Line(int table, long number, List<String> values, boolean saysTotal, long count) {
    /** A bit for each variable that has a value. */
    int pattern() {
      return IntStream.range(0, values.size()).map(i -> values.get(i).isEmpty() ? 0 : 1 << i).sum();
    }

    List<String> within(int pattern) {
      return IntStream.range(0, values.size())
          .mapToObj(i -> (pattern & 1 << i) == 0 ? "" : values.get(i))
          .toList();
    }

    /** As it is stored, where an unknown sex or age is one that is not stated. */
    List<String> cell() {
      return IntStream.range(0, values.size())
          .mapToObj(i -> i > 1 && values.get(i).equals("unknown") ? "" : values.get(i))
          .toList();
    }
  }

  /** By their values. A later table's row replaces an earlier one's, as it does in the register. */
  private final Map<List<String>, Line> parts = new HashMap<>();

  private final Map<Line, Long> totals = new HashMap<>();
  private final Map<Line, Long> remainders = new HashMap<>();

  private AsylumTotals() {}

  /** The same tables, of which those with asylum counts know their totals. */
  static List<TableInput> marked(List<TableInput> tables) throws IOException {
    List<Line> lines = new ArrayList<>();
    for (int i = 0; i < tables.size(); i++) {
      if (tables.get(i).kind() == InputKind.ASYLUM_COUNTS) {
        read(tables.get(i).source(), i, lines);
      }
    }
    AsylumTotals found = new AsylumTotals();
    lines.stream()
        .collect(
            Collectors.groupingBy(
                Line::pattern,
                () ->
                    new TreeMap<>(
                        Comparator.comparing(Integer::bitCount)
                            .thenComparing(pattern -> pattern)
                            .reversed()),
                Collectors.toList()))
        .forEach(found::judge);
    return IntStream.range(0, tables.size())
        .mapToObj(i -> tables.get(i).with(found.overlaps(i)))
        .toList();
  }

  private static void read(TableSource source, int table, List<Line> lines) throws IOException {
    try (TableFile file = source.open()) {
      for (Row row = file.next(); row != null; row = file.next()) {
        try {
          if (row.fault() == null) {
            line(file, row, table).ifPresent(lines::add);
          }
        } catch (BadValueException rejectedLater) {
          continue;
        }
        if (lines.size() > MOST_ROWS) {
          throw source.refusal(
              "the delivery has more than " + MOST_ROWS + " asylum counts. Deliver it in parts.");
        }
      }
    }
  }

  private static Optional<Line> line(TableFile file, Row row, int table) {
    List<String> cells = VARIABLES.stream().map(name -> row.cell(file.column(name))).toList();
    OptionalDouble count = Numbers.parse(row.cell(file.column("asylum_seekers")));
    // A spreadsheet sums the ages along with the counts.
    boolean ofAllMonths =
        Vocabulary.isTotal(cells.get(0)) && withoutTotal("month", cells.get(0)).isEmpty();
    List<String> values =
        IntStream.range(0, cells.size())
            .mapToObj(
                i ->
                    ofAllMonths && Numbers.isDigits(cells.get(i))
                        ? ""
                        : withoutTotal(VARIABLES.get(i), cells.get(i)))
            .toList();
    return count.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Line(
                table, row.line(), values, !values.equals(cells), Math.round(count.getAsDouble())));
  }

  /** Empty for a word for total, but a pivot table's "Syrien Summa" is the total of one value. */
  static String withoutTotal(String variable, String text) {
    if (!Vocabulary.isTotal(text)) {
      return text;
    }
    String rest = text.replaceFirst("(?i)^(totalt?|summa) | (totalt?|summa)$", "");
    String value = Vocabulary.values(variable).apply(Spelling.PLAIN.text(variable, rest));
    return value.matches("[A-Z]{1,2}|\\d[\\d-]*") && !Vocabulary.isTotal(rest) ? value : "";
  }

  /** The patterns come from the most detailed, so all possible parts are known. */
  private void judge(int pattern, List<Line> lines) {
    Map<List<String>, Long> sums = new HashMap<>();
    parts.values().stream()
        .filter(part -> (part.pattern() & pattern) == pattern)
        .forEach(part -> sums.merge(part.within(pattern), part.count(), Long::sum));
    long near =
        lines.stream()
            .filter(
                line ->
                    sums.containsKey(line.values())
                        && line.count() >= NEAR * sums.getOrDefault(line.values(), 0L))
            .count();
    // Where totals are called so, an empty cell means what it usually does.
    boolean emptyIsTotal = 2 * near > lines.size() && lines.stream().noneMatch(Line::saysTotal);
    for (Line line : lines) {
      Long sum = sums.get(line.values());
      if (sum != null && (line.saysTotal() || emptyIsTotal)) {
        totals.put(line, sum);
      } else {
        parts.put(line.values(), line);
        if (sum != null) {
          remainders.put(line, sum);
        }
      }
    }
  }

  /** By line. */
  private Map<Long, Overlap> overlaps(int table) {
    Set<List<String>> cells = parts.values().stream().map(Line::cell).collect(Collectors.toSet());
    Map<Long, Overlap> overlaps = new HashMap<>();
    Stream.of(totals, remainders)
        .forEach(
            lines ->
                lines.forEach(
                    (line, sum) -> {
                      if (line.table() == table) {
                        overlaps.put(
                            line.number(),
                            new Overlap(
                                totals.containsKey(line),
                                sum,
                                !line.values().get(0).isEmpty() && !cells.contains(line.cell())));
                      }
                    }));
    return overlaps;
  }
}
