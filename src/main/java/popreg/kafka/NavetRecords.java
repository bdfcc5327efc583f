package popreg.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.BloomFilter;
import org.rocksdb.FlushOptions;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.WriteOptions;

/**
 * Each person's stripped Navet records, in the order in which they came. The topic is what counts;
 * a local RocksDB copy finds a person's without reading it all, and is thrown away unless it was
 * closed after a flush.
 */
public final class NavetRecords implements AutoCloseable {
  private static final String BETWEEN = "\n\n";

  private final Path bookmark;
  private final Options options;
  private final WriteOptions unlogged;
  private final RocksDB copy;
  private final String read;

  /** Brings the copy in this directory up to date. */
  public NavetRecords(Cluster cluster, Path directory) throws IOException {
    RocksDB.loadLibrary();
    bookmark = directory.resolve("bookmark");
    List<Long> offsets =
        Files.exists(bookmark)
            ? Files.readAllLines(bookmark).stream().map(Long::valueOf).toList()
            : List.of();
    Directories.delete(offsets.isEmpty() ? directory : bookmark);
    Files.createDirectories(directory);
    options =
        new Options()
            .setCreateIfMissing(true)
            .setKeepLogFileNum(1)
            .setTableFormatConfig(new BlockBasedTableConfig().setFilterPolicy(new BloomFilter()));
    unlogged = new WriteOptions().setDisableWAL(true);
    try (TopicReader<byte[]> topic = new TopicReader<>(cluster, Topic.NAVET)) {
      copy = RocksDB.open(options, directory.resolve("records").toString());
      if (!offsets.isEmpty()) {
        topic.seek(offsets);
      }
      topic.readTo(
          TopicReader.End.WRITTEN, record -> add(record.key(), new String(record.value(), UTF_8)));
      read = topic.positions().stream().map(String::valueOf).collect(Collectors.joining("\n"));
    } catch (RocksDBException e) {
      throw new IOException(e);
    }
  }

  public List<String> of(String person) {
    try {
      byte[] stored = copy.get(person.getBytes(UTF_8));
      return stored == null ? List.of() : List.of(new String(stored, UTF_8).split(BETWEEN));
    } catch (RocksDBException e) {
      throw new UncheckedIOException(new IOException(e));
    }
  }

  /**
   * Adds a record to the copy, unless it is there: the next command reads this one's from the topic
   * again.
   */
  public void add(String person, String record) {
    List<String> records = new ArrayList<>(of(person));
    if (!records.contains(record)) {
      records.add(record);
      try {
        copy.put(unlogged, person.getBytes(UTF_8), String.join(BETWEEN, records).getBytes(UTF_8));
      } catch (RocksDBException e) {
        throw new UncheckedIOException(new IOException(e));
      }
    }
  }

  /** Call it once the topic holds all that has been added. */
  public void keep() throws IOException {
    try (FlushOptions waiting = new FlushOptions().setWaitForFlush(true)) {
      copy.flush(waiting);
    } catch (RocksDBException e) {
      throw new IOException(e);
    }
    Directories.replace(bookmark, read);
  }

  @Override
  public void close() {
    try (options;
        unlogged) {
      copy.close();
    }
  }
}
