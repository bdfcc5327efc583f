package popreg.topology;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.CompressionType;
import org.rocksdb.DataBlockIndexType;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.WriteBufferManager;

/** Gives all of a process's stores one memory budget, whatever the number of partitions. */
public final class SharedRocksMemory implements RocksDBConfigSetter {
  /** Names the register's number of partitions in the configuration of Kafka Streams. */
  static final String PARTITIONS = "popreg.partitions";

  private static final long TOTAL_BYTES = 512L << 20;
  private static final long WRITE_BUFFER_BYTES = 256L << 20;
  private static final long MEMTABLE_BYTES = 32L << 20;
  private static final int KEYS_BETWEEN_RESTARTS = 2;

  /**
   * A store takes its filter and a first block of its write buffer at once, however little it
   * holds. These sizes suit four partitions, and more partitions share them.
   */
  private static final double FILTER_SHARE_OF_MEMTABLE = 0.05;

  private static final long BLOCK_BYTES = 1L << 20;
  private static final long MIN_BLOCK_BYTES = 16L << 10;

  static {
    RocksDB.loadLibrary();
  }

  private static final Cache CACHE = new LRUCache(TOTAL_BYTES);
  private static final WriteBufferManager WRITE_BUFFERS =
      new WriteBufferManager(WRITE_BUFFER_BYTES, CACHE);

  @Override
  public void setConfig(String store, Options options, Map<String, Object> config) {
    BlockBasedTableConfig table = (BlockBasedTableConfig) options.tableFormatConfig();
    // Persons come in no order and do not fit in the cache, so it would only add to a look-up's
    // work. The system caches their files. Indexes and filters, about 3 bytes a person, stay out of
    // it too: a large file's would not fit, and would be read again for every look-up.
    table.setBlockCache(CACHE);
    table.setNoBlockCache(store.equals(PersonsProcessor.HISTORIES.name()));
    // A look-up then goes straight to its key in a block, and reads few of the long values before
    // it.
    table.setDataBlockIndexType(DataBlockIndexType.kDataBlockBinaryAndHash);
    table.setBlockRestartInterval(KEYS_BETWEEN_RESTARTS);
    options.setTableFormatConfig(table);
    options.setWriteBufferManager(WRITE_BUFFERS);
    options.setWriteBufferSize(MEMTABLE_BYTES);
    double share = Math.min(1, 4.0 / (Integer) config.getOrDefault(PARTITIONS, 1));
    options.setArenaBlockSize(Math.max(MIN_BLOCK_BYTES, (long) (BLOCK_BYTES * share)));
    // Each store would otherwise reserve 4 MB of disk for its manifest.
    options.setAllowFAllocate(false);
    // Most look-ups are of someone who is not in the write buffer, whose search is otherwise the
    // dearest part.
    options.setMemtablePrefixBloomSizeRatio(FILTER_SHARE_OF_MEMTABLE * share);
    options.setMemtableWholeKeyFiltering(true);
    options.setCompressionType(CompressionType.LZ4_COMPRESSION);
  }

  @Override
  public void close(String store, Options options) {
    // The cache and the write buffers are shared, and last as long as the process.
  }
}
