package popreg.app;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import popreg.kafka.LocalCopies;
import popreg.kafka.Offsets;
import popreg.register.Control;
import popreg.register.Settings;
import popreg.topology.RunningTopology;

/**
 * The topology of a command. It is started only when there is work and no other process runs it.
 */
final class CommandTopology {
  private static final Duration BETWEEN_LOOKS = Duration.ofSeconds(1);

  private final Register register;
  private final Resources resources;
  private @Nullable RunningTopology running;
  private Instant othersSeen = Instant.MIN;

  CommandTopology(Register register, Resources resources) {
    this.register = register;
    this.resources = resources;
  }

  /**
   * Starts it unless it runs here or elsewhere. A later call takes over if the other process has
   * gone.
   */
  void ensureRunning(Control control) throws IOException {
    register.completeTopics(control);
    Settings settings = control.settings();
    if (running == null && !isRunElsewhere(settings)) {
      LocalCopies copies = register.local(settings);
      running = resources.open(() -> new RunningTopology(register.cluster(), settings, copies));
    }
  }

  boolean isRunHere() {
    return running != null;
  }

  boolean isRunElsewhere(Settings settings) {
    if (register.sharing() != Sharing.CLUSTER || running != null) {
      return register.sharing() == Sharing.SERVICE;
    }
    if (Instant.now().minus(BETWEEN_LOOKS).isBefore(othersSeen)) {
      return true;
    }
    try (Offsets offsets = new Offsets(register.cluster(), settings.partitions())) {
      boolean others = offsets.isRunBesides(register.local(settings).name());
      othersSeen = others ? Instant.now() : othersSeen;
      return others;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Makes sure that it runs, and says whether it is still restoring its stores here. */
  boolean isPreparing(Control control) {
    try {
      ensureRunning(control);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return running != null && running.isPreparing();
  }

  /** Returns once this process writes no more counts. */
  void stop() {
    if (running != null) {
      resources.close(running);
      running = null;
    }
  }
}
