package relot.runtime.topic;

import java.time.Instant;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import relot.schemas.Failures;
import relot.schemas.Topic;
import relot.schemas.UnreadableRecordException;
import relot.schemas.avro.RecordOrigin;

/** A record as read from a topic. It is decoded only on demand, since most readers skip most. */
public record Message(Topic<?> topic, ConsumerRecord<String, byte[]> raw) {
  public @Nullable String key() {
    return raw.key();
  }

  public boolean isTombstone() {
    return raw.value() == null;
  }

  /** When it was written. */
  public Instant time() {
    return Instant.ofEpochMilli(raw.timestamp());
  }

  /** The value, or empty for a tombstone or unreadable bytes. */
  public Optional<SpecificRecordBase> value() {
    return read(topic).map(SpecificRecordBase.class::cast);
  }

  /** The value, if the message is from this topic and readable. */
  public <T extends SpecificRecordBase> Optional<T> read(Topic<T> expected) {
    if (!topic.equals(expected) || isTombstone()) {
      return Optional.empty();
    }
    try {
      return Optional.of(expected.read(raw.value(), raw.headers()));
    } catch (UnreadableRecordException e) {
      return Optional.empty();
    }
  }

  public RecordOrigin origin() {
    return Failures.origin(raw.topic(), raw.partition(), raw.offset(), raw.key());
  }
}
