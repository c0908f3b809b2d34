package relot.schemas;

import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;
import relot.schemas.avro.Plan;

/** One topic of the {@link Topics catalogue}: its name, its record type and how it is kept. */
public final class Topic<T extends SpecificRecordBase> {
  /** The largest value that is written, safely under the 1 MiB that Kafka allows by default. */
  public static final int MAX_RECORD_BYTES = 1_000_000;

  private final String name;
  private final Supplier<T> example;
  private final Function<T, String> key;
  private final int partitions;
  private final Map<String, String> config;
  private volatile @Nullable AvroCodec<T> codec;

  Topic(
      String name,
      Supplier<T> example,
      Function<T, String> key,
      int partitions,
      Map<String, String> config) {
    this.name = name;
    this.example = example;
    this.key = key;
    this.partitions = partitions;
    this.config = Map.copyOf(config);
  }

  /** The name without the cluster's prefix, such as {@code fixed-binaries}. */
  public String name() {
    return name;
  }

  /** The key that a record is written under. */
  public String key(T record) {
    return key.apply(record);
  }

  /** Made on first use, since parsing every schema would slow a command that needs only one. */
  public AvroCodec<T> codec() {
    AvroCodec<T> made = codec;
    if (made == null) {
      made = new AvroCodec<>(example.get());
      codec = made;
    }
    return made;
  }

  /**
   * Reads a record, of whichever version.
   *
   * @throws UnreadableRecordException as its codec does
   */
  public T read(byte @Nullable [] value, Headers headers) {
    UnreadableRecordException.requireNoneIn(headers);
    T record = codec().decode(value);
    if (record instanceof Plan plan) {
      Version2Plans.complete(plan, headers);
    }
    return record;
  }

  /**
   * How many partitions suit a cluster. Any number works; it caps the copies that share the work.
   */
  public int partitions() {
    return partitions;
  }

  /** The topic settings to create it with: cleanup policy and retention. */
  public Map<String, String> config() {
    return config;
  }

  /** Whether it keeps the newest record of each key for ever. */
  public boolean compacted() {
    return "compact".equals(config.get("cleanup.policy"));
  }

  @Override
  public String toString() {
    return name;
  }
}
