package popreg.warehouse;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import popreg.register.Coded;

/**
 * A part of the warehouse, which is made from one topic. Every row has the {@code key} and the
 * {@code position} of its record before the columns that are given here.
 */
public enum Part implements Coded {
  /** Every notification in the journal, with repeats. */
  HISTORIES(false, JournalRows.COLUMNS, "key, position"),
  /** How the population has changed, by the day of the change and the day that it became known. */
  RESIDENTS(false, DailyRows.RESIDENT_COLUMNS, "municipality, sex, birth_date"),
  /** Each event as it became known, and again with a weight of -1 if it was taken back. */
  EVENTS(false, DailyRows.EVENT_COLUMNS, "type, date"),
  /** The keys from properties to areas that are in effect. */
  AREA_KEYS(false, AreaKeys.COLUMNS, "division, municipality, property"),
  /** The outlines that are in effect, tagged with their divisions. */
  BOUNDARIES(true, Documents.COLUMNS, "key"),
  RELEASES(true, FigureRows.COLUMNS, "kind, year, release, municipality"),
  RUNNING_COUNTS(true, FigureRows.COLUMNS, "key"),
  ASYLUM(true, FigureRows.ASYLUM_COLUMNS, "key"),
  FINDINGS(true, Documents.COLUMNS, "key"),
  REJECTIONS(true, Documents.COLUMNS, "key"),
  DELIVERIES(true, Documents.COLUMNS, "key"),
  LIFE_TABLE_VERSIONS(false, Documents.COLUMNS, "key, position"),
  OVERCOVERAGE_VERSIONS(false, Documents.COLUMNS, "key, position");

  private final boolean keyed;
  private final String columns;
  private final String order;

  Part(boolean keyed, String columns, String order) {
    this.keyed = keyed;
    this.columns = "key VARCHAR, position BIGINT, " + columns;
    this.order = order;
  }

  /** Whether a record replaces the one before it with the same key. */
  public boolean isKeyed() {
    return keyed;
  }

  /** The columns with their SQL types. */
  public String columns() {
    return columns;
  }

  /** What each file is sorted by, so that a query can skip most of it. */
  public String order() {
    return order;
  }

  /** A query for all rows in these files. */
  public String rowsIn(Path directory, List<Manifest.Segment> segments) {
    if (segments.isEmpty()) {
      return "SELECT "
          + columns.strip().replaceAll("(\\w+) (\\w+)", "NULL::$2 AS $1")
          + " WHERE false";
    }
    return segments.stream()
        .map(segment -> "FROM " + DuckDb.parquet(directory.resolve(segment.file())))
        .collect(Collectors.joining(" UNION ALL "));
  }
}
