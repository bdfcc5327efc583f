package popreg.topology;

import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * One partition's stored histories, read singly and written in batches. Make it when the store has
 * been restored, and write to the store through it alone.
 */
final class HistoryStore {
  /**
   * 16 MB for all partitions, or 13 bits a person at ten million. A fuller filter only saves less.
   */
  private static final int FILTER_WORDS = 1 << 21;

  /** A history can be near 1 MB, so a batch is bounded by its size. */
  private static final int MAX_BATCH_BYTES = 1 << 20;

  private final KeyValueStore<String, byte[]> store;
  private final List<KeyValue<String, byte[]>> batch = new ArrayList<>();
  private int batchBytes;

  /**
   * A Bloom filter of everyone in a store that began empty; null for any other. A first load or a
   * replay is mostly of new persons, and RocksDB is slow to say that it lacks a key.
   */
  private final long @Nullable [] filter;

  HistoryStore(KeyValueStore<String, byte[]> store, int partitions) {
    this.store = store;
    try (KeyValueIterator<String, byte[]> all = store.all()) {
      filter = all.hasNext() ? null : new long[FILTER_WORDS / partitions];
    }
  }

  /** Reads the history of a person who has not been put since the last {@link #write}. */
  byte @Nullable [] get(String person) {
    long hash = hash(person);
    boolean surelyNew = filter != null && (bits(hash) & ~filter[word(hash, filter)]) != 0;
    return surelyNew ? null : store.get(person);
  }

  void put(String person, byte[] history) {
    batch.add(KeyValue.pair(person, history));
    if (filter != null) {
      long hash = hash(person);
      filter[word(hash, filter)] |= bits(hash);
    }
    batchBytes += history.length;
    if (batchBytes >= MAX_BATCH_BYTES) {
      write();
    }
  }

  void write() {
    if (!batch.isEmpty()) {
      store.putAll(batch);
      batch.clear();
      batchBytes = 0;
    }
  }

  static long hash(String person) {
    long hash = 0;
    for (int i = 0; i < person.length(); i++) {
      hash = (hash + person.charAt(i)) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 32;
    }
    return hash;
  }

  private static int word(long hash, long[] filter) {
    return (int) (hash >>> 33) % filter.length;
  }

  /** Three bits of one word, so that a look-up touches memory once. A shift uses six bits. */
  private static long bits(long hash) {
    return 1L << hash | 1L << (hash >>> 6) | 1L << (hash >>> 12);
  }
}
