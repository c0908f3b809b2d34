package relot.replanner;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.IndexType;
import org.rocksdb.LRUCache;
import org.rocksdb.RocksDB;
import org.rocksdb.WriteBufferManager;

/**
 * Holds all of a process's RocksDB stores to one budget outside the heap. Left alone, each store of
 * each partition takes about 100 MB, and its indexes and filters grow with every movement.
 */
public final class StoreMemory implements RocksDBConfigSetter {
  private static final long TOTAL_BYTES = 48 << 20;
  private static final long WRITE_BUFFER_BYTES = TOTAL_BYTES / 2;
  private static final double SHARE_FOR_INDEXES = 0.3;

  static {
    RocksDB.loadLibrary();
  }

  // They outlive every store, so none closes them.
  private static final Cache CACHE = new LRUCache(TOTAL_BYTES, 2, false, SHARE_FOR_INDEXES);
  private static final WriteBufferManager WRITE_BUFFERS =
      new WriteBufferManager(WRITE_BUFFER_BYTES, CACHE);

  @Override
  public void setConfig(String store, org.rocksdb.Options options, Map<String, Object> properties) {
    var table = (BlockBasedTableConfig) options.tableFormatConfig();
    table.setBlockCache(CACHE);
    table.setCacheIndexAndFilterBlocks(true);
    table.setCacheIndexAndFilterBlocksWithHighPriority(true);
    // In pieces, since a whole file's filter that fell out of the cache would be read for each key.
    table.setIndexType(IndexType.kTwoLevelIndexSearch);
    table.setPartitionFilters(true);
    table.setPinTopLevelIndexAndFilter(true);
    options.setTableFormatConfig(table);
    options.setWriteBufferManager(WRITE_BUFFERS);
    options.setWriteBufferSize(WRITE_BUFFER_BYTES / 8);
  }

  @Override
  public void close(String store, org.rocksdb.Options options) {}
}
