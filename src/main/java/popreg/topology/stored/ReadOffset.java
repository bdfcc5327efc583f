package popreg.topology.stored;

import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * The last offset that a stage has applied. A cluster forgets the offsets of a group that is idle
 * for a week, and the stage is then given its input again: this keeps it from counting that twice.
 */
public final class ReadOffset {
  private static final String KEY = "offset";

  private ReadOffset() {}

  /** Notes the current record's offset in the store, and says whether the record is new. */
  public static boolean advance(
      KeyValueStore<String, byte[]> store, ProcessorContext<?, ?> context) {
    long offset = context.recordMetadata().orElseThrow().offset();
    byte[] applied = store.get(KEY);
    if (applied != null && offset <= decode(applied)) {
      return false;
    }
    store.put(KEY, encode(offset));
    return true;
  }

  static byte[] encode(long offset) {
    return StoredFormat.READ_OFFSET.writer().number(offset).toBytes();
  }

  static long decode(byte[] bytes) {
    Unpacker in = StoredFormat.READ_OFFSET.reader(bytes);
    return in.whole(in.number());
  }
}
