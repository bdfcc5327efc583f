package popreg.cli;

import java.io.IOException;
import java.util.Optional;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;
import popreg.register.Control;
import popreg.register.Settings;
import popreg.topology.RunningTopology;

/** Keeps the topology running in a service. */
final class Counting implements Chore.Duty {
  /**
   * A count waits for two commits. A command, which no one watches, saves work by committing half
   * as often.
   */
  private static final String COMMIT_INTERVAL_MS = "500";

  private final Register register;
  private final Watch watch;
  private volatile @Nullable RunningTopology topology;
  private volatile boolean running;

  Counting(Register register, Watch watch) {
    this.register = register;
    this.watch = watch;
  }

  @Override
  public boolean step() throws IOException {
    Optional<Settings> settings = watch.control().map(Control::settings);
    if (topology == null && settings.isPresent()) {
      topology =
          new RunningTopology(
              register
                  .cluster()
                  .withDefault(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, COMMIT_INTERVAL_MS),
              settings.get(),
              register.local(settings.get()));
    }
    RunningTopology current = topology;
    running = current != null && !current.isPreparing();
    // One that fails at some record starts well each time, so only getting past it ends the
    // problem.
    return running && watch.lag() == 0 && watch.counted().equals(watch.control());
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
    if (stopped != null) {
      stopped.close();
    }
  }
}
