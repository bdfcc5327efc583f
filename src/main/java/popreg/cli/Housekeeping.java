package popreg.cli;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import popreg.kafka.Offsets;
import popreg.kafka.Outputs;
import popreg.kafka.Topic;
import popreg.kafka.TopicReader;
import popreg.register.Control;

/**
 * Counts the findings and rejections when they have changed, and trims the topology's own topics.
 */
final class Housekeeping implements Chore.Duty {
  /**
   * Counting may take this share of the time at most, since there can be as many as the persons.
   */
  private static final int REST_PER_WORK = 10;

  /** How many there are of each. */
  record Faults(long rejected, long held, long warnings) {}

  private final Register register;
  private final Watch watch;
  private volatile Faults faults = new Faults(0, 0, 0);
  private long written = -1;

  Housekeeping(Register register, Watch watch) {
    this.register = register;
    this.watch = watch;
  }

  Faults faults() {
    return faults;
  }

  @Override
  public boolean step() {
    Control control = watch.control().orElse(null);
    if (control == null) {
      return true;
    }
    Instant began = Instant.now();
    try (Offsets offsets = new Offsets(register.cluster(), control.settings().partitions())) {
      long now = offsets.written(List.of(Topic.FINDINGS, Topic.REJECTED));
      if (now != written) {
        faults = count();
      }
      written = now;
      offsets.trimInternalTopics();
    }
    Chore.pause(Duration.between(began, Instant.now()).multipliedBy(REST_PER_WORK));
    return true;
  }

  private Faults count() {
    Outputs outputs = register.outputs(TopicReader.End.WRITTEN);
    AtomicLong rejected = new AtomicLong();
    AtomicLong held = new AtomicLong();
    AtomicLong warnings = new AtomicLong();
    outputs.forEachRejection(rejection -> rejected.incrementAndGet());
    outputs.forEachFinding(finding -> (finding.rule().holds() ? held : warnings).incrementAndGet());
    return new Faults(rejected.get(), held.get(), warnings.get());
  }
}
