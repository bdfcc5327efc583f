package popreg.warehouse;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.streams.KeyValue;
import popreg.annual.AnnualWorker;
import popreg.annual.SealedRegister;
import popreg.avro.JournalRecord;
import popreg.demography.overcoverage.Study;
import popreg.kafka.mapping.ControlMapping;
import popreg.kafka.mapping.NotificationMapping;
import popreg.register.Control;
import popreg.register.Draft;
import popreg.register.Marker;
import popreg.register.Notification;
import popreg.register.Origin;
import popreg.register.RecordKeys;
import popreg.register.ReleaseCalendar;
import popreg.register.Settings;
import popreg.register.supplement.AreaKeyEntry;
import popreg.register.supplement.AsylumCount;
import popreg.register.supplement.Boundary;
import popreg.register.supplement.RegionDetails;
import popreg.topology.DrivenRegister;
import popreg.warehouse.build.AreaKeysWriter;
import popreg.warehouse.build.BoundariesWriter;
import popreg.warehouse.build.DailyRowsWriter;
import popreg.warehouse.build.PartWriter;
import popreg.warehouse.build.StatusQueries;
import popreg.warehouse.build.TopicCopy;

/** Writes a real warehouse without a broker, and reads it as the product does. */
public final class TestWarehouse implements AutoCloseable {
  private static final byte[] SECRET = {1, 2, 3};

  private final Warehouse warehouse;
  private final DuckDb database;
  private final Map<Part, Manifest.PartFiles> parts = new EnumMap<>(Part.class);
  private final Map<Integer, Marker> markers = new TreeMap<>();
  private final List<Generation> opened = new ArrayList<>();
  private Control control;
  private Manifest.Supplements supplements =
      new Manifest.Supplements(0, List.of(), List.of(), List.of(), List.of(), Instant.EPOCH);
  private Manifest.Annual annual;
  private Instant now = Instant.parse("2025-02-01T12:00:00Z");

  /** The warehouse of a Swedish register. */
  public TestWarehouse(Path directory) throws IOException {
    this(directory, "SE");
  }

  public TestWarehouse(Path directory, String country) throws IOException {
    warehouse = new Warehouse(directory.resolve("warehouse"), Duration.ZERO);
    warehouse.prepare(SECRET);
    database = new DuckDb(directory.resolve("spill"));
    control =
        Control.of(
            new Settings("test", new ReleaseCalendar(YearMonth.of(2019, 12), 1), country, 1));
  }

  public Warehouse warehouse() {
    return warehouse;
  }

  /** Sets the time at which all that is added from now on was stored. */
  public TestWarehouse at(Instant time) {
    now = time;
    return this;
  }

  /** Copies the records that the register's topics have gained, and takes its control. */
  public TestWarehouse add(DrivenRegister register) throws IOException {
    Manifest before = manifest();
    control = register.control();
    for (TopicCopy<?> copy : TopicCopy.OUTPUTS) {
      copy(copy, register);
    }
    copy(TopicCopy.histories(markers), register);
    new DailyRowsWriter(() -> database, warehouse).update(before, control, parts);
    return this;
  }

  /**
   * Copies a journal of these notifications and then the control's marker, which no topology has
   * counted.
   */
  public TestWarehouse journal(List<Notification> notifications, Control after) throws IOException {
    Manifest before = manifest();
    control = after;
    List<KeyValue<String, JournalRecord>> records = new ArrayList<>();
    notifications.forEach(
        n ->
            records.add(
                KeyValue.pair(
                    n.person(), NotificationMapping.entry(n, new Origin(1, "test.csv", 2)))));
    records.add(KeyValue.pair("", ControlMapping.entry(after.marker())));
    copy(TopicCopy.histories(markers), records);
    new DailyRowsWriter(() -> database, warehouse).update(before, control, parts);
    return this;
  }

  private <V> void copy(TopicCopy<V> copy, DrivenRegister register) throws IOException {
    copy(copy, register.records(copy.topic()));
  }

  private <V> void copy(TopicCopy<V> copy, List<KeyValue<String, V>> records) throws IOException {
    Manifest.PartFiles before = parts.getOrDefault(copy.part(), Manifest.PartFiles.EMPTY);
    int first = before.positions().isEmpty() ? 0 : before.positions().get(0).intValue();
    if (first == records.size()) {
      return;
    }
    try (PartWriter writer = new PartWriter(() -> database, warehouse, copy.part())) {
      for (int position = first; position < records.size(); position++) {
        KeyValue<String, V> record = records.get(position);
        Consumer<Object[]> rows = writer.add(record.key, position);
        if (record.value != null) {
          copy.mapper().map(record.value, 0, rows);
        }
      }
      parts.put(
          copy.part(),
          new Manifest.PartFiles(
              writer.finish(before.segments()), List.of((long) records.size()), now, null));
    }
  }

  /** Takes the annual registers as they were last sealed, and their regions. */
  public TestWarehouse add(SealedRegister register) throws IOException {
    List<Integer> years = register.years();
    if (!control.finalYears().equals(years)) {
      ReleaseCalendar calendar = register.calendar();
      control =
          Control.of(new Settings("test", calendar, "SE", 1))
              .close(calendar.cutOff(YearMonth.of(years.get(years.size() - 1), 12)), Draft.TODAY);
    }
    Path directory = warehouse.newFile("annual");
    register.files().linkInto(directory);
    annual =
        new Manifest.Annual(
            directory.getFileName().toString(),
            years,
            AnnualWorker.inputs(control),
            control.marker().sequence(),
            now);
    return register.regions().equals(supplements.regions()) ? this : regions(register.regions());
  }

  public TestWarehouse regions(List<RegionDetails> regions) {
    supplements =
        new Manifest.Supplements(
            supplements.delivery() + 1,
            List.of(),
            regions,
            List.of(),
            supplements.divisions(),
            now);
    return this;
  }

  /** Takes these deliveries of area keys in the place of any others. */
  @SafeVarargs
  public final TestWarehouse areaKeys(List<AreaKeyEntry>... deliveries) throws IOException {
    AreaKeysWriter writer = new AreaKeysWriter(() -> database, warehouse);
    Manifest.PartFiles files =
        writer.write(
            rows -> {
              for (int i = 0; i < deliveries.length; i++) {
                long number = i + 1;
                deliveries[i].forEach(entry -> rows.accept(entry, number));
              }
            });
    parts.put(Part.AREA_KEYS, files);
    supplements =
        new Manifest.Supplements(
            supplements.delivery() + 1,
            List.of(),
            supplements.regions(),
            List.of(),
            writer.divisionsIn(files),
            now);
    return this;
  }

  /** Replaces the outlines. */
  public TestWarehouse boundaries(List<Boundary> outlines) throws IOException {
    parts.put(
        Part.BOUNDARIES,
        new BoundariesWriter(() -> database, warehouse)
            .write(rows -> outlines.forEach(outline -> rows.accept(outline, 1))));
    return this;
  }

  /** Replaces the asylum counts. */
  public TestWarehouse asylum(AsylumCount... counts) throws IOException {
    RecordKeys keys = new RecordKeys(SECRET);
    try (PartWriter writer = new PartWriter(() -> database, warehouse, Part.ASYLUM)) {
      Stream.of(counts).forEach(count -> FigureRows.of(count, keys, writer.add(count.key(), 0)));
      parts.put(
          Part.ASYLUM, new Manifest.PartFiles(writer.finish(List.of()), List.of(), now, null));
    }
    return this;
  }

  /** The manifest of all that has been added. */
  public Manifest manifest() {
    StatusQueries queries = new StatusQueries(() -> database, warehouse.directory(), parts);
    Manifest.Status status =
        new Manifest.Status(
            Manifest.Pending.NOTHING,
            control.marker().sequence(),
            0,
            0,
            0,
            queries.releases(),
            queries.findings(),
            queries.rejected(),
            List.of(),
            Study.NONE.missing());
    return new Manifest(
        Manifest.FORMAT,
        "test",
        control,
        status,
        supplements,
        Map.of(),
        Map.copyOf(markers),
        Map.copyOf(parts),
        annual);
  }

  /** Publishes all that has been added. The generation stays open until this is closed. */
  public Generation publish() throws IOException {
    warehouse.publish(manifest());
    Generation generation = warehouse.open().orElseThrow();
    opened.add(generation);
    return generation;
  }

  @Override
  public void close() {
    opened.forEach(Generation::close);
    opened.clear();
    warehouse.close();
    database.close();
  }
}
