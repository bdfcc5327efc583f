package popreg.demography.counts;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import popreg.register.figures.Tally;

/** Counts that are few enough to be held as a list, such as those that come already summed. */
public record ListedCounts(List<Counted> rows) implements Counts {

  @Override
  public void count(List<Column> by, Map<Column, Set<String>> where, Consumer<Counted> action) {
    Map<List<String>, Tally> sums = new HashMap<>();
    for (Counted row : rows) {
      if (where.entrySet().stream()
          .allMatch(wanted -> wanted.getValue().contains(row.text(wanted.getKey())))) {
        sums.merge(by.stream().map(row::text).toList(), row.tally(), Tally::plus);
      }
    }
    sums.forEach((values, tally) -> action.accept(new Counted(by, values, tally)));
  }
}
