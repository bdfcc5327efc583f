package popreg.warehouse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import popreg.demography.region.Regions;
import popreg.register.Control;
import popreg.register.DeliverySummary;
import popreg.register.Finding;
import popreg.register.RefusedException;
import popreg.register.Rejection;
import popreg.register.Settings;

/**
 * One whole state of the warehouse. Its files stay as they are until it is closed, whatever a
 * writer does.
 */
public final class Generation implements AutoCloseable {
  private final Warehouse warehouse;
  private final Manifest manifest;
  private final Lease lease;
  private final AtomicBoolean closed = new AtomicBoolean();

  Generation(Warehouse warehouse, Manifest manifest, Lease lease) {
    this.warehouse = warehouse;
    this.manifest = manifest;
    this.lease = lease;
  }

  public Manifest manifest() {
    return manifest;
  }

  public Control control() {
    return manifest.control();
  }

  public Regions regions() {
    Settings settings = control().settings();
    return cached(
        Regions.class,
        () -> new Regions(settings.country(), manifest.supplements().regions(), settings.area()));
  }

  public SummedFigures figures() {
    return new SummedFigures(this);
  }

  public Histories histories() {
    return new Histories(this);
  }

  public DailyRegisters dailyRegisters() {
    return new DailyRegisters(this, true);
  }

  public KnownCounts knownCounts() {
    return new KnownCounts(this);
  }

  public OwnAreas ownAreas() {
    return new OwnAreas(this);
  }

  public Boundaries boundaries() {
    return new Boundaries(this);
  }

  AreaKeys areaKeys() {
    return new AreaKeys(manifest.supplements().divisions(), rows(Part.AREA_KEYS));
  }

  public ProtectedIdentities protectedIdentities() {
    return new ProtectedIdentities(this);
  }

  /** The annual registers, which have no years until the annual work has first been done. */
  public AnnualRegisters annualRegisters() {
    Manifest.Annual annual = manifest.annual();
    return cached(
        AnnualRegisters.class,
        () ->
            new AnnualRegisters(
                warehouse::database,
                new AnnualFiles(
                    warehouse.directory().resolve(annual == null ? "" : annual.directory())),
                annual == null ? List.of() : annual.years(),
                regions(),
                areaKeys()));
  }

  /** The findings that hold now, by person and id. */
  public void forEachFinding(Consumer<Finding> action) {
    forEach(Part.FINDINGS, List.of(), Finding.class, (key, finding) -> action.accept(finding));
  }

  /** By file and line. */
  public void forEachRejection(Consumer<Rejection> action) {
    forEach(
        Part.REJECTIONS, List.of(), Rejection.class, (key, rejection) -> action.accept(rejection));
  }

  /** The same for one delivery. */
  public void forEachRejection(long delivery, Consumer<Rejection> action) {
    forEach(
        Part.REJECTIONS,
        List.of(Long.toString(delivery)),
        Rejection.class,
        (key, rejection) -> action.accept(rejection));
  }

  /** By number. Those of an earlier release are there once they have been listed. */
  public List<DeliverySummary> deliveries() {
    List<DeliverySummary> deliveries = new ArrayList<>();
    forEach(
        Part.DELIVERIES,
        List.of(),
        DeliverySummary.class,
        (key, delivery) -> deliveries.add(delivery));
    return deliveries;
  }

  /** Every published version of the period's life tables, by table and version. */
  public void forEachLifeTableVersion(String period, Consumer<Documents.LifeTableVersion> action) {
    forEach(
        Part.LIFE_TABLE_VERSIONS,
        List.of(period),
        Documents.LifeTableVersion.class,
        (key, version) -> action.accept(version));
  }

  /** Every published version of the overcoverage, by year and version. */
  public void forEachOvercoverageVersion(Consumer<Documents.OvercoverageVersion> action) {
    forEach(
        Part.OVERCOVERAGE_VERSIONS,
        List.of(),
        Documents.OvercoverageVersion.class,
        (key, version) -> action.accept(version));
  }

  /**
   * Gives the action the key and the record of each row that has one of the tags, or of all rows if
   * no tag is given.
   */
  <T> void forEach(Part part, List<String> tags, Class<T> type, BiConsumer<String, T> action) {
    database()
        .query(
            "SELECT key, body FROM ("
                + rows(part)
                + ")"
                + (tags.isEmpty() ? "" : " WHERE tag IN (?" + ", ?".repeat(tags.size() - 1) + ")")
                + " ORDER BY key, position",
            tags,
            row -> action.accept(row.getString(1), Documents.read(row.getString(2), type)));
  }

  /**
   * The key from which record keys and audit keys are derived. It must never be logged or exported.
   */
  public byte[] secret() {
    return warehouse.secret();
  }

  /**
   * Works a value out once from the annual registers and the regions, for all generations that
   * share those.
   */
  public <T> T cached(Object key, Supplier<T> maker) {
    return warehouse
        .cache(
            AnnualRegisters.class,
            Arrays.asList(
                manifest.annual(), manifest.supplements(), manifest.files(Part.AREA_KEYS)))
        .get(key, maker);
  }

  /** The same for a value that is worked out from one part and the regions. */
  public <T> T cached(Part part, Object key, Supplier<T> maker) {
    return warehouse
        .cache(part, List.of(manifest.files(part), manifest.supplements()))
        .get(key, maker);
  }

  DuckDb database() {
    return warehouse.database();
  }

  /** A query for all rows of the part. */
  String rows(Part part) {
    Manifest.PartFiles files = manifest.files(part);
    if (files.loss() != null) {
      throw new RefusedException(files.loss());
    }
    return part.rowsIn(warehouse.directory(), files.segments());
  }

  @Override
  public void close() {
    if (!closed.getAndSet(true)) {
      lease.close();
    }
  }
}
