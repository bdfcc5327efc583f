package popreg.topology;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.jspecify.annotations.Nullable;

/**
 * Does long work a slice at a time. Kafka Streams cannot commit inside a callback, and a
 * transaction that lasts too long is aborted.
 */
final class SlicedTask {
  private static final Duration INTERVAL = Duration.ofMillis(5);

  private final ProcessorContext<?, ?> context;
  private final BooleanSupplier slice;
  private @Nullable Cancellable schedule;

  /** The slice does a bounded amount of work, stores its cursor, and says whether any is left. */
  SlicedTask(ProcessorContext<?, ?> context, BooleanSupplier slice) {
    this.context = context;
    this.slice = slice;
  }

  /** Runs slices until none is left. An idle task has no schedule, and so commits nothing. */
  void start() {
    if (schedule == null) {
      schedule = context.schedule(INTERVAL, PunctuationType.WALL_CLOCK_TIME, now -> run());
    }
  }

  private void run() {
    if (!slice.getAsBoolean()) {
      requireNonNull(schedule).cancel();
      schedule = null;
      context.commit();
    }
  }
}
