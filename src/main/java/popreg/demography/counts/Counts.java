package popreg.demography.counts;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import popreg.register.figures.Tally;

/**
 * Records that can be counted by their columns. Values are text, and empty where they are missing.
 */
public interface Counts {

  /**
   * Gives the action each combination of values that occurs, in no particular order.
   *
   * @param where the values that a record must have to be counted
   */
  void count(List<Column> by, Map<Column, Set<String>> where, Consumer<Counted> action);

  default void count(List<Column> by, Consumer<Counted> action) {
    count(by, Map.of(), action);
  }

  /** All records that have a value in the column, or else all that lack one. */
  default Tally total(Column column, boolean withValue) {
    List<Tally> parts = new ArrayList<>();
    count(
        List.of(column), row -> parts.add(row.has(column) == withValue ? row.tally() : Tally.ZERO));
    return parts.stream().reduce(Tally.ZERO, Tally::plus);
  }
}
