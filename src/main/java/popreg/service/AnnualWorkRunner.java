package popreg.service;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import popreg.annual.AnnualWorker;
import popreg.annual.SnapshotFollower;
import popreg.app.Register;
import popreg.kafka.Transaction;
import popreg.register.Control;
import popreg.register.RefusedException;
import popreg.warehouse.AnnualFiles;
import popreg.warehouse.Manifest;
import popreg.warehouse.build.WarehouseBuilder;

/**
 * Does a service's annual work whenever its inputs change, and hands the result to the warehouse.
 */
final class AnnualWorkRunner implements RetryingTask.Work {
  private static final Duration LONGEST_STALL = Duration.ofMinutes(5);

  private final Register register;
  private final ProgressMonitor monitor;
  private final TopologyRunner topology;
  private final WarehouseUpdater warehouse;
  private volatile boolean caughtUp;

  AnnualWorkRunner(
      Register register,
      ProgressMonitor monitor,
      TopologyRunner topology,
      WarehouseUpdater warehouse) {
    this.register = register;
    this.monitor = monitor;
    this.topology = topology;
    this.warehouse = warehouse;
  }

  /** Whether the annual results have been current at some time since the service started. */
  boolean hasCaughtUp() {
    return caughtUp;
  }

  @Override
  public boolean step() throws IOException {
    Control control = monitor.counted().orElse(null);
    Manifest manifest = warehouse.latest().orElse(null);
    if (control == null || manifest == null) {
      return true;
    }
    if (!WarehouseBuilder.hasAnnualWork(manifest, control)) {
      AnnualFiles files = register.annualFiles(control.settings());
      followSnapshots(control, files);
      AnnualWorker worker = new AnnualWorker(register.cluster(), control, files);
      try {
        if (worker.isDue()) {
          worker.run(year -> {}, register.environment().notes(), topology::leads);
        }
      } catch (Transaction.OvertakenException e) {
        // Later inputs have come, and the next step takes those.
        return true;
      }
      warehouse.update(control, worker);
    }
    caughtUp = true;
    return true;
  }

  private void followSnapshots(Control control, AnnualFiles files) throws IOException {
    List<Integer> years = control.finalYears();
    if (!SnapshotFollower.isDone(files, years)) {
      try (SnapshotFollower follower =
          new SnapshotFollower(register.cluster(), control.settings(), files)) {
        Instant moved = Instant.now();
        while (!follower.hasFinished(years.get(years.size() - 1))) {
          moved = follower.step() > 0 ? Instant.now() : moved;
          if (Instant.now().isAfter(moved.plus(LONGEST_STALL))) {
            throw new RefusedException(
                "A sealed snapshot cannot be read to its end. Check the cluster for a hanging transaction.");
          }
        }
      }
    }
  }
}
