package popreg.topology;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import popreg.avro.DepartureRecord;
import popreg.avro.SnapshotRecord;
import popreg.kafka.Topic;
import popreg.kafka.mapping.SnapshotMapping;
import popreg.register.Area;
import popreg.register.History;
import popreg.register.ReleaseCalendar;
import popreg.register.Settings;
import popreg.register.YearEnd;
import popreg.register.figures.Tally;
import popreg.topology.stored.HistoryBytes;
import popreg.topology.stored.OutputTotals;
import popreg.topology.stored.PartMessage;
import popreg.topology.stored.PersonsCursor;

/**
 * One slice of a pass over a partition's histories, which writes the snapshots of every year that
 * is due. It reads only what was known by each cut-off, so notifications may arrive between slices.
 */
final class SnapshotScan {
  static final Sink<SnapshotRecord> SNAPSHOTS = new Sink<>("to-snapshots", Topic.SNAPSHOTS, false);
  static final Sink<byte[]> PARTS = new Sink<>("snapshots-to-parts", Topic.PARTS, false);

  static final Sink<DepartureRecord> DEPARTURES =
      new Sink<>("to-departures", Topic.DEPARTURES, false);

  /** Notifications times years in a slice: about a tenth of a second. */
  private static final int WORK_PER_SLICE = 20_000;

  private final ProcessorContext<String, Object> context;
  private final ReleaseCalendar calendar;
  private final Area area;
  private final PersonsCursor from;
  private final List<OutputTotals> written;

  SnapshotScan(ProcessorContext<String, Object> context, Settings settings, PersonsCursor from) {
    this.context = context;
    calendar = settings.calendar();
    area = settings.area();
    this.from = from;
    int dueYears = calendar.nextRelease(from.marker().closedThrough()).getYear() - from.nextYear();
    // A year that falls due during a pass waits for the next one.
    written =
        new ArrayList<>(
            from.written().isEmpty()
                ? Collections.nCopies(dueYears, OutputTotals.NOTHING)
                : from.written());
  }

  boolean isDue() {
    return !written.isEmpty();
  }

  /** Writes the next persons, and returns the cursor after them. */
  PersonsCursor slice(KeyValueStore<String, byte[]> histories) {
    try (KeyValueIterator<String, byte[]> rest =
        histories.range(Store.after(from.scanned()), null)) {
      int work = 0;
      while (rest.hasNext()) {
        KeyValue<String, byte[]> next = rest.next();
        History history = HistoryBytes.decode(next.key, next.value);
        for (int i = 0; i < written.size(); i++) {
          written.set(i, written.get(i).plus(write(from.nextYear() + i, next.key, history)));
        }
        work += history.entries().size() * written.size();
        if (work >= WORK_PER_SLICE) {
          return new PersonsCursor(from.marker(), from.nextYear(), next.key, written);
        }
      }
    }
    for (int i = 0; i < written.size(); i++) {
      PARTS.send(
          context, "", new PartMessage.SnapshotPart(from.nextYear() + i, written.get(i)).encode());
    }
    return new PersonsCursor(from.marker(), from.nextYear() + written.size(), "", List.of());
  }

  private OutputTotals write(int year, String person, History history) {
    YearEnd yearEnd = history.yearEnd(year, calendar);
    int recordKey = history.recordKey();
    List<YearEnd.Flow> flows =
        area.isWhole()
            ? yearEnd.flows()
            : yearEnd.flows().stream().filter(flow -> area.sees(flow.step())).toList();
    for (YearEnd.Flow flow : flows) {
      SNAPSHOTS.send(context, person, SnapshotMapping.flow(recordKey, flow));
    }
    if (!area.holds(yearEnd.state())) {
      // A snapshot does not show who was deregistered or annulled, which relations depend on.
      if (history.differsFromYearBefore(year, yearEnd.state(), calendar)) {
        DEPARTURES.send(context, person, SnapshotMapping.departure(year, person, yearEnd.state()));
      }
      return new OutputTotals(flows.size(), Tally.ZERO);
    }
    SNAPSHOTS.send(
        context, person, SnapshotMapping.resident(year, person, recordKey, yearEnd.state()));
    return new OutputTotals(flows.size(), new Tally(1, recordKey));
  }
}
