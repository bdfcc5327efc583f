package popreg.web.px;

import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Keeps what is slow to make, for as long as the heap has room. Not for use by several threads. */
final class Cache<K, V> {
  private final Map<K, SoftReference<V>> kept = new HashMap<>();
  private final Function<K, V> maker;

  Cache(Function<K, V> maker) {
    this.maker = maker;
  }

  V get(K key) {
    V value = kept.containsKey(key) ? kept.get(key).get() : null;
    if (value == null) {
      value = maker.apply(key);
      kept.put(key, new SoftReference<>(value));
    }
    return value;
  }
}
