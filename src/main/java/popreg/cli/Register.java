package popreg.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import popreg.annual.AnnualFiles;
import popreg.annual.AnnualWorker;
import popreg.annual.ParquetYears;
import popreg.annual.SnapshotFollower;
import popreg.kafka.Cluster;
import popreg.kafka.Door;
import popreg.kafka.Journal;
import popreg.kafka.LocalCopies;
import popreg.kafka.NavetRecords;
import popreg.kafka.Offsets;
import popreg.kafka.Outputs;
import popreg.kafka.SmallSupplements;
import popreg.kafka.StoredRows;
import popreg.kafka.Topic;
import popreg.kafka.TopicCheck;
import popreg.kafka.TopicCheck.Need;
import popreg.kafka.TopicReader;
import popreg.kafka.Topics;
import popreg.publish.Results;
import popreg.register.Control;
import popreg.register.NotificationReader;
import popreg.register.RefusedException;
import popreg.register.Settings;
import popreg.topology.RunningTopology;

/**
 * An open register, or the place for one. It starts the topology only when there is work for it.
 */
final class Register {
  /** Who else may be at work on the register. */
  enum Company {
    NONE,
    /** Other machines, which have local copies of their own. */
    CLUSTER,
    /** A service in the same data directory, which does all the work. */
    SERVICE
  }

  private static final Duration BETWEEN_LOOKS = Duration.ofSeconds(1);
  private static final Duration LONGEST_STALL = Duration.ofMinutes(5);

  private final Cluster cluster;
  private final Company company;
  private final DataDirectory data;
  private final Resources resources;
  private final Journal journal;

  /** For a command, the check at its start; for a service, a new one each time. */
  private final Supplier<TopicCheck> topics;

  private @Nullable LocalCopies local;
  private @Nullable RunningTopology topology;
  private @Nullable AnnualFiles borrowed;
  private Instant othersSeen = Instant.MIN;
  private boolean topicsComplete;
  private final List<String> remarks = new ArrayList<>();

  Register(
      Cluster cluster,
      DataDirectory data,
      Resources resources,
      Company company,
      Supplier<TopicCheck> topics) {
    this.topics = topics;
    this.company = company;
    this.cluster = cluster;
    this.data = data;
    this.resources = resources;
    journal = new Journal(cluster);
  }

  Cluster cluster() {
    return cluster;
  }

  DataDirectory data() {
    return data;
  }

  /** The register as a command beside this process's own service would see it. */
  Register asGuest() {
    return new Register(cluster, data, resources, Company.SERVICE, topics);
  }

  Journal journal() {
    return journal;
  }

  /** Where the register stands. It must exist. */
  Control control() {
    return journal
        .control()
        .orElseThrow(
            () ->
                new RefusedException(
                    "There is no register named "
                        + cluster.name()
                        + (Topics.exists(cluster, Topic.JOURNAL)
                            ? " here, only part of one: "
                                + cluster.nameOf(Topic.CONTROL)
                                + " is missing or empty. If its creation was cut off, run that"
                                + " command again. Otherwise records are lost: restore a backup as"
                                + " a new register."
                            : " here. Check --name, or create one with 'popreg ingest'.")));
  }

  Outputs outputs(TopicReader.End end) {
    return new Outputs(cluster, end, data.scratch());
  }

  synchronized LocalCopies local(Settings settings) throws IOException {
    if (local == null) {
      local = resources.open(() -> new LocalCopies(cluster, data.local(settings)));
    }
    return local;
  }

  synchronized void completeTopics(Control control) {
    if (!topicsComplete) {
      Topics.complete(cluster, control);
      Topics.announce(cluster);
      topicsComplete = true;
    }
  }

  /** Of a settled register. */
  Results results(Control control) {
    return new TopicResults(control, outputs(TopicReader.End.WRITTEN));
  }

  /** Of a settled register. */
  ParquetYears annualRegisters(Control control) throws IOException {
    return new ParquetYears(
        annualFiles(control.settings()),
        control.finalYears(),
        new SmallSupplements(cluster, control).regions());
  }

  NavetRecords navetRecords(Settings settings) throws IOException {
    return new NavetRecords(
        cluster,
        (company == Company.SERVICE ? data.scratch() : local(settings).directory())
            .resolve("navet"));
  }

  AnnualFiles annualFiles(Settings settings) throws IOException {
    if (company != Company.SERVICE) {
      return new AnnualFiles(local(settings).directory().resolve("annual"));
    }
    if (borrowed == null) {
      borrowed = ServiceState.borrowAnnualFiles(data);
    }
    return borrowed;
  }

  /** Refuses if the topics that some work relies on have lost records, or may do so. */
  void require(Need... needs) {
    topics.get().require(needs);
  }

  /** Starts the topology, unless another process runs it. */
  void start(Control control) throws IOException {
    // A topology that runs elsewhere would not stop our writing.
    require(Need.INPUTS);
    takeOver(control);
  }

  private void takeOver(Control control) throws IOException {
    completeTopics(control);
    Settings settings = control.settings();
    if (topology == null && !isRunElsewhere(settings)) {
      LocalCopies copies = local(settings);
      topology = resources.open(() -> new RunningTopology(cluster, settings, copies));
    }
  }

  private boolean isRunElsewhere(Settings settings) {
    if (company != Company.CLUSTER || topology != null) {
      return company == Company.SERVICE;
    }
    if (Instant.now().minus(BETWEEN_LOOKS).isBefore(othersSeen)) {
      return true;
    }
    try (Offsets offsets = new Offsets(cluster, settings.partitions())) {
      boolean others = offsets.isRunBesides(local(settings).name());
      othersSeen = others ? Instant.now() : othersSeen;
      return others;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Takes over if the other process has gone. */
  private boolean isPreparing(Control control) {
    try {
      takeOver(control);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return topology != null && topology.isPreparing();
  }

  /** A register from an earlier format is looked through once, before it takes any more rows. */
  Control withIdsDecided(Control control, Consumer<String> note) {
    if (control.intake().inherited() != null) {
      return control;
    }
    Control.Intake found = StoredRows.lookThrough(cluster, control);
    if (found.ids() == Control.Ids.AS_WRITTEN
        || !requireNonNull(found.inherited()).spellings().isEmpty()) {
      note.accept(
          "This register holds ids or places in other spellings than a new one would give them, so it goes on keeping them as they are written. A new register would normalise them.");
    }
    return journal.change(
        now ->
            now.intake().inherited() == null
                ? now.with(found.withSerials(now.intake().navetSerials()))
                : now);
  }

  /** Returns once all that producers have sent so far is in the journal. */
  void drainDoor(Control control) throws IOException {
    require(Need.INPUTS, Need.NOTIFICATIONS);
    completeTopics(control);
    List<Long> ends = Door.ends(cluster);
    Instant moved = Instant.now();
    long before = 0;
    for (long left = Door.waiting(cluster, ends); left > 0; left = Door.waiting(cluster, ends)) {
      moved = left == before ? moved : Instant.now();
      before = left;
      if (data.isDeserted() || Instant.now().isAfter(moved.plus(LONGEST_STALL))) {
        throw new RefusedException(
            "Records in "
                + cluster.nameOf(Topic.NOTIFICATIONS)
                + " have yet to be read, so nothing was closed. Check the service and the schema registry, and try again.");
      }
      if (isRunElsewhere(control.settings())) {
        Chore.pause(BETWEEN_LOOKS.dividedBy(10));
      } else {
        NotificationReader reader =
            withIdsDecided(control, remarks::add).reader(LocalDate.now(ZoneId.systemDefault()));
        try (Door door = new Door(cluster, remarks::add)) {
          door.passAll(reader);
        }
      }
    }
  }

  /** Whether the journal may hold something that has not been counted. */
  boolean isBehind(Control control) {
    return !control.unfinished().isEmpty()
        || outputs(TopicReader.End.STABLE).progress() < control.marker().sequence();
  }

  /** Whether the annual registers and results here are missing or stale. */
  boolean isAnnualWorkDue(Control control) throws IOException {
    return new AnnualWorker(cluster, control, annualFiles(control.settings())).isDue();
  }

  /** What the annual work of this command has found worth telling. */
  List<String> remarks() {
    return remarks;
  }

  /** Where the register stands, once any work that was cut off is finished. */
  Control settled() throws IOException {
    Control control = control();
    settle(control);
    // The service may have gone on to later work, and its files with it.
    while (company == Company.SERVICE && isAnnualWorkDue(control)) {
      Chore.pause(BETWEEN_LOOKS.dividedBy(10));
      control = control();
      settle(control);
    }
    return control;
  }

  /** Returns once all before the latest marker is counted, and all that it makes due exists. */
  void settle(Control control) throws IOException {
    if (company == Company.SERVICE) {
      ServiceState.await(data, service -> service.marker() >= control.marker().sequence());
      borrowed = null;
      return;
    }
    AnnualFiles files = annualFiles(control.settings());
    awaitCounting(control);
    AnnualWorker worker = new AnnualWorker(cluster, control, files);
    if (worker.isDue()) {
      completeTopics(control);
      try (Progress progress = new Progress("Statistics", control.finalYears().size() + 1L)) {
        worker.run(
            year -> progress.advance(1), remarks::add, () -> !isRunElsewhere(control.settings()));
        progress.advance(1);
      }
    }
  }

  /** The same without the annual work. */
  void awaitCounting(Control control) throws IOException {
    AnnualFiles files = annualFiles(control.settings());
    boolean behind = isBehind(control);
    if (behind || topology != null || !SnapshotFollower.isDone(files, control.finalYears())) {
      try (Settling settling =
          new Settling(cluster, control, () -> behind && isPreparing(control))) {
        settling.await(files);
      }
    }
  }
}
