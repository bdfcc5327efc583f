package popreg.app;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import popreg.kafka.Cluster;
import popreg.kafka.Journal;
import popreg.kafka.LocalCopies;
import popreg.kafka.NavetRecords;
import popreg.kafka.StoredRows;
import popreg.kafka.Topic;
import popreg.kafka.TopicCheck;
import popreg.kafka.TopicCheck.Need;
import popreg.kafka.Topics;
import popreg.kafka.UntrackedDeliveries;
import popreg.register.Control;
import popreg.register.RefusedException;
import popreg.register.Settings;
import popreg.warehouse.AnnualFiles;
import popreg.warehouse.Generation;
import popreg.warehouse.Manifest;
import popreg.warehouse.Warehouse;
import popreg.warehouse.build.WarehouseBuilder;

/** An open register, or the place for one: its topics, and its files in the data directory. */
public final class Register {
  /**
   * What a connector has opened.
   *
   * @param topics for a command, the check at its start; for a service, a new one each time
   * @param withHistories whether the warehouse gets a copy of the journal
   */
  record Connection(
      RegisterLocation location,
      Cluster cluster,
      DataDirectory data,
      Resources resources,
      Supplier<TopicCheck> topics,
      boolean withHistories) {}

  private final Connection connection;
  private final Sharing sharing;
  private final Environment environment;
  private final Journal journal;
  private final Warehouse warehouse;
  private final CommandTopology topology;
  private final SharedWarehouse shared;
  private @Nullable LocalCopies local;
  private @Nullable WarehouseBuilder builder;
  private boolean topicsComplete;

  Register(Connection connection, Sharing sharing, Environment environment) throws IOException {
    this.connection = connection;
    this.sharing = sharing;
    this.environment = environment;
    journal = new Journal(connection.cluster);
    warehouse =
        connection.resources.open(
            () -> new Warehouse(connection.location.warehouse(), Duration.ZERO));
    topology = new CommandTopology(this, connection.resources);
    RegisterLocation.Outside outside = connection.location.outside();
    shared =
        new SharedWarehouse(
            this, outside == null || sharing == Sharing.SERVICE ? null : outside.shared());
  }

  /** The register as a command beside this process's own service would see it. */
  public Register besideService() throws IOException {
    return new Register(connection, Sharing.SERVICE, environment);
  }

  public Cluster cluster() {
    return connection.cluster;
  }

  public DataDirectory data() {
    return connection.data;
  }

  public Environment environment() {
    return environment;
  }

  public Journal journal() {
    return journal;
  }

  public Warehouse warehouse() {
    return warehouse;
  }

  public SharedWarehouse shared() {
    return shared;
  }

  Sharing sharing() {
    return sharing;
  }

  CommandTopology topology() {
    return topology;
  }

  /** Where the register stands. It must exist. */
  Control control() {
    return journal
        .control()
        .orElseThrow(() -> missing(cluster().name(), Topics.exists(cluster(), Topic.JOURNAL)));
  }

  static RefusedException missing(String name, boolean hasJournal) {
    return new RefusedException(
        "There is no register named "
            + name
            + (hasJournal
                ? " here, only part of one: "
                    + name
                    + "."
                    + Topic.CONTROL.suffix()
                    + " is missing or empty. If its creation was cut off, run that"
                    + " command again. Otherwise records are lost: restore a backup as"
                    + " a new register."
                : " here. Check --name, or create one with 'popreg ingest'."));
  }

  public synchronized LocalCopies local(Settings settings) throws IOException {
    if (local == null) {
      local = connection.resources.open(() -> new LocalCopies(cluster(), data().local(settings)));
    }
    return local;
  }

  /** The one builder of this process. A command beside a service must not use it. */
  public synchronized WarehouseBuilder builder(Settings settings) throws IOException {
    if (builder == null) {
      String origin = local(settings).origin();
      builder =
          connection.resources.open(
              () ->
                  new WarehouseBuilder(
                      cluster(), warehouse, origin, data().scratch(), connection.withHistories));
    }
    return builder;
  }

  /** The annual work's own files, of which the warehouse gets a finished copy. */
  public AnnualFiles annualFiles(Settings settings) throws IOException {
    AnnualFiles files = new AnnualFiles(local(settings).directory().resolve("annual"));
    if (shared.isUsed()) {
      try (Generation latest = builder(settings).open().orElse(null)) {
        Manifest.Annual annual = latest == null ? null : latest.manifest().annual();
        if (annual != null) {
          files.adopt(warehouse.directory().resolve(annual.directory()));
        }
      }
    }
    return files;
  }

  NavetRecords navetRecords(Control control) throws IOException {
    Settings settings = control.settings();
    if (sharing == Sharing.SERVICE) {
      // A service that has come so far has checked the local copies, and will not discard them.
      data()
          .awaitService(
              state -> Optional.of(state).filter(now -> now.phase() == ServiceState.Phase.SERVING));
    } else {
      local(settings);
    }
    return NavetRecords.open(cluster(), data().local(settings).resolve("navet"), control);
  }

  /** Creates the topics that a register from an earlier release lacks. */
  public synchronized void completeTopics(Control control) {
    if (!topicsComplete) {
      Topics.complete(cluster(), control);
      Topics.announce(cluster());
      topicsComplete = true;
    }
  }

  /** Refuses if the topics that some work relies on have lost records, or may do so. */
  void require(Need... needs) {
    connection.topics.get().require(needs);
  }

  /** Whether its warehouse has a copy of the journal. */
  boolean hasHistories() {
    return connection.withHistories;
  }

  /** A register from an earlier release is looked through once, before it takes any more rows. */
  public Control upgraded(Control control) {
    return withDeliveriesListed(withIdsDecided(control));
  }

  private Control withDeliveriesListed(Control control) {
    if (control.intake().untracked() != null) {
      return control;
    }
    completeTopics(control);
    UntrackedDeliveries.list(cluster(), control);
    return journal.change(
        now ->
            now.intake().untracked() == null
                ? now.with(now.intake().withUntracked(control.deliveries()))
                : now);
  }

  private Control withIdsDecided(Control control) {
    if (control.intake().inherited() != null) {
      return control;
    }
    Control.Intake found = StoredRows.lookThrough(cluster(), control);
    if (found.ids() == Control.Ids.AS_WRITTEN
        || !requireNonNull(found.inherited()).spellings().isEmpty()) {
      environment.note(
          "This register holds ids or places in other spellings than a new one would give them, so it goes on keeping them as they are written. A new register would normalise them.");
    }
    return journal.change(
        now ->
            now.intake().inherited() == null
                ? now.with(
                    found
                        .withSerials(now.intake().navetSerials())
                        .withUntracked(now.intake().untracked()))
                : now);
  }
}
