package popreg.demography.counts;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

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

  /** The values that occur in the column. */
  default Set<String> values(Column column) {
    Set<String> values = new TreeSet<>();
    count(List.of(column), counted -> values.add(counted.text(column)));
    return values;
  }
}
