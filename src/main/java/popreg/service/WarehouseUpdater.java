package popreg.service;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import popreg.annual.AnnualWorker;
import popreg.app.FlashPublication;
import popreg.app.Register;
import popreg.kafka.Offsets;
import popreg.kafka.TopicReader;
import popreg.register.Control;
import popreg.warehouse.Manifest;
import popreg.warehouse.build.WarehouseBuilder;

/**
 * Keeps the warehouse and the topic of flash estimates current, and trims the topology's own
 * topics.
 */
final class WarehouseUpdater implements RetryingTask.Work {
  /**
   * Under steady traffic it rests this many times as long as it has worked, to leave the cores to
   * the topology.
   */
  private static final int REST_PER_WORK = 4;

  /** The same after the estimates, which matters when closings follow each other closely. */
  private static final int REST_PER_ESTIMATES = 10;

  private static final Duration LONGEST_REST = Duration.ofSeconds(10);
  private static final Duration BETWEEN_TRIMS = Duration.ofSeconds(5);

  private final Register register;
  private final ProgressMonitor monitor;
  private final BooleanSupplier leads;
  private volatile @Nullable Manifest latest;
  private Map<String, List<Long>> endsAtStart = Map.of();
  private Instant rested = Instant.MIN;
  private Instant trimmed = Instant.MIN;
  private Instant nextEstimates = Instant.MIN;
  private Optional<LocalDate> estimated = Optional.empty();

  WarehouseUpdater(Register register, ProgressMonitor monitor, BooleanSupplier leads) {
    this.leads = leads;
    this.register = register;
    this.monitor = monitor;
  }

  /** Empty until the warehouse has been brought up to date for the first time since the start. */
  Optional<Manifest> latest() {
    return Optional.ofNullable(latest);
  }

  @Override
  public boolean step() throws IOException {
    Control control = monitor.control().orElse(null);
    if (control == null) {
      return true;
    }
    if (register.shared().follow(control.settings(), leads.getAsBoolean())) {
      noteTaken(control);
      return true;
    }
    Manifest before = latest == null ? null : register.warehouse().manifest().orElse(null);
    // A command may be waiting for a marker that has just been counted, so that ends a rest.
    boolean urgent =
        before == null
            || !before.equals(latest)
            || monitor
                .counted()
                .filter(counted -> counted.marker().sequence() > before.status().countedMarker())
                .isPresent();
    Instant began = Instant.now();
    if (urgent
        || (began.isAfter(rested)
            && before != null
            && before.offsetsBehind(monitor.topicEnds()) > 0)) {
      update(control, null);
      rested =
          Instant.now()
              .plus(
                  Collections.min(
                      List.of(
                          LONGEST_REST,
                          Duration.between(began, Instant.now()).multipliedBy(REST_PER_WORK))));
    }
    Optional<LocalDate> closed = latest().flatMap(Manifest::closedInJournal);
    if (!closed.equals(estimated) && began.isAfter(nextEstimates)) {
      Instant estimating = Instant.now();
      FlashPublication.update(register);
      estimated = closed;
      nextEstimates =
          Instant.now()
              .plus(Duration.between(estimating, Instant.now()).multipliedBy(REST_PER_ESTIMATES));
    }
    if (began.minus(BETWEEN_TRIMS).isAfter(trimmed)) {
      try (Offsets offsets = new Offsets(register.cluster(), control.settings().partitions())) {
        offsets.trimInternalTopics();
      }
      trimmed = began;
    }
    return true;
  }

  /** As after an update of its own, the service first answers from a generation that is current. */
  private synchronized void noteTaken(Control control) throws IOException {
    if (endsAtStart.isEmpty()) {
      endsAtStart = WarehouseBuilder.topicEnds(register.cluster(), control.settings());
    }
    register
        .builder(control.settings())
        .latest()
        .filter(taken -> taken.offsetsBehind(endsAtStart) == 0)
        .ifPresent(taken -> latest = taken);
  }

  /**
   * Publishes a generation, with the annual registers that a worker has just finished if one is
   * given.
   */
  synchronized void update(Control control, @Nullable AnnualWorker finished) throws IOException {
    latest =
        register
            .builder(control.settings())
            .update(control.settings(), TopicReader.End.WRITTEN, finished);
  }
}
