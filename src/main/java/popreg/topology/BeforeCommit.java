package popreg.topology;

import java.util.Map;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.internals.InternalProcessorContext;
import org.apache.kafka.streams.processor.internals.ProcessorNode;
import org.apache.kafka.streams.processor.internals.ProcessorRecordContext;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.internals.CacheFlushListener;
import org.apache.kafka.streams.state.internals.CachedStateStore;

/**
 * Lets a processor forward records as the last thing in each transaction, so that it may combine
 * sums on the heap without ever holding any past a commit.
 *
 * <p>The Processor API has no such callback. This poses as a store with a cache, which Kafka
 * Streams empties before every commit, as it does for the DSL's aggregations. It is the only use of
 * Streams' internal classes; if an upgrade stops the call, the running counts of every topology
 * test go wrong.
 */
final class BeforeCommit implements StateStore, CachedStateStore<Void, Void> {
  private final String name;

  private Runnable action = () -> {};
  private boolean open;

  private BeforeCommit(String name) {
    this.name = name;
  }

  /** Has the action called before each commit. Call it from the processor's {@code init}. */
  static void run(Builder own, ProcessorContext<?, ?> context, Runnable action) {
    InternalProcessorContext<?, ?> internal = (InternalProcessorContext<?, ?>) context;
    ProcessorNode<?, ?, ?, ?> processor = internal.currentNode();
    BeforeCommit store = context.getStateStore(own.name());
    store.action =
        () -> {
          ProcessorNode<?, ?, ?, ?> node = internal.currentNode();
          ProcessorRecordContext record = internal.recordContext();
          internal.setCurrentNode(processor);
          internal.setRecordContext(
              new ProcessorRecordContext(
                  context.currentSystemTimeMs(), -1, -1, null, new RecordHeaders()));
          try {
            action.run();
          } finally {
            internal.setCurrentNode(node);
            internal.setRecordContext(record);
          }
        };
  }

  @Override
  public void flushCache() {
    action.run();
  }

  /** The task is becoming a standby. If it is made active again, the processor asks anew. */
  @Override
  public void clearCache() {
    action = () -> {};
  }

  @Override
  public boolean setFlushListener(CacheFlushListener<Void, Void> listener, boolean sendOldValues) {
    return false;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public void init(StateStoreContext context, StateStore root) {
    context.register(root, (key, value) -> {});
    open = true;
  }

  @Override
  public void close() {
    clearCache();
    open = false;
  }

  @Override
  public boolean persistent() {
    return false;
  }

  @Override
  public boolean isOpen() {
    return open;
  }

  /** Builds the store, which holds nothing and so has nothing to cache or log. */
  record Builder(@Override String name) implements StoreBuilder<BeforeCommit> {
    @Override
    public Builder withCachingEnabled() {
      return this;
    }

    @Override
    public Builder withCachingDisabled() {
      return this;
    }

    @Override
    public Builder withLoggingEnabled(Map<String, String> config) {
      return this;
    }

    @Override
    public Builder withLoggingDisabled() {
      return this;
    }

    @Override
    public BeforeCommit build() {
      return new BeforeCommit(name);
    }

    @Override
    public Map<String, String> logConfig() {
      return Map.of();
    }

    @Override
    public boolean loggingEnabled() {
      return false;
    }
  }
}
