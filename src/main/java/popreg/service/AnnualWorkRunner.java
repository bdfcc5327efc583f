package popreg.service;

import java.io.IOException;
import popreg.annual.AnnualWorker;
import popreg.app.Register;
import popreg.kafka.Transaction;
import popreg.register.Control;
import popreg.warehouse.Manifest;
import popreg.warehouse.build.WarehouseBuilder;

/**
 * Does a service's annual work whenever its inputs change, and hands the result to the warehouse.
 */
final class AnnualWorkRunner implements RetryingTask.Work {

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
      if (register.shared().follow(control.settings(), topology.leads())) {
        return true;
      }
      AnnualWorker worker =
          new AnnualWorker(register.cluster(), control, register.annualFiles(control.settings()));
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
}
