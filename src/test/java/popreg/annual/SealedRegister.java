package popreg.annual;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import popreg.avro.DepartureRecord;
import popreg.avro.FactsRecord;
import popreg.avro.SnapshotManifestRecord;
import popreg.avro.SnapshotRecord;
import popreg.demography.counts.AnnualRegister;
import popreg.demography.overcoverage.ModelSettings;
import popreg.demography.region.Regions;
import popreg.intake.Delivery;
import popreg.intake.InputFile;
import popreg.kafka.mapping.SnapshotMapping;
import popreg.kafka.mapping.SupplementMapping;
import popreg.register.Draft;
import popreg.register.Finding;
import popreg.register.History;
import popreg.register.KnownNotification;
import popreg.register.Notification;
import popreg.register.NotificationReader;
import popreg.register.Origin;
import popreg.register.RecordKeys;
import popreg.register.Rejection;
import popreg.register.ReleaseCalendar;
import popreg.register.YearEnd;
import popreg.register.supplement.ModelSetting;
import popreg.register.supplement.RegionDetails;
import popreg.register.supplement.Supplement;
import popreg.register.supplement.YearlyFacts;
import popreg.warehouse.AnnualFiles;
import popreg.warehouse.AnnualRegisters;
import popreg.warehouse.DuckDb;
import popreg.warehouse.TableAppender;

/** The annual work without a broker: notifications and facts in, annual registers out. */
public final class SealedRegister implements AutoCloseable {
  private final Path directory;
  private final AnnualFiles files;
  private final ReleaseCalendar calendar;
  private final RecordKeys keys = new RecordKeys(new byte[] {1, 2, 3});
  private final Map<String, History> histories = new HashMap<>();
  private final List<FactsRecord> facts = new ArrayList<>();
  private final List<RegionDetails> regions = new ArrayList<>();
  private final List<ModelSetting> settings = new ArrayList<>();
  private final List<DepartureRecord> departures = new ArrayList<>();
  private final List<Finding> warnings = new ArrayList<>();
  private long deliveries;
  private DuckDb reader;
  private AnnualRegisters registers;

  /** A Swedish register that starts in December of this year. */
  public SealedRegister(Path directory, int firstYear) {
    this.directory = directory;
    files = new AnnualFiles(directory.resolve("annual"));
    calendar = new ReleaseCalendar(YearMonth.of(firstYear, 12), 1);
  }

  public void receive(Draft... drafts) {
    Stream.of(drafts).map(Draft::read).forEach(this::receive);
  }

  public void receive(Notification notification) {
    histories
        .computeIfAbsent(
            notification.person(), person -> new History(keys.of(person), new ArrayList<>()))
        .entries()
        .add(new KnownNotification(notification, calendar.knownDay(notification, null), 1));
  }

  public void deliver(Stream<YearlyFacts> rows) {
    Origin origin = new Origin(++deliveries, "", 0);
    rows.forEachOrdered(row -> facts.add(SupplementMapping.toAvro(row, origin)));
  }

  /** Delivers a file of notifications, facts, regions or model settings. */
  public void deliver(String csv) throws IOException {
    Delivery.of(List.of(Files.writeString(directory.resolve("in.csv"), csv)))
        .read(
            ++deliveries,
            new NotificationReader("SE", Draft.TODAY),
            new InputFile.Listener() {
              @Override
              public void accept(
                  Notification notification, Origin origin, Supplier<Map<String, String>> cells) {
                receive(notification);
              }

              @Override
              public void accept(Supplement supplement, Origin origin) {
                if (supplement instanceof YearlyFacts row) {
                  facts.add(SupplementMapping.toAvro(row, origin));
                } else if (supplement instanceof ModelSetting setting) {
                  settings.add(setting);
                } else {
                  regions.add((RegionDetails) supplement);
                }
              }

              @Override
              public void reject(Rejection rejection) {
                throw new AssertionError(rejection.reason());
              }
            });
  }

  /** Seals the years up to this one, and brings all of them up to date with the facts. */
  public AnnualRegisters sealThrough(int lastYear) throws IOException {
    close();
    List<Integer> years =
        IntStream.rangeClosed(calendar.start().getYear(), lastYear).boxed().toList();
    try (DuckDb database = new DuckDb(files.scratch())) {
      for (int year : years) {
        if (!files.has(year)) {
          snapshot(database, year);
        }
      }
      try (TableAppender rows = FactFiles.newFacts(database)) {
        facts.forEach(row -> FactFiles.add(row, rows.count(), rows));
      }
      database.view("facts", "FROM new_facts");
      StagedTable staged = YearRegisters.departures(database);
      departures.forEach(staged::add);
      staged.finish();
      YearRegisters made = new YearRegisters(database, files, years, "SE");
      List<String> stamps = made.refresh(year -> {});
      warnings.clear();
      made.forEachWarning(warnings::add);
      new OvercoverageWork(database, files, new ModelSettings(settings))
          .refresh(years, stamps, "SE");
    }
    reader = new DuckDb(files.scratch());
    registers = new AnnualRegisters(() -> reader, files, years, new Regions("SE", regions));
    return registers;
  }

  private void snapshot(DuckDb database, int year) throws IOException {
    StagedYear staged = new StagedYear(database, year);
    SnapshotManifestRecord manifest = new SnapshotManifestRecord(0L, 0L);
    histories.forEach(
        (person, history) -> {
          YearEnd end = history.yearEnd(year, calendar);
          int lane = person.hashCode() & 1;
          end.flows()
              .forEach(flow -> staged.add(SnapshotMapping.flow(history.recordKey(), flow), lane));
          manifest.setFlows(manifest.getFlows() + end.flows().size());
          if (end.state().isResident()) {
            staged.add(
                SnapshotMapping.resident(year, person, history.recordKey(), end.state()), lane);
            manifest.setResidents(manifest.getResidents() + 1);
          } else if (history.differsFromYearBefore(year, end.state(), calendar)) {
            departures.add(SnapshotMapping.departure(year, person, end.state()));
          }
        });
    staged.add(SnapshotRecord.newBuilder().setYear(year).setManifest(manifest).build(), 0);
    staged.write(files);
  }

  /** The rows of an exported register, each as these columns with spaces between. */
  List<String> rows(AnnualRegister register, int year, String columns) throws IOException {
    return rows("SELECT " + columns + " FROM (" + registers.exported(register, year) + ")");
  }

  /** The same for the year's exported overcoverage, in the rows that meet the condition. */
  List<String> marked(int year, String condition, String columns) throws IOException {
    return rows(
        "SELECT " + columns + " FROM (" + registers.exportedMarks(year) + ") WHERE " + condition);
  }

  private List<String> rows(String query) {
    List<String> rows = new ArrayList<>();
    try (DuckDb database = new DuckDb(files.scratch())) {
      database.query(
          query,
          row -> {
            StringJoiner cells = new StringJoiner(" ");
            for (int i = 1; i <= row.getMetaData().getColumnCount(); i++) {
              cells.add(requireNonNullElse(row.getString(i), "-"));
            }
            rows.add(cells.toString());
          });
    }
    return rows;
  }

  public AnnualFiles files() {
    return files;
  }

  public ReleaseCalendar calendar() {
    return calendar;
  }

  /** The years that were last sealed. */
  public List<Integer> years() {
    return registers.years();
  }

  public List<RegionDetails> regions() {
    return List.copyOf(regions);
  }

  List<Finding> warnings() {
    return warnings;
  }

  @Override
  public void close() {
    if (reader != null) {
      reader.close();
      reader = null;
    }
  }
}
