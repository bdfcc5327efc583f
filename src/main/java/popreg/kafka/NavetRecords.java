package popreg.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.BloomFilter;
import org.rocksdb.FlushOptions;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.WriteOptions;
import popreg.files.Directories;
import popreg.register.Control;
import popreg.register.Withdrawal;

/**
 * Each person's stripped Navet records, in the order in which they came. The topic is what counts;
 * a local RocksDB copy finds a person's without reading it all, and is thrown away unless it was
 * closed after a flush. A service and the commands beside it share the copy, and take turns with
 * it.
 */
public final class NavetRecords implements Closeable {
  private static final String BETWEEN = "\n\n";

  private final Path bookmark;
  private final Options options;
  private final WriteOptions unlogged;
  private final RocksDB copy;
  private final Cluster cluster;
  private final FileChannel lock;
  private final LongPredicate withdrawn;
  private List<Long> read = List.of();
  private long added;

  /** Waits for its turn, and brings the copy in this directory up to date. */
  public static NavetRecords open(Cluster cluster, Path directory, Control control)
      throws IOException {
    FileChannel lock =
        FileChannel.open(
            Files.createDirectories(requireNonNull(directory.getParent())).resolve("navet.lock"),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE);
    Closeable opened = lock;
    try {
      lock.lock();
      Path bookmark = directory.resolve("bookmark");
      List<Long> offsets =
          Files.exists(bookmark)
              ? Files.readAllLines(bookmark).stream().map(Long::valueOf).toList()
              : List.of();
      Directories.delete(offsets.isEmpty() ? directory : bookmark);
      NavetRecords records =
          new NavetRecords(cluster, Files.createDirectories(directory), lock, control);
      opened = records;
      records.readFrom(offsets);
      return records;
    } catch (IOException | RuntimeException e) {
      opened.close();
      throw e;
    }
  }

  private NavetRecords(Cluster cluster, Path directory, FileChannel lock, Control control)
      throws IOException {
    RocksDB.loadLibrary();
    withdrawn =
        control.withdrawals().stream().map(Withdrawal::delivery).collect(Collectors.toSet())
            ::contains;
    this.cluster = cluster;
    this.lock = lock;
    bookmark = directory.resolve("bookmark");
    options =
        new Options()
            .setCreateIfMissing(true)
            .setKeepLogFileNum(1)
            .setTableFormatConfig(new BlockBasedTableConfig().setFilterPolicy(new BloomFilter()));
    unlogged = new WriteOptions().setDisableWAL(true);
    try {
      copy = RocksDB.open(options, directory.resolve("records").toString());
    } catch (RocksDBException e) {
      throw new IOException(e);
    }
  }

  private void readFrom(List<Long> offsets) {
    try (TopicReader<byte[]> topic = new TopicReader<>(cluster, Topic.NAVET)) {
      if (!offsets.isEmpty()) {
        topic.seek(offsets);
      }
      topic.readTo(
          TopicReader.End.WRITTEN, record -> put(record.key(), new String(record.value(), UTF_8)));
      read = topic.positions();
    }
  }

  /** The texts of the person's records, without those of withdrawn deliveries. */
  public List<String> of(String person) {
    return StoredNavetRecord.held(
        stored(person).stream().map(StoredNavetRecord::decode).toList(), withdrawn);
  }

  private List<String> stored(String person) {
    try {
      byte[] stored = copy.get(person.getBytes(UTF_8));
      return stored == null ? List.of() : List.of(new String(stored, UTF_8).split(BETWEEN));
    } catch (RocksDBException e) {
      throw new UncheckedIOException(new IOException(e));
    }
  }

  /** Adds a record that the caller also writes to the topic. */
  public void add(String person, StoredNavetRecord record) {
    added++;
    put(person, record.encode());
  }

  /** A record that is in the copy already is left as it is. */
  private void put(String person, String record) {
    List<String> records = new ArrayList<>(stored(person));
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
    List<Long> ends;
    try (Offsets offsets = new Offsets(cluster, read.size())) {
      ends = requireNonNull(offsets.ends(List.of(Topic.NAVET)).get(Topic.NAVET.suffix()));
    }
    // If no one else has written meanwhile, the next delivery need not read this one's records.
    boolean allOwn = sum(ends) - sum(read) == added;
    Directories.replace(
        bookmark,
        (allOwn ? ends : read).stream().map(String::valueOf).collect(Collectors.joining("\n")));
  }

  private static long sum(List<Long> offsets) {
    return offsets.stream().mapToLong(Long::longValue).sum();
  }

  @Override
  public void close() throws IOException {
    try (lock;
        options;
        unlogged) {
      copy.close();
    }
  }
}
