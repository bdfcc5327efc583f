package popreg.warehouse;

import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what is slow to work out, for as long as the heap has room. Threads that want the same
 * value wait for one of them to make it.
 */
final class Cache {
  private final Object version;
  private final Map<Object, Entry> entries = new ConcurrentHashMap<>();

  private static final class Entry {
    private SoftReference<@Nullable Object> value = new SoftReference<>(null);

    synchronized Object get(Supplier<?> maker) {
      Object kept = value.get();
      if (kept == null) {
        kept = maker.get();
        value = new SoftReference<>(kept);
      }
      return kept;
    }
  }

  /** A cache of values that hold for this version of their input. */
  Cache(Object version) {
    this.version = version;
  }

  boolean isFor(Object other) {
    return version.equals(other);
  }

  @SuppressWarnings("unchecked") // A key always comes with a maker of the same type.
  <T> T get(Object key, Supplier<T> maker) {
    return (T) entries.computeIfAbsent(key, unused -> new Entry()).get(maker);
  }
}
