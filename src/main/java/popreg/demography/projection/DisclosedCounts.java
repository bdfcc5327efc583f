package popreg.demography.projection;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counted;
import popreg.demography.counts.Counts;
import popreg.demography.disclosure.Disclosure;
import popreg.register.figures.Tally;

/** Gives a projection its counts, each through disclosure control. */
public record DisclosedCounts(Disclosure disclosure) {

  /**
   * Sums the rows by cell, leaving out those that have none, and discloses each sum. They are then
   * scaled to the disclosed total, since the noise of hundreds of cells adds up.
   */
  public <K> void count(
      Counts counts,
      List<Column> by,
      Function<Counted, @Nullable K> cellOf,
      ObjDoubleConsumer<K> action) {
    Map<K, Tally> cells = new HashMap<>();
    counts.count(
        by,
        row -> {
          K cell = cellOf.apply(row);
          if (cell != null) {
            cells.merge(cell, row.tally(), Tally::plus);
          }
        });
    double total =
        (double) disclosure.count(cells.values().stream().reduce(Tally.ZERO, Tally::plus));
    double scale = total / Math.max(1, cells.values().stream().mapToLong(disclosure::count).sum());
    cells.forEach(
        (cell, tally) -> {
          // A cell whose count is disclosed as zero must not be told from one that has no rows.
          if (disclosure.count(tally) > 0) {
            action.accept(cell, scale * disclosure.count(tally));
          }
        });
  }
}
