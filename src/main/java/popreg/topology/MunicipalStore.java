package popreg.topology;

import java.time.YearMonth;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import popreg.register.figures.Cell;
import popreg.register.figures.Ledger;
import popreg.register.figures.Sums;
import popreg.topology.stored.FiguresBytes;
import popreg.topology.stored.SumsMessage;

/**
 * What the figures keep for each municipality, under four kinds of key in one store. A key's parts
 * are joined by tabs, which no municipality code can hold.
 */
final class MunicipalStore {
  static final String RUNNING = "running\t";
  static final String MONTHS = "months\t";
  static final String LEDGER = "ledger\t";
  static final String KEPT = "kept\t";

  private final KeyValueStore<String, byte[]> store;

  /** Those that are known to have a ledger, which is long to read and is never removed. */
  private final Set<String> withLedger = new HashSet<>();

  MunicipalStore(KeyValueStore<String, byte[]> store) {
    this.store = store;
  }

  /** Adds to the running sums, and returns their total. */
  Sums addRunning(String municipality, Sums more) {
    Sums total = FiguresBytes.sums(store.get(RUNNING + municipality));
    total.addAll(more);
    store.put(RUNNING + municipality, FiguresBytes.encode(total));
    return total;
  }

  /** Adds to the running sums by month, and returns their total, folded before the first month. */
  Sums addMonths(String municipality, Sums more, YearMonth first) {
    Sums total = FiguresBytes.sums(store.get(MONTHS + municipality));
    total.addAll(more);
    total = total.from(first);
    store.put(MONTHS + municipality, FiguresBytes.encode(total));
    return total;
  }

  /**
   * Begins the municipality's sums by month, unless it has them. An earlier release kept the
   * running sums by year only, but what the releases learn adds up to the same.
   */
  void beginMonths(String municipality) {
    if (store.get(MONTHS + municipality) == null) {
      Sums soFar = store.get(LEDGER + municipality) == null ? new Sums() : allLearned(municipality);
      store.put(MONTHS + municipality, FiguresBytes.encode(soFar.merged(Cell::monthly)));
    }
  }

  private Sums allLearned(String municipality) {
    Ledger ledger = ledger(municipality);
    Sums all = new Sums();
    all.addAll(ledger.known());
    ledger.learned().values().forEach(all::addAll);
    for (YearMonth release = keptAfter(null); release != null; release = keptAfter(release)) {
      try (KeyValueIterator<String, byte[]> kept = range(keptPrefix(municipality, release), "")) {
        kept.forEachRemaining(
            next -> all.addAll(((SumsMessage.Learned) SumsMessage.decode(next.value)).sums()));
      }
    }
    return all;
  }

  /** The next release for which any municipality has kept a message, or the first. */
  private @Nullable YearMonth keptAfter(@Nullable YearMonth release) {
    try (KeyValueIterator<String, byte[]> kept =
        range(KEPT, release == null ? "" : release + "\n")) {
      return kept.hasNext() ? YearMonth.parse(kept.next().key.split("\t", 3)[1]) : null;
    }
  }

  /**
   * Keeps a message until its release is issued. Merging it now would rewrite a release's sums for
   * every message; this way each is written once and read once.
   */
  void keep(String municipality, YearMonth release, long offset, byte[] learned) {
    if (withLedger.add(municipality) && store.get(LEDGER + municipality) == null) {
      save(municipality, new Ledger());
    }
    store.put(keptPrefix(municipality, release) + offset, learned);
  }

  /**
   * Removes the messages kept for the release, and hands each to the taker for as long as it asks
   * for more. Returns whether none is left.
   */
  boolean take(String municipality, YearMonth release, Predicate<SumsMessage.Learned> taker) {
    try (KeyValueIterator<String, byte[]> kept = range(keptPrefix(municipality, release), "")) {
      boolean more = true;
      while (more && kept.hasNext()) {
        KeyValue<String, byte[]> next = kept.next();
        store.put(next.key, null);
        more = taker.test((SumsMessage.Learned) SumsMessage.decode(next.value));
      }
      return !kept.hasNext();
    }
  }

  /** The next municipality that has a ledger, or the first if given the empty string. */
  @Nullable String municipalityAfter(String municipality) {
    try (KeyValueIterator<String, byte[]> ledgers = range(LEDGER, municipality)) {
      return ledgers.hasNext() ? ledgers.next().key.substring(LEDGER.length()) : null;
    }
  }

  Ledger ledger(String municipality) {
    return FiguresBytes.ledger(store.get(LEDGER + municipality));
  }

  void save(String municipality, Ledger ledger) {
    store.put(LEDGER + municipality, FiguresBytes.encode(ledger));
  }

  private static String keptPrefix(String municipality, YearMonth release) {
    return KEPT + release + '\t' + municipality + '\t';
  }

  /** The entries whose keys are the prefix and then something that sorts after the text. */
  private KeyValueIterator<String, byte[]> range(String prefix, String after) {
    // A line feed is the character after the tab that ends the prefix.
    return store.range(
        Store.after(prefix + after), prefix.substring(0, prefix.length() - 1) + '\n');
  }
}
