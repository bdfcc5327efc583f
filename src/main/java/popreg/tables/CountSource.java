package popreg.tables;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counts;
import popreg.register.figures.Tally;

/** A source of records that are counted, and go through disclosure control cell by cell. */
abstract class CountSource extends Source {
  CountSource(Tables tables) {
    super(tables);
  }

  abstract Counts counts(String period);

  /**
   * Keeps a value for as long as the source's records stay the same. The key is unique within the
   * source.
   */
  abstract <T> T cached(List<?> key, Supplier<T> maker);

  @Override
  void read(String period, Tabulation into) {
    read(counts(period), period, into);
  }

  final void read(Counts counts, String period, Tabulation into) {
    Map<Column, Set<String>> where = new LinkedHashMap<>();
    for (Column column : into.filteredColumns()) {
      Set<String> all = totals(period, column).keySet();
      Set<String> kept =
          all.stream().filter(value -> into.keeps(column, value)).collect(Collectors.toSet());
      if (kept.size() < all.size()) {
        where.put(column, kept);
      }
    }
    counts.count(into.columns(), where, into::add);
  }

  @Override
  Set<String> values(String period, Column column) {
    Map<String, Tally> totals = totals(period, column);
    return tables.disclosure().isExact()
        ? totals.keySet()
        : nonZero(totals).collect(Collectors.toSet());
  }

  /** Each period is judged by itself, since a sum over years would count a resident many times. */
  @Override
  List<String> published(Column column) {
    return periods().stream()
        .flatMap(period -> nonZero(totals(period, column)))
        .distinct()
        .toList();
  }

  /** The values whose disclosed count is not zero. */
  final Stream<String> nonZero(Map<String, Tally> totals) {
    return totals.entrySet().stream()
        .filter(value -> tables.disclosure().count(value.getValue()) != 0)
        .map(Map.Entry::getKey);
  }

  /** The records of each value that occurs. */
  final Map<String, Tally> totals(String period, Column column) {
    tables.checkTime();
    return cached(
        List.of(getClass(), period, column),
        () -> {
          Map<String, Tally> totals = new HashMap<>();
          counts(period).count(List.of(column), row -> totals.put(row.text(column), row.tally()));
          return totals;
        });
  }
}
