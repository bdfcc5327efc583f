package popreg.kafka;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.WriteOptions;

/** A sorted map that need not fit on the heap. It is deleted when it is closed. */
final class DiskSort implements AutoCloseable {
  private final Path directory;
  private final Options options;
  private final WriteOptions unlogged;
  private final RocksDB values;

  DiskSort(Path scratch) {
    RocksDB.loadLibrary();
    options = new Options().setCreateIfMissing(true).setAvoidFlushDuringShutdown(true);
    unlogged = new WriteOptions().setDisableWAL(true);
    try {
      directory = Files.createTempDirectory(Files.createDirectories(scratch), "sort");
      values = RocksDB.open(options, directory.toString());
    } catch (IOException | RocksDBException e) {
      throw failure(e);
    }
  }

  private static UncheckedIOException failure(Exception cause) {
    return new UncheckedIOException(new IOException(cause));
  }

  /** A null value removes the key. */
  void put(byte[] key, byte @Nullable [] value) {
    try {
      if (value == null) {
        values.delete(unlogged, key);
      } else {
        values.put(unlogged, key, value);
      }
    } catch (RocksDBException e) {
      throw failure(e);
    }
  }

  /** In the order of their keys. */
  void forEach(Consumer<byte[]> action) {
    try (RocksIterator each = values.newIterator()) {
      for (each.seekToFirst(); each.isValid(); each.next()) {
        action.accept(each.value());
      }
      each.status();
    } catch (RocksDBException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    try (options;
        unlogged) {
      values.close();
    } finally {
      Directories.delete(directory);
    }
  }
}
