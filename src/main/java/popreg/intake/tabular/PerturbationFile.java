package popreg.intake.tabular;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import popreg.register.BadValueException;
import popreg.register.NumberRanges;
import popreg.register.PerturbationTable;

/**
 * An office's own perturbation table, as R's ptable and Tau-Argus export it. A row has a count
 * {@code i}, a noise {@code v}, its probability {@code p}, and {@code p_int_ub}, which is the sum
 * of that and the probabilities before it.
 */
public final class PerturbationFile {
  /** The columns that every such table has. */
  static final List<String> HEADER = List.of("i", "p", "v", "p_int_ub");

  /** It is in the control record, which is written again with every delivery. */
  private static final int MOST_ROWS = 5000;

  private static final int LARGEST_NUMBER = 10_000;

  /** These let a spreadsheet round the probabilities to four decimals. */
  private static final double SUM_TOLERANCE = 0.0005;

  private static final double MEAN_TOLERANCE = 0.001;

  /** A table that keeps a count more often than this hides little. */
  private static final double MOST_UNCHANGED = 0.6;

  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d{1,9}\\.?\\d{0,30}|\\.\\d{1,30})([eE][+-]?\\d{1,2})?");

  private record Line(long line, int noise, BigDecimal chance, BigDecimal bound) {}

  private final TableSource source;
  private final NavigableMap<Integer, List<Line>> byCount = new TreeMap<>();
  private int rows;

  private PerturbationFile(TableSource source) {
    this.source = source;
  }

  /** Refuses a table that is biased, does not sum to one, or could make a count negative. */
  public static PerturbationTable read(Path path, Consumer<String> note) throws IOException {
    PerturbationFile read =
        new PerturbationFile(TableSource.only(path, Mapping.NONE, table -> table.has("p_int_ub")));
    try (TableFile file = read.source.open()) {
      if (!file.names().containsAll(HEADER)) {
        throw file.refusal(
            "this is no perturbation table: its header must have the columns "
                + String.join(", ", HEADER)
                + ". Export it for Tau-Argus with pt_export in R's ptable, or take Tau-Argus's table for counts.");
      }
      NamedCells.forEach(file, List.of("i", "j", "p", "v", "p_int_ub"), read::add);
    }
    return read.table(note);
  }

  private void add(NamedCells row) {
    if (++rows > MOST_ROWS) {
      throw new BadValueException(
          "a perturbation table has at most " + MOST_ROWS + " rows; give one with less noise");
    }
    int count = whole(row, "i");
    int noise = whole(row, "v");
    if (count < 0 || count + noise < 0) {
      throw new BadValueException(
          "i or i + v is below zero, and no count may be negative; mend the row");
    }
    if (!row.text("j", "").isEmpty() && whole(row, "j") != count + noise) {
      throw new BadValueException("j is not i + v; mend the row");
    }
    List<Line> lines = byCount.computeIfAbsent(count, unused -> new ArrayList<>());
    if (lines.stream().anyMatch(line -> line.noise == noise)) {
      throw new BadValueException(
          "an earlier row has the same i and v; give one table, of counts and not of magnitudes");
    }
    lines.add(new Line(row.row().line(), noise, share(row, "p"), share(row, "p_int_ub")));
  }

  /** No number here reaches the thousands, so a comma is always a decimal sign. */
  private static BigDecimal number(NamedCells row, String column, String example) {
    String text = row.text(column, "").replace(',', '.').replace('−', '-');
    String digits = text.replaceFirst(" ?%$", "");
    if (!NUMBER.matcher(digits).matches()) {
      throw BadValueException.of(column, text, "a number; write it like " + example);
    }
    return new BigDecimal(digits).movePointLeft(digits.equals(text) ? 0 : 2);
  }

  private static int whole(NamedCells row, String column) {
    double number = number(row, column, "1 or -1").doubleValue();
    if (number != Math.rint(number) || Math.abs(number) > LARGEST_NUMBER) {
      throw new BadValueException(
          column
              + " is no whole number up to "
              + LARGEST_NUMBER
              + "; give a table of counts, not of magnitudes");
    }
    return (int) number;
  }

  private static BigDecimal share(NamedCells row, String column) {
    BigDecimal share = number(row, column, "0.25");
    if (share.signum() < 0 || share.doubleValue() > 1 + SUM_TOLERANCE) {
      throw new BadValueException(
          column + " is no probability; give it from 0 to 1, not in per cent");
    }
    return share;
  }

  private PerturbationTable table(Consumer<String> note) {
    byCount.putIfAbsent(
        0, new ArrayList<>(List.of(new Line(0, 0, BigDecimal.ONE, BigDecimal.ONE))));
    List<List<PerturbationTable.Interval>> intervals = new ArrayList<>();
    List<Integer> seldomChanged = new ArrayList<>();
    for (int count = 0; count <= Math.max(1, byCount.lastKey()); count++) {
      List<Line> lines = byCount.get(count);
      if (lines == null) {
        throw source.refusal(
            "it has no row with i = " + count + ". Give every count from 1 up to the highest.");
      }
      intervals.add(intervals(count, lines));
      if (count > 0
          && lines.stream()
              .anyMatch(line -> line.noise == 0 && line.chance.doubleValue() > MOST_UNCHANGED)) {
        seldomChanged.add(count);
      }
    }
    if (!seldomChanged.isEmpty()) {
      note.accept(
          source.displayName()
              + " protects weakly: with i = "
              + NumberRanges.of(seldomChanged)
              + ", a count stays unchanged more than "
              + Math.round(100 * MOST_UNCHANGED)
              + " times in 100.");
    }
    return new PerturbationTable(List.copyOf(intervals));
  }

  private List<PerturbationTable.Interval> intervals(int count, List<Line> given) {
    long first = given.get(0).line;
    double sum = given.stream().mapToDouble(line -> line.chance.doubleValue()).sum();
    if (Math.abs(sum - 1) > SUM_TOLERANCE) {
      throw source.refusal(
          first,
          "the probabilities of i = "
              + count
              + " sum to "
              + rounded(sum)
              + ", and must sum to one. Export the table again, with all its rows and decimals.");
    }
    List<Line> lines =
        given.stream()
            .filter(line -> line.chance.signum() > 0)
            .sorted(Comparator.comparing(Line::bound))
            .toList();
    List<PerturbationTable.Interval> intervals = new ArrayList<>();
    double before = 0;
    double mean = 0;
    for (Line line : lines) {
      BigDecimal bound =
          intervals.size() == lines.size() - 1 ? BigDecimal.ONE : line.bound.min(BigDecimal.ONE);
      if (Math.abs(line.bound.doubleValue() - before - line.chance.doubleValue()) > SUM_TOLERANCE
          || Math.abs(line.bound.doubleValue() - bound.doubleValue()) > SUM_TOLERANCE) {
        throw source.refusal(
            line.line,
            "p_int_ub is not the sum of p up to this row. Export the table again, with all its decimals.");
      }
      mean += line.noise * (bound.doubleValue() - before);
      before = bound.doubleValue();
      intervals.add(PerturbationTable.Interval.upTo(bound, line.noise));
    }
    if (Math.abs(mean) > MEAN_TOLERANCE
        || (count == 0 && lines.stream().anyMatch(line -> line.noise != 0))) {
      throw source.refusal(
          first,
          "the table is biased: the mean noise of i = "
              + count
              + " is "
              + rounded(mean)
              + ", and must be zero, or every total would drift. Make the table again, with no bias.");
    }
    return List.copyOf(intervals);
  }

  private static String rounded(double number) {
    return BigDecimal.valueOf(number)
        .round(new MathContext(4))
        .stripTrailingZeros()
        .toPlainString();
  }
}
