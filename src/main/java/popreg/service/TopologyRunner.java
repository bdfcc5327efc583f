package popreg.service;

import java.io.IOException;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;
import popreg.app.Register;
import popreg.kafka.Offsets;
import popreg.register.Control;
import popreg.register.Settings;
import popreg.topology.RunningTopology;

/** Keeps the topology running in a service. */
final class TopologyRunner implements RetryingTask.Work {
  /**
   * A count waits for two commits. A command, whose counts no one follows, saves work by committing
   * half as often.
   */
  private static final String COMMIT_INTERVAL_MS = "500";

  private final Register register;
  private final ProgressMonitor monitor;
  private volatile @Nullable RunningTopology topology;
  private volatile boolean running;
  private boolean hasFailed;

  /** These two exist from a restart until the topology is past where it failed. */
  private @Nullable TopologyRecovery recovery;

  private @Nullable Offsets offsets;

  TopologyRunner(Register register, ProgressMonitor monitor) {
    this.register = register;
    this.monitor = monitor;
  }

  @Override
  public boolean step() throws IOException {
    Control control = monitor.control().orElse(null);
    if (control == null) {
      return true;
    }
    RunningTopology current = topology == null ? start(control) : topology;
    running = !current.isPreparing();
    if (running && recovery != null && offsets != null) {
      long counted = monitor.counted().map(done -> done.marker().sequence()).orElse(-1L);
      if (recovery.isOver(counted, offsets.journalRead())) {
        endRecovery();
      }
    }
    return running && recovery == null;
  }

  private RunningTopology start(Control control) throws IOException {
    Settings settings = control.settings();
    if (hasFailed) {
      offsets = new Offsets(register.cluster(), settings.partitions());
      recovery = new TopologyRecovery(control.marker().sequence(), offsets.journalEnds());
    }
    RunningTopology started =
        new RunningTopology(
            register
                .cluster()
                .withDefault(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, COMMIT_INTERVAL_MS),
            settings,
            register.local(settings));
    topology = started;
    return started;
  }

  private void endRecovery() {
    if (offsets != null) {
      offsets.close();
    }
    offsets = null;
    recovery = null;
  }

  boolean isRunning() {
    return running;
  }

  /**
   * Whether this is the one instance that passes producers' records and publishes the annual
   * results.
   */
  boolean leads() {
    RunningTopology current = topology;
    return current != null && current.leads();
  }

  @Override
  public void reset() throws IOException {
    RunningTopology stopped = topology;
    topology = null;
    running = false;
    hasFailed = true;
    endRecovery();
    if (stopped != null) {
      stopped.close();
    }
  }
}
