package relot.runtime.cluster;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import relot.schemas.AvroCodec;
import relot.schemas.Topic;
import relot.schemas.Topics;
import relot.schemas.UnreadableRecordException;

/**
 * Puts Confluent's framing (a zero byte and a schema's id) on values as they leave, and takes it
 * off as they come. All other code sees only the single-object encoding, or JSON.
 *
 * <p>A record that relot frames keeps the bytes that it lost in a header. So relot reads its own
 * records with no registry, or with another.
 */
public final class Framing implements Serializer<byte[]>, Deserializer<byte[]> {
  private static final Logger LOG = LoggerFactory.getLogger(Framing.class);
  private static final String OWN_START = "relot-schema";
  private static final int FRAME_BYTES = 5;
  private static final Duration RETRY_PAUSE = Duration.ofSeconds(1);

  private final Cluster cluster;
  private final boolean waits;
  private final Map<String, Topic<?>> topics;

  private Framing(Cluster cluster, boolean waits) {
    this.cluster = cluster;
    this.waits = waits;
    topics = Topics.ALL.stream().collect(Collectors.toMap(cluster::nameOf, topic -> topic));
  }

  /** It throws {@link OperationalException} if it needs the registry, and that does not answer. */
  public static Framing of(Cluster cluster) {
    return new Framing(cluster, false);
  }

  /** It waits for the registry instead, and so holds up all that comes after the record. */
  public static Framing waiting(Cluster cluster) {
    return new Framing(cluster, true);
  }

  @Override
  public byte @Nullable [] serialize(String name, Headers headers, byte @Nullable [] value) {
    Topic<?> topic = topics.get(name);
    if (cluster.registry().isEmpty()
        || topic == null
        || !Topics.FRAMED.contains(topic)
        || value == null
        || !AvroCodec.isSingleObject(value)) {
      return value;
    }
    int id = cluster.registry().get().idOf(cluster, topic);
    headers.add(
        OWN_START, HexFormat.of().formatHex(value, 0, AvroCodec.HEADER_BYTES).getBytes(US_ASCII));
    return joined(
        ByteBuffer.allocate(FRAME_BYTES).putInt(1, id).array(), value, AvroCodec.HEADER_BYTES);
  }

  @Override
  public byte @Nullable [] deserialize(String name, Headers headers, byte @Nullable [] value) {
    Topic<?> topic = topics.get(name);
    if (topic == null || value == null || value.length < FRAME_BYTES || value[0] != 0) {
      return value;
    }
    Header own = headers.lastHeader(OWN_START);
    String start = own == null || own.value() == null ? "" : new String(own.value(), US_ASCII);
    try {
      return start.matches("c301\\p{XDigit}{16}")
          ? joined(HexFormat.of().parseHex(start), value, FRAME_BYTES)
          : ofAnother(topic, value);
    } catch (UnreadableRecordException e) {
      e.leaveIn(headers);
      return value;
    }
  }

  /**
   * A connector frames its keys too. Only a tombstone's is needed, so a bad one spoils no other.
   */
  public <K> Deserializer<K> keys(Deserializer<K> plain) {
    List<String> fed = Topics.FED.stream().map(cluster::nameOf).toList();
    return (name, key) ->
        plain.deserialize(name, fed.contains(name) ? deserialize(name, key) : key);
  }

  @Override
  public byte @Nullable [] serialize(String name, byte @Nullable [] value) {
    return serialize(name, new RecordHeaders(), value);
  }

  @Override
  public byte @Nullable [] deserialize(String name, byte @Nullable [] value) {
    return deserialize(name, new RecordHeaders(), value);
  }

  @Override
  public void configure(Map<String, ?> settings, boolean isKey) {}

  @Override
  public void close() {}

  private <T extends SpecificRecordBase> byte[] ofAnother(Topic<T> topic, byte[] value) {
    int id = ByteBuffer.wrap(value).getInt(1);
    Schema written = schemaOf(id).orElse(null);
    if (written == null) {
      return Arrays.copyOfRange(value, FRAME_BYTES, value.length);
    }
    AvroCodec<T> codec = topic.codec();
    boolean isOwn = written.getFullName().equals(codec.schema().getFullName());
    if (!isOwn && !Topics.FED.contains(topic)) {
      throw unreadable(id, "which is no " + codec.schema().getFullName());
    }
    try {
      BinaryDecoder data =
          DecoderFactory.get().binaryDecoder(value, FRAME_BYTES, value.length - FRAME_BYTES, null);
      byte[] read =
          isOwn
              ? codec.encode(codec.resolve(written, data))
              : ConnectJson.of(written, new GenericDatumReader<>(written).read(null, data));
      if (data.isEnd()) {
        return read;
      }
    } catch (IOException | RuntimeException | StackOverflowError e) {
      LOG.debug("Schema {} does not fit a record.", id, e);
    }
    throw unreadable(
        id,
        isOwn ? "but does not fit that or relot's " + written.getName() : "but does not fit that");
  }

  private Optional<Schema> schemaOf(int id) {
    SchemaRegistry registry =
        cluster
            .registry()
            .orElseThrow(
                () ->
                    new UnreadableRecordException(
                        "The value is in Confluent's framing, with schema %d. Give relot --schema-registry URL, and send the record again."
                            .formatted(id)));
    for (boolean told = false; ; told = true) {
      try {
        return registry.schemaOf(id);
      } catch (OperationalException e) {
        if (!waits) {
          throw e;
        }
        if (!told) {
          LOG.warn("{} Records wait until then.", e.getMessage());
        }
        pause();
      }
    }
  }

  private static void pause() {
    try {
      Thread.sleep(RETRY_PAUSE.toMillis());
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
  }

  private static UnreadableRecordException unreadable(int id, String fault) {
    return new UnreadableRecordException(
        "The value is in Confluent's framing, with schema %d, %s. Check the producer's schema and registry, and send it again."
            .formatted(id, fault));
  }

  private static byte[] joined(byte[] start, byte[] value, int from) {
    return ByteBuffer.allocate(start.length + value.length - from)
        .put(start)
        .put(value, from, value.length - from)
        .array();
  }
}
