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

  /** A join and a sort of many more would not fit in the database's memory together. */
  private static final int PERSONS_IN_A_BATCH = 500_000;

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
    DuckDb sql = database.get();
    String rows = rows(histories);
    sql.execute(
        "CREATE OR REPLACE TABLE touched AS "
            + (earlier.isEmpty()
                ? beyondTheBaseFile(rows, control)
                : touched(
                    earlier, histories, without(control.withdrawals(), stood.withdrawals()))));
    long batches = 1 + sql.number("SELECT count(*) FROM touched") / PERSONS_IN_A_BATCH;
    Area area = control.settings().area();
    RecordKeys keys = new RecordKeys(warehouse.secret());
    try (PartWriter residents = new PartWriter(database, warehouse, Part.RESIDENTS);
        PartWriter events = new PartWriter(database, warehouse, Part.EVENTS)) {
      // The tables are made first, since the database is busy while it gives the histories.
      Consumer<@Nullable Object[]> residentRows = residents.add("", 0);
      Consumer<@Nullable Object[]> eventRows = events.add("", 0);
      for (long batch = 0; batch < batches; batch++) {
        String ofBatch = " WHERE hash(key) % " + batches + " = " + batch;
        String own = "FROM (FROM (" + rows + ")" + (batches == 1 ? "" : ofBatch) + ")";
        String persons = " JOIN (FROM touched" + ofBatch + ") USING (key)";
        if (earlier.isEmpty()) {
          copyBaseFile(own + " ANTI" + persons, residents);
        }
        JournalRows.forEachPerson(
            sql,
            own + persons + " ORDER BY key, position",
            List.of(),
            (arrivals, added) -> {
              History now = PersonJournal.of(arrivals, control, keys).history();
              History before =
                  added == arrivals.size()
                      ? new History(now.recordKey(), List.of())
                      : PersonJournal.of(arrivals.subList(0, arrivals.size() - added), stood, keys)
                          .history();
              for (LearnedStep step : LearnedStep.between(before, now)) {
                DailyRows.ofResident(step, now.recordKey(), area, residentRows);
                DailyRows.ofEvent(step, now.recordKey(), area, eventRows);
              }
            });
      }
      sql.execute("DROP TABLE touched");
      files.put(Part.EVENTS, events.finish(requireNonNull(files.get(Part.EVENTS))));
      files.put(Part.RESIDENTS, residents.finish(requireNonNull(files.get(Part.RESIDENTS))));
    }
  }

  /** A query for the touched persons, each with how many of their rows are new. */
  private String touched(
      List<Manifest.Segment> before, List<Manifest.Segment> now, List<Withdrawal> withdrawals) {
    // A new file holds the rows of those that were merged into it.
    return """
        SELECT key, sum(sign)::INTEGER AS added
        FROM (SELECT key, 1 AS sign FROM (%s) UNION ALL SELECT key, -1 FROM (%s) UNION ALL SELECT key, 0 FROM (%s) WHERE %s)
        GROUP BY key HAVING added > 0 OR min(abs(sign)) = 0
        """
        .formatted(
            rows(without(now, before)),
            rows(without(before, now)),
            rows(now),
            JournalRows.isOf(withdrawals));
  }

  /**
   * The same for a first build. It leaves out those who have only their row of the base file, who
   * are most: that row says all there is to say, and SQL copies it several times as fast.
   */
  private static String beyondTheBaseFile(String rows, Control control) {
    ReleaseCalendar calendar = control.settings().calendar();
    return """
        SELECT key, count(*)::INTEGER AS added FROM (%s) GROUP BY key
        HAVING added > 1 OR bool_or(type <> 'resident' OR corrects IS NOT NULL OR closed_through IS NOT NULL OR date > DATE '%s' OR %s OR %s)
        """
        .formatted(
            rows,
            calendar.start().atEndOfMonth(),
            JournalRows.isOf(control.withdrawals()),
            calendar.hindsight() || !control.settings().area().isWhole());
  }

  private void copyBaseFile(String rows, PartWriter residents) {
    ThreadLocal<RecordKeys> keys =
        ThreadLocal.withInitial(() -> new RecordKeys(warehouse.secret()));
    database.get().function("record_key_of", Integer.class, person -> keys.get().of(person));
    residents.addAll(DailyRows.ofBaseFile(rows, "record_key_of"));
  }

  private String rows(List<Manifest.Segment> histories) {
    return Part.HISTORIES.rowsIn(warehouse.directory(), histories);
  }

  private static <T> List<T> without(List<T> all, List<T> others) {
    return all.stream().filter(each -> !others.contains(each)).toList();
  }
}
