package relot.runtime;

import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;
import relot.runtime.cluster.Cluster;

/**
 * All that one copy of a service is given.
 *
 * @param instance this copy's id: unlike any other running copy's, and the same after a restart
 * @param stateDirectory for this copy alone, on this cluster alone
 * @param replication that of relot's topics, which the changelogs of state stores follow
 * @param metrics tags every meter with the service's name
 * @param monitor the whole process's health and metrics, for a service that serves HTTP
 */
public record ServiceContext(
    String name,
    Settings settings,
    String instance,
    Path stateDirectory,
    int replication,
    MeterRegistry metrics,
    Monitor monitor,
    Clock clock) {

  // A dead copy's partitions, and the readers behind its open transaction, wait this long.
  private static final int SESSION_TIMEOUT_MS = 10_000;
  private static final int TRANSACTION_TIMEOUT_MS = 10_000;
  // Members learn of a rebalance from a heartbeat, so this sets how soon a new copy gets work.
  private static final int HEARTBEAT_INTERVAL_MS = 500;

  public Cluster cluster() {
    return settings.cluster();
  }

  public int threads() {
    return settings.threads();
  }

  /**
   * For this copy's consumer in the service's group. Membership is static, so a restart takes its
   * partitions back at once. Close it with {@code LEAVE_GROUP} to hand them over at once too.
   */
  public Map<String, Object> groupConsumerProperties() {
    Map<String, Object> all = cluster().consumerProperties();
    all.putIfAbsent(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, SESSION_TIMEOUT_MS);
    all.putIfAbsent(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, HEARTBEAT_INTERVAL_MS);
    all.put(ConsumerConfig.GROUP_ID_CONFIG, cluster().group(name));
    all.put(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG, instance);
    return all;
  }

  /** For this copy's one transactional producer. Never keep a transaction open across a solve. */
  public Map<String, Object> transactionalProducerProperties() {
    Map<String, Object> all = cluster().producerProperties();
    all.putIfAbsent(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, TRANSACTION_TIMEOUT_MS);
    all.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, cluster().group(name) + "-" + instance);
    return all;
  }

  /**
   * For an exactly-once Streams application that passes each record on within milliseconds. Its
   * producer may linger, since a commit flushes it and no reader sees a record sooner.
   */
  public Map<String, Object> streamsProperties() {
    Map<String, Object> all =
        cluster()
            .over(
                Map.of(
                    StreamsConfig.COMMIT_INTERVAL_MS_CONFIG,
                    10,
                    StreamsConfig.POLL_MS_CONFIG,
                    25,
                    ProducerConfig.BATCH_SIZE_CONFIG,
                    Cluster.BATCH_BYTES,
                    ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
                    TRANSACTION_TIMEOUT_MS,
                    // A resumed partition waits for the fetch in flight, so keep that short.
                    ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                    100,
                    ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG,
                    SESSION_TIMEOUT_MS,
                    ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG,
                    HEARTBEAT_INTERVAL_MS));
    all.put(StreamsConfig.APPLICATION_ID_CONFIG, cluster().group(name));
    all.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
    all.put(StreamsConfig.STATE_DIR_CONFIG, stateDirectory.toString());
    all.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG), instance);
    return all;
  }
}
