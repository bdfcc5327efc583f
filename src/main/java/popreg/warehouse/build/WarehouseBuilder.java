package popreg.warehouse.build;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.annual.AnnualWorker;
import popreg.demography.overcoverage.Study;
import popreg.kafka.Cluster;
import popreg.kafka.Journal;
import popreg.kafka.Offsets;
import popreg.kafka.Outputs;
import popreg.kafka.SmallSupplements;
import popreg.kafka.Topic;
import popreg.kafka.TopicReader;
import popreg.register.Control;
import popreg.register.Marker;
import popreg.register.RecordKeys;
import popreg.register.Settings;
import popreg.register.Sex;
import popreg.warehouse.DuckDb;
import popreg.warehouse.FigureRows;
import popreg.warehouse.Generation;
import popreg.warehouse.GenerationFiles;
import popreg.warehouse.Manifest;
import popreg.warehouse.Part;
import popreg.warehouse.Warehouse;

/**
 * Brings a warehouse up to date with its register's topics. It writes only the files that change,
 * and may be killed at any point.
 */
public final class WarehouseBuilder implements AutoCloseable {
  /** The topics whose growth can change what a reader sees. */
  private static final List<Topic<?>> WATCHED =
      Stream.concat(
              Stream.<Topic<?>>of(Topic.CONTROL, Topic.PROGRESS, Topic.ANNUAL_WORK, Topic.JOURNAL),
              TopicCopy.OUTPUTS.stream().<Topic<?>>map(TopicCopy::topic))
          .toList();

  private final Cluster cluster;
  private final Warehouse warehouse;
  private final String origin;
  private final Path scratch;
  private final boolean withHistories;
  private @Nullable DuckDb database;

  /**
   * A builder that goes on from the current generation if that has the same origin.
   *
   * @param withHistories false for a register that is only exported, which needs no copy of the
   *     journal
   */
  public WarehouseBuilder(
      Cluster cluster, Warehouse warehouse, String origin, Path scratch, boolean withHistories) {
    this.cluster = cluster;
    this.warehouse = warehouse;
    this.origin = origin;
    this.scratch = scratch;
    this.withHistories = withHistories;
  }

  /** Where the topics behind a warehouse end now; see {@link Manifest#offsetsBehind}. */
  public static Map<String, List<Long>> topicEnds(Cluster cluster, Settings settings) {
    try (Offsets offsets = new Offsets(cluster, settings.partitions())) {
      return topicEnds(offsets);
    }
  }

  public static Map<String, List<Long>> topicEnds(Offsets offsets) {
    return offsets.ends(WATCHED);
  }

  /** Whether the generation has the annual results of this control, or of a later one. */
  public static boolean hasAnnualWork(Manifest manifest, Control control) {
    Manifest.Annual annual = manifest.annual();
    return control.finalYears().isEmpty()
        || (annual != null
            && (annual.inputs().equals(AnnualWorker.inputs(control))
                || annual.marker() >= control.marker().sequence()));
  }

  /** The current generation, unless it was built beside local copies that have been discarded. */
  public Optional<Generation> open() throws IOException {
    return warehouse.open(last -> last.origin().equals(origin));
  }

  /** That generation's manifest. */
  public Optional<Manifest> latest() throws IOException {
    return warehouse.manifest().filter(last -> last.origin().equals(origin));
  }

  /** Publishes a copy of a generation in another directory, unless the current one is as new. */
  public synchronized void take(GenerationFiles files, Path directory) throws IOException {
    Manifest other = files.manifest();
    Optional<Manifest> before = latest();
    if (before.map(other::supersedes).orElse(other.isWhole())) {
      if (other.isAheadOf(topicEnds(cluster, other.control().settings()))) {
        throw new IOException("They are from a later time than the topics");
      }
      if (before.isEmpty()) {
        warehouse.prepare(new Journal(cluster).secret());
      }
      files.copy(directory, warehouse.directory(), before.orElse(null));
      warehouse.publish(other.withOrigin(origin));
    }
  }

  /** Publishes a generation with all that the topics hold, unless the current one has it. */
  public Manifest update(Settings settings, TopicReader.End end) throws IOException {
    return update(settings, end, null);
  }

  /** The same, with the annual registers that the worker has just finished, if one is given. */
  public synchronized Manifest update(
      Settings settings, TopicReader.End end, @Nullable AnnualWorker finished) throws IOException {
    Optional<Manifest> before = latest();
    Map<String, List<Long>> ends = topicEnds(cluster, settings);
    Manifest.Annual annual = before.map(Manifest::annual).orElse(null);
    boolean newAnnual =
        finished != null
            && finished.hasYears()
            && (annual == null || !annual.inputs().equals(AnnualWorker.inputs(finished.control())));
    if (before.isPresent() && before.get().topicEnds().equals(ends) && !newAnnual) {
      return before.get();
    }
    if (before.isEmpty()) {
      warehouse.prepare(new Journal(cluster).secret());
    }
    try {
      // Progress is read first, so that the parts hold at least what it promises.
      long counted = new Outputs(cluster, end).progress();
      Control control = new Journal(cluster).control(end).orElseThrow();
      Map<Part, Manifest.PartFiles> parts = new EnumMap<>(Part.class);
      Map<Integer, Marker> markers = new TreeMap<>();
      before.ifPresent(last -> parts.putAll(last.parts()));
      before.ifPresent(last -> markers.putAll(last.markersInJournal()));
      boolean whole = copyTopics(parts, markers, ends, end);
      new DailyRowsWriter(this::database, warehouse).update(before.orElse(null), control, parts);
      Manifest.Supplements supplements =
          before
              .map(Manifest::supplements)
              .filter(
                  last ->
                      last.delivery() == control.supplements().inEffect()
                          && last.withdrawn().equals(control.withdrawnSupplements()))
              .orElse(null);
      if (supplements == null) {
        supplements = copySupplements(control, parts);
      }
      if (newAnnual && finished != null) {
        annual = finished.copyTo(warehouse.newFile("annual"), database());
      }
      Manifest manifest =
          new Manifest(
              Manifest.FORMAT,
              origin,
              control,
              status(control, counted, parts, annual, end),
              supplements,
              whole ? ends : Map.of(),
              markers,
              parts,
              annual);
      warehouse.publish(manifest);
      return manifest;
    } catch (IOException | RuntimeException e) {
      // DuckDB may be of no more use after a failure, such as a full disk.
      close();
      throw e;
    }
  }

  /** Returns whether every topic was read to its end. */
  private boolean copyTopics(
      Map<Part, Manifest.PartFiles> parts,
      Map<Integer, Marker> markers,
      Map<String, List<Long>> ends,
      TopicReader.End end)
      throws IOException {
    List<TopicCopy<?>> copies = new ArrayList<>(TopicCopy.OUTPUTS);
    if (withHistories) {
      copies.add(TopicCopy.histories(markers));
    }
    boolean whole = true;
    for (TopicCopy<?> copy : copies) {
      Manifest.PartFiles files = parts.getOrDefault(copy.part(), Manifest.PartFiles.EMPTY);
      List<Long> topicEnd = requireNonNull(ends.get(copy.topic().suffix()));
      if (!reaches(files, topicEnd)) {
        files = extend(copy, files, end);
        parts.put(copy.part(), files);
        whole &= files.loss() != null || reaches(files, topicEnd);
      }
    }
    return whole;
  }

  private static boolean reaches(Manifest.PartFiles files, List<Long> ends) {
    List<Long> read = files.positions();
    return IntStream.range(0, ends.size())
        .allMatch(i -> (i < read.size() ? read.get(i) : 0) >= ends.get(i));
  }

  /** Figures can still be read when the journal has lost records, though persons cannot. */
  private Manifest.PartFiles extend(
      TopicCopy<?> copy, Manifest.PartFiles files, TopicReader.End end) throws IOException {
    try {
      return copy.extend(
          files, cluster, end, new PartWriter(this::database, warehouse, copy.part()));
    } catch (TopicReader.LostRecordsException e) {
      if (copy.part() != Part.HISTORIES) {
        throw e;
      }
      return new Manifest.PartFiles(
          files.segments(), files.positions(), files.updated(), e.getMessage());
    }
  }

  /**
   * They count by their delivery and not by their offset, and seldom come, so they are read whole.
   */
  private Manifest.Supplements copySupplements(Control control, Map<Part, Manifest.PartFiles> parts)
      throws IOException {
    SmallSupplements stored = new SmallSupplements(cluster, control);
    RecordKeys keys = new RecordKeys(warehouse.secret());
    try (PartWriter asylum = new PartWriter(this::database, warehouse, Part.ASYLUM)) {
      stored
          .asylumCounts()
          .forEach(count -> FigureRows.of(count, keys, asylum.add(count.key(), 0)));
      parts.put(
          Part.ASYLUM,
          new Manifest.PartFiles(
              asylum.finish(List.of()), List.of(), stored.lastWritten(Topic.ASYLUM), null));
    }
    parts.put(
        Part.BOUNDARIES,
        new BoundariesWriter(this::database, warehouse).write(stored::forEachBoundary));
    AreaKeysWriter areas = new AreaKeysWriter(this::database, warehouse);
    Manifest.PartFiles areaKeys = areas.write(stored::forEachAreaKeyEntry);
    parts.put(Part.AREA_KEYS, areaKeys);
    return new Manifest.Supplements(
        control.supplements().inEffect(),
        control.withdrawnSupplements(),
        stored.regionDetails(),
        stored.settings(),
        areas.divisionsIn(areaKeys),
        Collections.max(List.of(stored.lastWritten(Topic.REGIONS), stored.areaKeysWritten())));
  }

  private Manifest.Status status(
      Control control,
      long counted,
      Map<Part, Manifest.PartFiles> parts,
      Manifest.@Nullable Annual annual,
      TopicReader.End end) {
    boolean counting = counted < control.marker().sequence();
    boolean annualDone =
        control.finalYears().isEmpty()
            || (annual != null && annual.inputs().equals(AnnualWorker.inputs(control)));
    long lag = 0;
    if (counting || !control.unfinished().isEmpty()) {
      try (Offsets offsets = new Offsets(cluster, control.settings().partitions())) {
        lag = offsets.lag();
      }
    }
    StatusQueries queries = new StatusQueries(this::database, warehouse.directory(), parts);
    Study.Missing lacks =
        control.finalYears().size() < 2
            ? Study.NONE.missing()
            : AnnualWorker.missing(new Outputs(cluster, end), control).orElse(null);
    return new Manifest.Status(
        counting
            ? Manifest.Pending.COUNTING
            : annualDone ? Manifest.Pending.NOTHING : Manifest.Pending.ANNUAL_WORK,
        counted,
        lag,
        queries.population(Sex.F),
        queries.population(Sex.M),
        queries.releases(),
        queries.findings(),
        queries.rejected(),
        lacks == null ? List.of() : queries.overcoverage(),
        lacks);
  }

  private DuckDb database() {
    if (database == null) {
      database = new DuckDb(scratch.resolve("warehouse-spill"));
      database.skipCheckpoints();
    }
    return database;
  }

  @Override
  public synchronized void close() {
    DuckDb open = database;
    database = null;
    if (open != null) {
      open.close();
    }
  }
}
