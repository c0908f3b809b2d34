package relot.replanner;

import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.state.Stores;
import org.rocksdb.RocksDB;
import relot.runtime.ServiceContext;
import relot.runtime.StateTopics;
import relot.runtime.StreamsService;
import relot.runtime.cluster.ClusterErrors;
import relot.runtime.cluster.OperationalException;
import relot.schemas.Topics;

/**
 * Reads {@code items}, {@code movements} and {@code statements}, writes each item's stock to {@code
 * ledgers} and its lots to {@code lots}, and writes to {@code requests} whenever an item needs a
 * new plan. It reads {@code plans} and {@code failures} for items whose production is assumed, and
 * shares replayed time through {@code clock}. Items learn from each other through {@code seasons}
 * and {@code handovers}. The requests of a line's items are sent together.
 */
public final class Replanner extends StreamsService {
  static final String NAME = "replanner";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  protected StateTopics stateTopics() {
    return new StateTopics(
        NAME,
        List.of(
            Topics.MOVEMENTS,
            Topics.STATEMENTS,
            Topics.ITEMS,
            Topics.PLANS,
            Topics.FAILURES,
            Topics.CLOCK),
        StateStores.ALL,
        List.of(
            ReplannerTopology.BY_ID,
            ReplannerTopology.BY_ITEM,
            ReplannerTopology.BY_LINE,
            ReplannerTopology.BY_PLANT));
  }

  @Override
  protected Map<String, Object> properties(ServiceContext context) {
    Map<String, Object> properties = super.properties(context);
    properties.putIfAbsent(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, StoreMemory.class);
    properties.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, CommitPace.INTERVAL_MS);
    // The JVM keeps a buffer outside the heap as large as the largest fetch.
    properties.putIfAbsent(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, 4 << 20);
    return properties;
  }

  @Override
  protected Topology topology(ServiceContext context, StateTopics.Shape shape) {

    loadRocksDb();
    return ReplannerTopology.build(
        context.cluster(), context.metrics(), shape, Stores::persistentKeyValueStore);
  }

  private static void loadRocksDb() {
    try {
      RocksDB.loadLibrary();
    } catch (RuntimeException | UnsatisfiedLinkError e) {
      throw new OperationalException(
          "RocksDB's native library cannot be loaded (%s). It is unpacked into %s, which must allow programs to run: set TMPDIR to a directory that does."
              .formatted(
                  ClusterErrors.rootOf(e).getMessage(), System.getProperty("java.io.tmpdir")),
          e);
    }
  }
}
