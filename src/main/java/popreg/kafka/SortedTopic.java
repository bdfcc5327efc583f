package popreg.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.WriteOptions;

/**
 * The latest value of each key in a topic, in the order of the keys. They are sorted on disk,
 * because findings and rejections can be as many as the persons.
 */
final class SortedTopic {
  private SortedTopic() {}

  /** Gives the action each value. The scratch directory is made and removed here. */
  static <V> void forEach(
      Cluster cluster, Topic<V> topic, TopicReader.End end, Path scratch, Consumer<V> action) {
    forEach(cluster, topic, end, scratch, key -> true, action);
  }

  /** The same for the keys that are wanted. */
  static <V> void forEach(
      Cluster cluster,
      Topic<V> topic,
      TopicReader.End end,
      Path scratch,
      Predicate<String> wanted,
      Consumer<V> action) {
    RocksDB.loadLibrary();
    Directories.delete(scratch);
    try (TopicReader<V> reader = new TopicReader<>(cluster, topic);
        Options options = new Options().setCreateIfMissing(true).setAvoidFlushDuringShutdown(true);
        WriteOptions unlogged = new WriteOptions().setDisableWAL(true);
        RocksDB latest = RocksDB.open(options, scratch.toString())) {
      reader.readTo(
          end,
          record -> {
            if (wanted.test(record.key())) {
              apply(latest, unlogged, record);
            }
          });
      try (RocksIterator values = latest.newIterator()) {
        for (values.seekToFirst(); values.isValid(); values.next()) {
          action.accept(reader.decode(values.value()));
        }
        values.status();
      }
    } catch (RocksDBException e) {
      throw new UncheckedIOException(new IOException(e));
    } finally {
      Directories.delete(scratch);
    }
  }

  private static void apply(
      RocksDB latest, WriteOptions options, ConsumerRecord<String, byte[]> record) {
    byte[] key = record.key().getBytes(UTF_8);
    try {
      if (record.value() == null) {
        latest.delete(options, key);
      } else {
        latest.put(options, key, record.value());
      }
    } catch (RocksDBException e) {
      throw new UncheckedIOException(new IOException(e));
    }
  }
}
