package relot.app.live;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import relot.runtime.Cluster;
import relot.schemas.Topic;

/** Sends many records in batches. Nothing counts as sent until {@link #flush} has returned. */
final class Sender implements AutoCloseable {
  private static final int LINGER_MS = 5;
  private static final int BATCH_BYTES = 128 * 1024;

  private final Cluster cluster;
  private final KafkaProducer<String, byte[]> producer;
  private final AtomicReference<Exception> firstError = new AtomicReference<>();

  Sender(Cluster cluster) {
    Map<String, Object> properties = cluster.producerProperties();
    properties.put(ProducerConfig.LINGER_MS_CONFIG, LINGER_MS);
    properties.putIfAbsent(ProducerConfig.BATCH_SIZE_CONFIG, BATCH_BYTES);
    this.cluster = cluster;
    this.producer = new KafkaProducer<>(properties);
  }

  <T extends SpecificRecordBase> void send(Topic<T> topic, T record) {
    send(topic, topic.key(record), topic.codec().encode(record));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The callback keeps the error.
  void send(Topic<?> topic, String key, byte @Nullable [] value) {
    requireNoError();
    try {
      producer.send(
          new ProducerRecord<>(cluster.nameOf(topic), key, value),
          (sent, error) -> firstError.compareAndSet(null, error));
    } catch (KafkaException e) {
      throw cluster.explain(e);
    }
  }

  /** Returns once the cluster has acknowledged every record so far. */
  void flush() {
    producer.flush();
    requireNoError();
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
  }

  private void requireNoError() {
    Exception error = firstError.get();
    if (error != null) {
      throw cluster.explain(error);
    }
  }
}
