package relot.runtime.topic;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;
import relot.runtime.cluster.Cluster;
import relot.runtime.cluster.ClusterErrors;
import relot.runtime.cluster.Framing;
import relot.runtime.cluster.OperationalException;
import relot.schemas.Topic;

/** Writes records under their topic's key. It is safe for use by several threads. */
public final class TopicWriter implements AutoCloseable {
  private final Cluster cluster;
  private final KafkaProducer<String, byte[]> producer;

  private static final int MOST_TURNS = 20;

  public TopicWriter(Cluster cluster) {
    this(cluster, Map.of());
  }

  private TopicWriter(Cluster cluster, Map<String, Object> more) {
    Map<String, Object> properties = cluster.producerProperties();
    properties.putAll(more);
    // A flush ends the wait, so lingering only gathers many records into few requests.
    properties.put(ProducerConfig.LINGER_MS_CONFIG, 5);

    this.cluster = cluster;
    this.producer = new KafkaProducer<>(properties, new StringSerializer(), Framing.of(cluster));
  }

  /**
   * Reads and writes as the only editor of the cluster, and writes all or nothing. Every editor has
   * the same transactional id, so Kafka fences one out when the next begins. It then begins again.
   *
   * @param timeout how long the readers of those topics wait, if this process dies while it writes
   */
  public static <T> T inTurn(Cluster cluster, Duration timeout, Function<Batch, T> work) {
    Map<String, Object> transactional =
        Map.of(
            ProducerConfig.TRANSACTIONAL_ID_CONFIG,
            cluster.group("edits"),
            ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
            Math.toIntExact(timeout.toMillis()));
    for (int turn = 1; ; turn++) {
      try (var writer = new TopicWriter(cluster, transactional)) {
        return cluster.explained(() -> writer.transact(work));
      } catch (OperationalException e) {
        if (turn == MOST_TURNS || !ClusterErrors.isPassing(e) || ClusterErrors.isUnreachable(e)) {
          throw e;
        }
        LockSupport.parkNanos(
            TimeUnit.MILLISECONDS.toNanos(ThreadLocalRandom.current().nextLong(150L * turn)));
      }
    }
  }

  private <T> T transact(Function<Batch, T> work) {
    producer.initTransactions();
    producer.beginTransaction();
    T result = work.apply(new Batch());
    producer.commitTransaction();
    return result;
  }

  /** Returns once the cluster has acknowledged the record. */
  public <T extends SpecificRecordBase> void write(Topic<T> topic, T record) {
    writeAll(topic, List.of(record));
  }

  public <T extends SpecificRecordBase> void writeAll(Topic<T> topic, List<T> records) {
    writeAll(batch -> records.forEach(record -> batch.send(topic, record)));
  }

  /** Writes bytes as they are; null makes a tombstone. */
  public void write(Topic<?> topic, @Nullable String key, byte @Nullable [] value) {
    writeAll(batch -> batch.send(topic, key, value));
  }

  /** Returns, or passes on the source's exception, once all that it sent is acknowledged. */
  public void writeAll(Consumer<Batch> source) {
    var batch = new Batch();
    try {
      source.accept(batch);
    } finally {
      batch.requireNoError();
      producer.flush();
      batch.requireNoError();
    }
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
  }

  /** Records that are sent without waiting for one another. */
  public final class Batch {
    private final AtomicReference<Exception> firstError = new AtomicReference<>();

    public <T extends SpecificRecordBase> void send(Topic<T> topic, T record) {
      send(topic, topic.key(record), topic.codec().encode(record));
    }

    public void send(
        Topic<?> topic, String key, byte @Nullable [] value, Instant time, Headers headers) {
      send(
          new ProducerRecord<>(
              cluster.nameOf(topic), null, time.toEpochMilli(), key, value, headers));
    }

    public void send(Topic<?> topic, @Nullable String key, byte @Nullable [] value) {
      send(new ProducerRecord<>(cluster.nameOf(topic), key, value));
    }

    private void send(ProducerRecord<String, byte[]> record) {
      // With no broker, each send would otherwise wait out its own timeout.
      requireNoError();

      var unused =
          cluster.explained(
              () -> producer.send(record, (sent, error) -> firstError.compareAndSet(null, error)));
    }

    private void requireNoError() {
      Exception error = firstError.get();
      if (error != null) {
        throw cluster.explain(error);
      }
    }
  }
}
