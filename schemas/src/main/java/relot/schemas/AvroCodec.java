package relot.schemas;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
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

  private static final short MARKER = 0x01C3;
  public static final int HEADER_BYTES = 10;

  private final Schema schema;
  private final SpecificData model;
  private final ReleasedSchemas released;
  private final BinaryMessageEncoder<T> encoder;

  private final Map<Long, DatumReader<T>> readers = new ConcurrentHashMap<>();

  /** A codec for the type of any instance, such as {@code new AvroCodec<>(new Plan())}. */
  public AvroCodec(T example) {

    schema = example.getSchema();
    model = example.getSpecificData();
    released = new ReleasedSchemas(schema);
    encoder = new BinaryMessageEncoder<>(model, schema);
    readers.put(SchemaNormalization.parsingFingerprint64(schema), readerOf(schema));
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
    if (!isSingleObject(bytes)) {
      throw new UnreadableRecordException(
          "The value is not in Avro's single-object encoding, which starts with the bytes C3 01. Send a %s in that encoding."
              .formatted(name));
    }
    long fingerprint = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getLong(Short.BYTES);
    DatumReader<T> reader = readers.computeIfAbsent(fingerprint, key -> readerOf(written(key)));
    try {
      try {
        return reader.read(null, decoderOf(bytes));
      } catch (EOFException tooShort) {
        // Avro checks an array's length against the size of the reader's elements, which may have
        // grown since. So a record that is whole by its own schema is read again as a stream.
        new GenericDatumReader<>(written(fingerprint)).read(null, decoderOf(bytes));
        var stream =
            new BufferedInputStream(
                new ByteArrayInputStream(bytes, HEADER_BYTES, bytes.length - HEADER_BYTES));
        return reader.read(null, DecoderFactory.get().directBinaryDecoder(stream, null));
      }
    } catch (IOException | RuntimeException e) {
      throw new UnreadableRecordException(
          "The value starts as a %s but is damaged or cut short. Send it again.".formatted(name),
          e);
    }
  }

  /** Reads the bare data of a record, by Avro's rules for the schema that wrote it. */
  public T resolve(Schema written, Decoder data) throws IOException {
    return readerOf(written).read(null, data);
  }

  public static boolean isSingleObject(byte[] bytes) {
    return bytes.length >= HEADER_BYTES
        && ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getShort() == MARKER;
  }

  @Override
  public Serializer<T> serializer() {
    return (topic, record) -> record == null ? null : encode(record);
  }

  @Override
  public Deserializer<T> deserializer() {
    return (topic, bytes) -> bytes == null ? null : decode(bytes);
  }

  /**
   * Over a stream, Avro allocates whatever a damaged length asks for. Over an array it checks each
   * length against the bytes that are left.
   */
  private static BinaryDecoder decoderOf(byte[] bytes) {
    return DecoderFactory.get()
        .binaryDecoder(bytes, HEADER_BYTES, bytes.length - HEADER_BYTES, null);
  }

  private Schema written(long fingerprint) {
    Schema written = released.findByFingerprint(fingerprint);
    if (written == null) {
      throw new UnreadableRecordException(
          "The value's schema is no version of %s that this release knows. Send a %s, or upgrade this reader before the writer."
              .formatted(schema.getName(), schema.getName()));
    }
    return written;
  }

  private DatumReader<T> readerOf(Schema written) {
    return new SpecificDatumReader<>(written, schema, model);
  }
}
