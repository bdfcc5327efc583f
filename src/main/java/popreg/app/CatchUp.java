package popreg.app;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import popreg.annual.AnnualWorker;
import popreg.annual.SnapshotFollower;
import popreg.kafka.Cluster;
import popreg.kafka.Door;
import popreg.kafka.Outputs;
import popreg.kafka.TopicReader;
import popreg.register.Control;
import popreg.register.Settings;
import popreg.warehouse.AnnualFiles;
import popreg.warehouse.Manifest;
import popreg.warehouse.build.WarehouseBuilder;

/**
 * Waits for, or does, the work that follows a write: counting, the annual work and the warehouse's
 * update.
 */
final class CatchUp {
  private final Register register;
  private final Cluster cluster;
  private final Environment environment;

  CatchUp(Register register) {
    this.register = register;
    cluster = register.cluster();
    environment = register.environment();
  }

  /**
   * Does all the work up to the control's marker, and returns the generation that holds its
   * results.
   */
  Manifest all(Control control) throws IOException {
    count(control);
    annualWork(control);
    return updateWarehouse(control);
  }

  /**
   * Returns a generation in which all that the journal holds is counted. Rows that no marker has
   * followed get one, which closes no day and ends no delivery.
   */
  Manifest everythingStored() throws IOException {
    Control control = register.control();
    register.completeTopics(control);
    if (!control.unfinished().isEmpty() || Door.ends(cluster).stream().anyMatch(end -> end > 0)) {
      control = register.journal().change(now -> now.finish(Map.of()));
    }
    count(control);
    return updateWarehouse(control);
  }

  /** Whether the journal may hold something that has not been counted. */
  boolean isBehind(Control control) {
    return !control.unfinished().isEmpty()
        || new Outputs(cluster, TopicReader.End.STABLE).progress() < control.marker().sequence();
  }

  /**
   * Returns once all before the control's marker is counted, and its releases and snapshots exist.
   */
  void count(Control control) throws IOException {
    if (register.sharing() == Sharing.SERVICE) {
      builtElsewhere(
          control, manifest -> manifest.status().countedMarker() >= control.marker().sequence());
      return;
    }
    register.shared().follow(control.settings(), true);
    AnnualFiles files = register.annualFiles(control.settings());
    CommandTopology topology = register.topology();
    boolean behind = isBehind(control);
    // The snapshots' files may come with the leader's generation.
    List<Integer> years =
        register.shared().isUsed() && topology.isRunElsewhere(control.settings())
            ? List.of()
            : control.finalYears();
    if (behind || topology.isRunHere() || !SnapshotFollower.isDone(files, years)) {
      try (MarkerWait wait =
          new MarkerWait(cluster, control, () -> behind && topology.isPreparing(control))) {
        wait.await(files, years, environment);
      }
    }
  }

  /** Returns once the annual results of a control that has been counted exist. */
  void annualWork(Control control) throws IOException {
    if (builtElsewhere(control, manifest -> WarehouseBuilder.hasAnnualWork(manifest, control))
        .isPresent()) {
      return;
    }
    AnnualWorker worker = worker(control);
    if (worker.isDue()) {
      register.completeTopics(control);
      List<String> remarks = new ArrayList<>();
      try (Progress progress =
          environment.progress("Statistics", control.finalYears().size() + 1L)) {
        worker.run(
            year -> progress.advance(1),
            remarks::add,
            () -> !register.topology().isRunElsewhere(control.settings()));
        progress.advance(1);
      }
      remarks.forEach(environment.notes());
    }
  }

  /** Returns a generation that holds all that has been written to the topics so far. */
  Manifest updateWarehouse(Control control) throws IOException {
    if (register.sharing() == Sharing.SERVICE || register.shared().isUsed()) {
      Map<String, List<Long>> ends = WarehouseBuilder.topicEnds(cluster, control.settings());
      Optional<Manifest> built =
          builtElsewhere(control, manifest -> manifest.offsetsBehind(ends) == 0);
      if (built.isPresent()) {
        return built.get();
      }
    }
    try (Progress progress = environment.progress("Warehouse", 1)) {
      Manifest manifest = copy(control, TopicReader.End.WRITTEN);
      FlashPublication.update(register);
      progress.advance(1);
      return manifest;
    }
  }

  /** Updates the warehouse without waiting for any open transaction, such as a killed writer's. */
  Manifest copyCommitted() throws IOException {
    Control control = register.control();
    register.shared().follow(control.settings(), true);
    return copy(control, TopicReader.End.STABLE);
  }

  private Manifest copy(Control control, TopicReader.End end) throws IOException {
    register.topology().stop();
    if (control.intake().untracked() == null) {
      register.completeTopics(control);
    }
    AnnualWorker worker = worker(control);
    return register
        .builder(control.settings())
        .update(control.settings(), end, worker.isDue() ? null : worker);
  }

  private AnnualWorker worker(Control control) throws IOException {
    return new AnnualWorker(cluster, control, register.annualFiles(control.settings()));
  }

  /**
   * Waits for a generation from the service in the data directory, or from the cluster's leader.
   * Empty if the work is this command's.
   */
  private Optional<Manifest> builtElsewhere(Control control, Predicate<Manifest> wanted)
      throws IOException {
    if (register.sharing() != Sharing.SERVICE) {
      Settings settings = control.settings();
      return register
          .shared()
          .await(settings, wanted, () -> !register.topology().isRunElsewhere(settings));
    }
    return Optional.of(
        register
            .data()
            .awaitService(
                state ->
                    state.phase() == ServiceState.Phase.SERVING
                        ? register.warehouse().manifest().filter(wanted)
                        : Optional.empty()));
  }
}
