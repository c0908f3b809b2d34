package relot.runtime.topic;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import relot.runtime.Cluster;
import relot.schemas.Topic;

/** Writes single records under their topic's key. It is safe for use by several threads. */
public final class TopicWriter implements AutoCloseable {
  private final Cluster cluster;
  private final KafkaProducer<String, byte[]> producer;

  public TopicWriter(Cluster cluster) {
    this.cluster = cluster;
    this.producer = new KafkaProducer<>(cluster.producerProperties());
  }

  /** Returns once the cluster has acknowledged the record. */
  public <T extends SpecificRecordBase> void write(Topic<T> topic, T record) {
    write(topic, topic.key(record), topic.codec().encode(record));
  }

  /** Sends all at once, and returns when every one is acknowledged. */
  public <T extends SpecificRecordBase> void writeAll(Topic<T> topic, List<T> records) {
    records.stream()
        .map(record -> send(topic, topic.key(record), topic.codec().encode(record)))
        .toList()
        .forEach(TopicWriter::await);
  }

  /** Writes bytes as they are; null makes a tombstone. */
  public void write(Topic<?> topic, @Nullable String key, byte @Nullable [] value) {
    await(send(topic, key, value));
  }

  private Future<?> send(Topic<?> topic, @Nullable String key, byte @Nullable [] value) {
    Future<?> sent = producer.send(new ProducerRecord<>(cluster.nameOf(topic), key, value));
    // With no broker, each send would otherwise wait out its own timeout before any is looked at.
    if (sent.isDone()) {
      await(sent);
    }
    return sent;
  }

  private static void await(Future<?> sent) {
    try {
      sent.get();
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    } catch (ExecutionException e) {
      throw new KafkaException(e.getCause());
    }
  }

  @Override
  public void close() {
    // Every write has been waited for, so there is nothing to flush.
    producer.close(Duration.ZERO);
  }
}
