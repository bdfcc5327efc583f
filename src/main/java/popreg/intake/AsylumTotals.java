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
import popreg.intake.tabular.Row;
import popreg.intake.tabular.TableFile;
import popreg.intake.tabular.TableSource;
import popreg.intake.values.NumberParser;
import popreg.intake.values.Synonyms;
import popreg.register.BadValueException;
import popreg.register.spelling.Spelling;

/**
 * Finds the rows of totals among a delivery's asylum counts. Such a row says "total", or leaves
 * columns empty, as does a count of those whose sex, age or citizenship is not stated. Totals come
 * throughout a table, so the rows that leave the same columns empty are judged together.
 */
final class AsylumTotals {
  private static final List<String> VARIABLES = List.of("month", "citizenship", "sex", "age");

  /** The pattern of the month alone. */
  private static final int MONTH = 1;

  /** A row that is this near the sum of its parts is a total, if a wrong one, and no remainder. */
  private static final double NEAR = 0.75;

  /** Up to this count, a remainder may well equal the other rows. */
  private static final int EQUAL_BY_CHANCE = 3;

  /** The rows are kept on the heap. Real files have a few thousand a month. */
  private static final int MAX_ROWS = 1_000_000;

  /**
   * A row that stands over others, or beside others that divide the same people in another way.
   *
   * @param isTotal whether it counts them again, or counts those of whom less is stated
   * @param given its count, or that of its whole month's breakdown
   * @param hasOwnCell whether it names a month, and no part would be stored in its place
   */
  record Overlap(boolean isTotal, long given, long sumOfParts, boolean hasOwnCell) {}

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

    /** The cell as it is stored, in which an unknown sex or age counts as not stated. */
    List<String> cell() {
      return IntStream.range(0, values.size())
          .mapToObj(i -> i > 1 && values.get(i).equals("unknown") ? "" : values.get(i))
          .toList();
    }
  }

  /** The parts by their values. A later table's row replaces an earlier, as in the register. */
  private final Map<List<String>, Line> parts = new HashMap<>();

  private final Map<Line, Overlap> overlaps = new HashMap<>();

  private AsylumTotals() {}

  /** Returns the tables, with the rows that are totals marked in those of asylum counts. */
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
                            .reversed()
                            .thenComparing(pattern -> pattern)),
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
        if (lines.size() > MAX_ROWS) {
          throw source.refusal(
              "the delivery has more than " + MAX_ROWS + " asylum counts. Deliver it in parts.");
        }
      }
    }
  }

  private static Optional<Line> line(TableFile file, Row row, int table) {
    List<String> cells = VARIABLES.stream().map(name -> row.cell(file.column(name))).toList();
    OptionalDouble count = NumberParser.parse(row.cell(file.column("asylum_seekers")));
    // A spreadsheet sums the ages along with the counts.
    boolean ofAllMonths =
        Synonyms.isTotal(cells.get(0)) && withoutTotal("month", cells.get(0)).isEmpty();
    List<String> values =
        IntStream.range(0, cells.size())
            .mapToObj(
                i ->
                    ofAllMonths && NumberParser.isDigits(cells.get(i))
                        ? ""
                        : withoutTotal(VARIABLES.get(i), cells.get(i)))
            .toList();
    return count.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Line(
                table, row.line(), values, !values.equals(cells), Math.round(count.getAsDouble())));
  }

  /** Strips the word for total. A pivot table's "Syrien Summa" is the total of one value. */
  static String withoutTotal(String variable, String text) {
    if (!Synonyms.isTotal(text)) {
      return text;
    }
    String rest = text.replaceFirst("(?i)^(totalt?|summa) | (totalt?|summa)$", "");
    String value = Synonyms.values(variable).apply(Spelling.PLAIN.text(variable, rest));
    return value.matches("[A-Z]{1,2}|\\d[\\d-]*") && !Synonyms.isTotal(rest) ? value : "";
  }

  /** The patterns come from the most detailed, so all possible parts are known. */
  private void judge(int pattern, List<Line> lines) {
    Map<List<String>, Long> sums =
        sums(
            parts.values().stream().filter(part -> (part.pattern() & pattern) == pattern), pattern);
    Map<List<String>, Long> otherwise =
        sums(parts.values().stream().filter(part -> (part.pattern() & pattern) != pattern), MONTH);
    Map<List<String>, Long> loose =
        sums(lines.stream().filter(line -> !sums.containsKey(line.values())), MONTH);
    List<Line> over = lines.stream().filter(line -> sums.containsKey(line.values())).toList();
    long near =
        over.stream()
            .filter(line -> line.count() >= NEAR * sums.getOrDefault(line.values(), 0L))
            .count();
    Set<List<String>> detailed = sums(over.stream(), MONTH).keySet();
    long groups =
        sums.keySet().stream()
            .filter(group -> detailed.contains(List.of(group.get(0), "", "", "")))
            .count();
    // Where totals are called so, an empty cell means what it usually does.
    boolean emptyIsTotal = 2 * near > groups && lines.stream().noneMatch(Line::saysTotal);
    for (Line line : lines) {
      Long sum = sums.get(line.values());
      Long ofMonth =
          detailed.contains(line.within(MONTH)) ? null : otherwise.get(line.within(MONTH));
      if (sum != null) {
        overlaps.put(
            line,
            new Overlap(
                line.saysTotal() || emptyIsTotal || (line.count() == sum && sum > EQUAL_BY_CHANCE),
                line.count(),
                sum,
                false));
      } else if (ofMonth != null) {
        long given = loose.getOrDefault(line.within(MONTH), 0L);
        overlaps.put(
            line, new Overlap(line.saysTotal() || given == ofMonth, given, ofMonth, false));
      }
      if (!overlaps.containsKey(line) || !overlaps.get(line).isTotal()) {
        parts.put(line.values(), line);
      }
    }
  }

  private static Map<List<String>, Long> sums(Stream<Line> lines, int pattern) {
    return lines.collect(
        Collectors.groupingBy(line -> line.within(pattern), Collectors.summingLong(Line::count)));
  }

  /** The totals in this table that overlap their parts, by line number. */
  private Map<Long, Overlap> overlaps(int table) {
    Set<List<String>> cells = parts.values().stream().map(Line::cell).collect(Collectors.toSet());
    Map<Long, Overlap> found = new HashMap<>();
    overlaps.forEach(
        (line, overlap) -> {
          if (line.table() == table) {
            boolean hasOwnCell = !line.values().get(0).isEmpty() && !cells.contains(line.cell());
            found.put(
                line.number(),
                new Overlap(overlap.isTotal(), overlap.given(), overlap.sumOfParts(), hasOwnCell));
          }
        });
    return found;
  }
}
