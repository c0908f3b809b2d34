package relot.runtime.work;

import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Serdes;
import relot.runtime.SavedOffsets;
import relot.runtime.ServiceContext;
import relot.runtime.cluster.Cluster;

/**
 * Sends the outbox and its offsets in one short transaction. The group's coordinator refuses the
 * offsets of a copy that has lost its partitions, so nothing that such a copy sends is ever seen.
 */
final class Committer implements AutoCloseable {
  // A transaction costs far more than a record, so under load several jobs share one.
  private static final Duration BETWEEN_RESULTS = Duration.ofMillis(50);

  private static final Duration BETWEEN_PROGRESS = Duration.ofMillis(200);
  private static final Duration AT_LEISURE = Duration.ofSeconds(1);
  private static final long MAX_BYTES = 4 << 20;

  private final Cluster cluster;
  private final KafkaProducer<String, byte[]> producer;
  private final Outbox outbox;
  private long lastNanos = System.nanoTime();
  private long emptyAtNanos = lastNanos;

  Committer(ServiceContext context, String groupSuffix, SavedOffsets offsets, Outbox outbox) {
    Map<String, Object> properties = context.transactionalProducerProperties();
    properties.compute(ProducerConfig.TRANSACTIONAL_ID_CONFIG, (key, id) -> id + groupSuffix);
    // A commit flushes at once, so lingering only gathers the transaction into few requests.
    properties.put(ProducerConfig.LINGER_MS_CONFIG, 20);
    this.cluster = context.cluster();
    this.producer = offsets.producer(properties, Serdes.String());
    this.outbox = outbox;
  }

  /** Also aborts whatever this copy left open when it last died. */
  void start() {
    producer.initTransactions();
  }

  boolean isDue(Scheduler scheduler) {
    long now = System.nanoTime();
    emptyAtNanos = outbox.hasRecords() ? emptyAtNanos : now;
    long since = lastNanos;
    Duration wait;
    if (outbox.bytes() > MAX_BYTES || (outbox.hasResults() && scheduler.isIdle())) {
      wait = Duration.ZERO;
    } else if (!outbox.hasRecords() || scheduler.isSaturated()) {
      wait = AT_LEISURE;
    } else if (outbox.hasResults()) {
      wait = BETWEEN_RESULTS;
    } else {
      // A short job then needs one transaction, and its result never waits for its progress.
      wait = BETWEEN_PROGRESS;
      since = Math.max(lastNanos, emptyAtNanos);
    }
    return !outbox.partitions().isEmpty() && now - since >= wait.toNanos();
  }

  /** If the group is rebalancing, nothing is sent and the outbox is kept for the next try. */
  @SuppressWarnings("FutureReturnValueIgnored") // a failed send fails the commit
  void commit(Map<TopicPartition, OffsetAndMetadata> offsets, ConsumerGroupMetadata group) {
    if (offsets.isEmpty()) {
      return;
    }
    producer.beginTransaction();
    try {
      producer.sendOffsetsToTransaction(offsets, group);
      outbox.records().forEach(record -> producer.send(record.toRecord(cluster, producer)));
      producer.commitTransaction();
      outbox.committed();
    } catch (CommitFailedException rebalancing) {
      producer.abortTransaction();
    }
    lastNanos = System.nanoTime();
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
  }
}
