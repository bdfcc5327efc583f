package popreg.publish.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counted;
import popreg.demography.counts.Counts;
import popreg.demography.counts.ListedCounts;
import popreg.register.RecordKeys;
import popreg.register.figures.Tally;
import popreg.register.supplement.AsylumCount;

/** The delivered asylum counts, as a table's records. */
public final class AsylumSeekers {
  private static final List<Column> COLUMNS =
      List.of(Column.MONTH, Column.CITIZENSHIP, Column.SEX, Column.AGE);

  private AsylumSeekers() {}

  /** The counts name no persons, so each gets a key from what it counts and from how many. */
  public static NavigableMap<Integer, Counts> byYear(
      Collection<AsylumCount> counts, RecordKeys keys) {
    Map<Integer, List<Counted>> rows = new HashMap<>();
    for (AsylumCount count : counts) {
      List<Counted> ofYear =
          rows.computeIfAbsent(count.month().getYear(), unused -> new ArrayList<>());
      if (count.seekers() > 0) {
        List<String> values =
            Stream.of(count.month(), count.citizenship(), count.sex(), count.age())
                .map(value -> Objects.toString(value, ""))
                .toList();
        ofYear.add(
            new Counted(
                COLUMNS,
                values,
                new Tally(count.seekers(), keys.of(count.key() + '\t' + count.seekers()))));
      }
    }
    NavigableMap<Integer, Counts> years = new TreeMap<>();
    rows.forEach((year, ofYear) -> years.put(year, new ListedCounts(ofYear)));
    return years;
  }
}
