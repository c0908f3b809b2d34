package relot.runtime.topic;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;
import relot.runtime.cluster.Cluster;
import relot.schemas.Topic;

/** Writes records under their topic's key. It is safe for use by several threads. */
public final class TopicWriter implements AutoCloseable {
  private final Cluster cluster;
  private final KafkaProducer<String, byte[]> producer;

  public TopicWriter(Cluster cluster) {
    Map<String, Object> properties = cluster.producerProperties();
    // A flush ends the wait, so lingering only gathers many records into few requests.
    properties.put(ProducerConfig.LINGER_MS_CONFIG, 5);

    this.cluster = cluster;
    this.producer = new KafkaProducer<>(properties);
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

    public <T extends SpecificRecordBase> void send(Topic<T> topic, T record, Headers headers) {
      send(
          new ProducerRecord<>(
              cluster.nameOf(topic),
              null,
              topic.key(record),
              topic.codec().encode(record),
              headers));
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
