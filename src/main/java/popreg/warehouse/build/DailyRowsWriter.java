package popreg.warehouse.build;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import popreg.register.Area;
import popreg.register.Control;
import popreg.register.History;
import popreg.register.LearnedStep;
import popreg.register.PersonJournal;
import popreg.register.RecordKeys;
import popreg.register.ReleaseCalendar;
import popreg.register.Withdrawal;
import popreg.warehouse.DailyRows;
import popreg.warehouse.DuckDb;
import popreg.warehouse.JournalRows;
import popreg.warehouse.Manifest;
import popreg.warehouse.Part;
import popreg.warehouse.Warehouse;

/**
 * Keeps the residents and the events in step with the copy of the journal. It works through the
 * histories of those whom a new row or a new withdrawal has touched, and adds the differences.
 */
public record DailyRowsWriter(Supplier<DuckDb> database, Warehouse warehouse) {
  private static final List<Part> PARTS = List.of(Part.RESIDENTS, Part.EVENTS);

  /**
   * Updates the two parts in the map, whose histories are already up to date.
   *
   * @param before the manifest that the two parts are from, or null if there is none
   */
  public void update(
      @Nullable Manifest before, Control control, Map<Part, Manifest.PartFiles> parts)
      throws IOException {
    Manifest.PartFiles histories = parts.getOrDefault(Part.HISTORIES, Manifest.PartFiles.EMPTY);
    List<Manifest.Segment> earlier =
        before == null ? List.of() : before.files(Part.HISTORIES).segments();
    Control stood = before == null ? control : before.control();

    Map<Part, List<Manifest.Segment>> files = new EnumMap<>(Part.class);
    PARTS.forEach(
        part -> files.put(part, parts.getOrDefault(part, Manifest.PartFiles.EMPTY).segments()));
    if (!histories.segments().equals(earlier)
        || !control.withdrawals().equals(stood.withdrawals())) {
      add(earlier, histories.segments(), stood, control, files);
    }
    files.forEach(
        (part, segments) ->
            parts.put(
                part,
                new Manifest.PartFiles(
                    segments, List.of(), histories.updated(), histories.loss())));
  }

  private void add(
      List<Manifest.Segment> earlier,
      List<Manifest.Segment> histories,
      Control stood,
      Control control,
      Map<Part, List<Manifest.Segment>> files)
      throws IOException {
    Area area = control.settings().area();
    RecordKeys keys = new RecordKeys(warehouse.secret());
    try (PartWriter residents = new PartWriter(database, warehouse, Part.RESIDENTS);
        PartWriter events = new PartWriter(database, warehouse, Part.EVENTS)) {
      // The tables are made first, since the database is busy while it gives the histories.
      Consumer<@Nullable Object[]> residentRows = residents.add("", 0);
      Consumer<@Nullable Object[]> eventRows = events.add("", 0);
      String touched =
          earlier.isEmpty()
              ? allButTheBaseFile(rows(histories), control, residents)
              : touched(earlier, histories, without(control.withdrawals(), stood.withdrawals()));
      JournalRows.forEachPerson(
          database.get(),
          touched,
          List.of(),
          (arrivals, added) -> {
            History now = PersonJournal.of(arrivals, control, keys).history();
            History before =
                added >= arrivals.size()
                    ? new History(now.recordKey(), List.of())
                    : PersonJournal.of(arrivals.subList(0, arrivals.size() - added), stood, keys)
                        .history();
            for (LearnedStep step : LearnedStep.between(before, now)) {
              DailyRows.ofResident(step, now.recordKey(), area, residentRows);
              DailyRows.ofEvent(step, now.recordKey(), area, eventRows);
            }
          });
      files.put(Part.EVENTS, events.finish(requireNonNull(files.get(Part.EVENTS))));
      files.put(Part.RESIDENTS, residents.finish(requireNonNull(files.get(Part.RESIDENTS))));
      database.get().execute("DROP TABLE IF EXISTS eventful");
    }
  }

  /**
   * The same query as {@link #touched}, for a first build. Most persons then have only their row of
   * the base file, which says all there is to say: SQL copies those, several times as fast.
   */
  private String allButTheBaseFile(String rows, Control control, PartWriter residents) {
    ReleaseCalendar calendar = control.settings().calendar();
    ThreadLocal<RecordKeys> keys =
        ThreadLocal.withInitial(() -> new RecordKeys(warehouse.secret()));
    String function = "record_key_of";
    database.get().function(function, person -> keys.get().of(person));
    database
        .get()
        .execute(
            """
        CREATE OR REPLACE TABLE eventful AS SELECT key FROM (%s) GROUP BY key
        HAVING count(*) > 1 OR bool_or(type <> 'resident' OR corrects IS NOT NULL OR closed_through IS NOT NULL OR date > DATE '%s' OR %s OR %s)
        """
                .formatted(
                    rows,
                    calendar.start().atEndOfMonth(),
                    JournalRows.isOf(control.withdrawals()),
                    calendar.hindsight() || !control.settings().area().isWhole()));
    residents.addAll(
        DailyRows.ofBaseFile("FROM (" + rows + ") ANTI JOIN eventful USING (key)", function));
    return "SELECT *, "
        + Integer.MAX_VALUE
        + " FROM ("
        + rows
        + ") SEMI JOIN eventful USING (key) ORDER BY key, position";
  }

  /** A query for all rows of the touched persons, each with how many of the person's are new. */
  private String touched(
      List<Manifest.Segment> before, List<Manifest.Segment> now, List<Withdrawal> withdrawals) {
    // A new file holds the rows of those that were merged into it.
    return """
        WITH touched AS (
          SELECT key, sum(sign)::INTEGER AS added
          FROM (SELECT key, 1 AS sign FROM (%s) UNION ALL SELECT key, -1 FROM (%s) UNION ALL SELECT key, 0 FROM (%s) WHERE %s)
          GROUP BY key HAVING added > 0 OR bool_or(sign = 0))
        FROM (%3$s) JOIN touched USING (key) ORDER BY key, position
        """
        .formatted(
            rows(without(now, before)),
            rows(without(before, now)),
            rows(now),
            JournalRows.isOf(withdrawals));
  }

  private String rows(List<Manifest.Segment> histories) {
    return Part.HISTORIES.rowsIn(warehouse.directory(), histories);
  }

  private static <T> List<T> without(List<T> all, List<T> others) {
    return all.stream().filter(each -> !others.contains(each)).toList();
  }
}
