package popreg.intake;

import java.time.YearMonth;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import popreg.register.supplement.AsylumCount;

/**
 * Which columns each month's asylum counts fill. Counts by sex and counts by citizenship are most
 * likely of the same people, and neither replaces the other.
 */
public final class AsylumBreakdowns {
  private final Map<YearMonth, Set<String>> columns = new TreeMap<>();
  private final Set<String> cells = new HashSet<>();

  public void add(AsylumCount count) {
    cells.add(count.key());
    if (count.seekers() > 0) {
      Set<String> filled = columns.computeIfAbsent(count.month(), unused -> new TreeSet<>());
      Stream.of(
              count.citizenship() == null ? "" : "citizenship",
              count.sex() == null ? "" : "sex",
              count.age() == null ? "" : "age")
          .filter(column -> !column.isEmpty())
          .forEach(filled::add);
    }
  }

  public boolean isEmpty() {
    return cells.isEmpty();
  }

  /** Warns if these counts would be added to other counts that are split by other columns. */
  public void warnAgainst(Collection<AsylumCount> others, Consumer<String> note) {
    AsylumBreakdowns staying = new AsylumBreakdowns();
    others.stream().filter(count -> !cells.contains(count.key())).forEach(staying::add);
    List<String> months =
        columns.keySet().stream()
            .filter(
                month ->
                    staying.columns.containsKey(month)
                        && !staying.columns.get(month).equals(columns.get(month)))
            .map(YearMonth::toString)
            .toList();
    if (!months.isEmpty()) {
      note.accept(
          "The asylum counts of "
              + months.get(0)
              + (months.size() > 1 ? " and " + (months.size() - 1) + " more months" : "")
              + " are added to earlier ones that fill other columns. If both count the same people, deliver one of the files again with zeros.");
    }
  }
}
