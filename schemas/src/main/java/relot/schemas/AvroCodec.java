package relot.schemas;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import org.apache.avro.Schema;
import org.apache.avro.message.BadHeaderException;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.message.MissingSchemaException;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.avro.util.ClassSecurityValidator;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * One record type in Avro's single-object encoding: two marker bytes, the schema's fingerprint,
 * then the data. It writes the current schema and reads every {@link ReleasedSchemas released} one.
 * It is safe for use by several threads. As a {@link Serde} it passes tombstones through.
 */
public final class AvroCodec<T extends SpecificRecordBase> implements Serde<T> {
  static {
    // Avro refuses to instantiate generated classes until their package is trusted.
    ClassSecurityValidator.setGlobal(
        ClassSecurityValidator.composite(
            ClassSecurityValidator.getGlobal(), type -> type.getName().startsWith("relot.")));
  }

  private final Schema schema;
  private final BinaryMessageEncoder<T> encoder;
  private final BinaryMessageDecoder<T> decoder;

  /** A codec for the type of any instance, such as {@code new AvroCodec<>(new Plan())}. */
  public AvroCodec(T example) {
    schema = example.getSchema();
    encoder = new BinaryMessageEncoder<>(example.getSpecificData(), schema);
    decoder =
        new BinaryMessageDecoder<>(example.getSpecificData(), schema, new ReleasedSchemas(schema));
  }

  public Schema schema() {
    return schema;
  }

  public byte[] encode(T record) {
    try {
      ByteBuffer buffer = encoder.encode(record);
      var bytes = new byte[buffer.remaining()];
      buffer.get(bytes);
      return bytes;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Reads one record.
   *
   * @throws UnreadableRecordException for a tombstone, other bytes than Avro's, an unknown schema
   *     or damaged data
   */
  public T decode(byte @Nullable [] bytes) {
    String name = schema.getName();
    if (bytes == null) {
      throw new UnreadableRecordException("The record has no value. Send a " + name + ".");
    }
    try {
      return decoder.decode(bytes);
    } catch (BadHeaderException e) {
      throw new UnreadableRecordException(
          "The value is not in Avro's single-object encoding, which starts with the bytes C3 01. Send a %s in that encoding."
              .formatted(name),
          e);
    } catch (MissingSchemaException e) {
      throw new UnreadableRecordException(
          "The value's schema is no version of %s that this release knows. Send a %s, or upgrade this reader before the writer."
              .formatted(name, name),
          e);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      // A damaged length can ask for one huge array, whose refusal harms nothing else.
      throw new UnreadableRecordException(
          "The value starts as a %s but is damaged or cut short. Send it again.".formatted(name),
          e);
    }
  }

  @Override
  public Serializer<T> serializer() {
    return (topic, record) -> record == null ? null : encode(record);
  }

  @Override
  public Deserializer<T> deserializer() {
    return (topic, bytes) -> bytes == null ? null : decode(bytes);
  }
}
