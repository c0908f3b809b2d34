package relot.runtime.work;

import java.util.OptionalInt;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;
import relot.model.InputException;
import relot.runtime.cluster.Cluster;
import relot.schemas.Topic;

/**
 * A record to publish. It is encoded when made, so that a fault is the job's and not the loop's.
 */
public final class Outgoing {
  private final Topic<?> topic;
  private final String key;
  private final byte @Nullable [] value;
  private final OptionalInt slot;

  private final Headers headers;

  private Outgoing(
      Topic<?> topic, String key, byte @Nullable [] value, OptionalInt slot, Headers headers) {
    this.headers = headers;
    this.topic = topic;
    this.key = key;
    this.value = value;
    this.slot = slot;
  }

  /** Throws {@link InputException} if the record is too large to send. */
  public static <T extends SpecificRecordBase> Outgoing of(Topic<T> topic, T record) {
    byte[] value = topic.codec().encode(record);
    String key = topic.key(record);
    if (value.length + key.length() * 3L > Topic.MAX_RECORD_BYTES) {
      throw new InputException(
          "a record for %s would take %,d bytes, and the limit is %,d. Make the problem or its notes smaller."
              .formatted(topic, value.length, Topic.MAX_RECORD_BYTES));
    }
    return new Outgoing(topic, key, value, OptionalInt.empty(), new RecordHeaders());
  }

  public static Outgoing tombstone(Topic<?> topic, String key) {
    return new Outgoing(topic, key, null, OptionalInt.empty(), new RecordHeaders());
  }

  /** Consecutive slots go to consecutive partitions, which is more even than hashing keys. */
  public Outgoing inSlot(int slot) {
    return new Outgoing(topic, key, value, OptionalInt.of(slot), headers);
  }

  public Outgoing with(Headers headers) {
    return new Outgoing(topic, key, value, slot, headers);
  }

  int bytes() {
    return value == null ? 0 : value.length;
  }

  ProducerRecord<String, byte[]> toRecord(Cluster cluster, Producer<String, byte[]> producer) {
    String name = cluster.nameOf(topic);
    Integer partition =
        slot.isEmpty() ? null : Math.floorMod(slot.getAsInt(), producer.partitionsFor(name).size());
    return new ProducerRecord<>(name, partition, key, value, new RecordHeaders(headers.toArray()));
  }
}
