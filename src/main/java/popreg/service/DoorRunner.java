package popreg.service;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import popreg.app.Register;
import popreg.app.Sleep;
import popreg.kafka.Door;
import popreg.register.Control;

/** Keeps the door open while this instance leads. */
final class DoorRunner implements RetryingTask.Work {
  private final Register register;
  private final ProgressMonitor monitor;
  private final TopologyRunner topology;

  private @Nullable Door door;
  private @Nullable Control decided;

  DoorRunner(Register register, ProgressMonitor monitor, TopologyRunner topology) {
    this.register = register;
    this.monitor = monitor;
    this.topology = topology;
  }

  @Override
  public boolean step() {
    if (!topology.leads() || (door != null && door.isOutgrown())) {
      reset();
      Sleep.of(Duration.ofMillis(100));
      return true;
    }
    if (decided == null) {
      decided = register.upgraded(monitor.control().orElseThrow());
    }
    if (door == null) {
      door = new Door(register.cluster(), register.environment().notes());
    }
    return door.step(decided.reader(register.environment().today()))
        || monitor.waiting() == 0
        || door.isCaughtUp();
  }

  @Override
  public void reset() {
    Door open = door;
    door = null;
    if (open != null) {
      open.close();
    }
  }
}
