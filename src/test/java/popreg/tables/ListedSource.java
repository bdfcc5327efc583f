package popreg.tables;

import java.util.List;
import java.util.function.Supplier;
import popreg.demography.counts.Counts;
import popreg.warehouse.Generation;

/** A source of hand-made counts, which are the same in every year. */
public final class ListedSource extends CountSource {
  private final List<String> periods;
  private final Counts counts;

  private ListedSource(Tables tables, List<String> periods, Counts counts) {
    super(tables);
    this.periods = periods;
    this.counts = counts;
  }

  /** The exact answer to the query, if its table held these counts. */
  public static Cube cube(Generation generation, Query query, Counts counts) {
    Tables tables = new Tables(generation, Precision.EXACT);
    Source source = new ListedSource(tables, query.periods(), counts);
    return tables.cube(query, source, source.description());
  }

  @Override
  public List<String> periods() {
    return periods;
  }

  @Override
  Counts counts(String year) {
    return counts;
  }

  @Override
  <T> T cached(List<?> key, Supplier<T> maker) {
    return maker.get();
  }
}
