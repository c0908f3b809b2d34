package relot.runtime.cluster;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import relot.schemas.Topic;

/**
 * A Kafka cluster and the prefix of relot's topics and groups on it.
 *
 * <p>Client properties come in three layers: relot's tuning, then the operator's properties, less
 * the {@link GuardedProperties}, then relot's values for those. Keys are strings and values bytes,
 * unless serializers are passed to the client's constructor.
 *
 * @param properties the operator's client properties, which may hold secrets
 * @param registry the operator's schema registry, if there is one
 */
public record Cluster(
    String bootstrap,
    String prefix,
    Map<String, String> properties,
    Optional<SchemaRegistry> registry) {
  /** A lone broker flushes each batch to disk, and Kafka's default would hold just two plans. */
  public static final int BATCH_BYTES = 128 * 1024;

  public static final String DEFAULT_PREFIX = "relot.";

  public Cluster {
    properties = Map.copyOf(properties);
  }

  public Cluster(String bootstrap) {
    this(bootstrap, DEFAULT_PREFIX, Map.of(), Optional.empty());
  }

  public Cluster withPrefix(String other) {
    return new Cluster(bootstrap, other, properties, registry);
  }

  /** The topic's full name on this cluster. */
  public String nameOf(Topic<?> topic) {
    return prefix + topic.name();
  }

  /** The consumer group, or Streams application id, that all copies of a service share. */
  public String group(String service) {
    return prefix + service;
  }

  /** Names the operator's properties that are ignored, if any. */
  public Optional<String> ignoredProperties() {
    List<String> keys = GuardedProperties.overruled(properties);
    return keys.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Ignoring %s in --kafka-config, since relot's guarantees rest on its own values."
                .formatted(String.join(", ", keys)));
  }

  public Map<String, Object> adminProperties() {
    return over(Map.of());
  }

  /** For an idempotent producer whose records are acknowledged by all in-sync replicas. */
  public Map<String, Object> producerProperties() {
    Map<String, Object> all =
        over(
            Map.of(
                ProducerConfig.LINGER_MS_CONFIG, 0, ProducerConfig.BATCH_SIZE_CONFIG, BATCH_BYTES));
    all.put(ProducerConfig.ACKS_CONFIG, "all");
    all.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);

    all.put(ProducerConfig.KEY_SERIALIZER_CLASS_CONFIG, StringSerializer.class);
    all.put(ProducerConfig.VALUE_SERIALIZER_CLASS_CONFIG, ByteArraySerializer.class);
    return all;
  }

  /** For a consumer outside any group, which assigns itself partitions and reads committed data. */
  public Map<String, Object> consumerProperties() {
    Map<String, Object> all = over(Map.of());

    all.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    all.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    all.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
    all.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    all.put(ConsumerConfig.KEY_DESERIALIZER_CLASS_CONFIG, StringDeserializer.class);
    all.put(ConsumerConfig.VALUE_DESERIALIZER_CLASS_CONFIG, ByteArrayDeserializer.class);
    return all;
  }

  /** Says what a Kafka client's exception means here: no broker, a wrong password and so on. */
  public OperationalException explain(Throwable error) {
    return ClusterErrors.explain(this, error);
  }

  /** Runs an action on this cluster, and {@link #explain explains} what Kafka throws. */
  public <T> T explained(Supplier<T> action) {
    try {
      return action.get();
    } catch (KafkaException e) {
      throw explain(e);
    }
  }

  /** Whether the error says only that no broker answered, which waiting may mend. */
  public static boolean isUnreachable(Throwable error) {
    return ClusterErrors.isUnreachable(error);
  }

  /** The operator's properties laid over the given tuning. */
  public Map<String, Object> over(Map<String, Object> tuning) {
    Map<String, Object> all = new HashMap<>(tuning);
    all.put(CommonClientConfigs.RETRY_BACKOFF_MS_CONFIG, 20);
    // Until they have all seen added partitions, clients disagree about where a key belongs.
    all.put(CommonClientConfigs.METADATA_MAX_AGE_CONFIG, 30_000);
    all.put(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, false);
    all.put(CommonClientConfigs.METRIC_REPORTER_CLASSES_CONFIG, "");
    properties.forEach(
        (key, value) -> {
          if (!GuardedProperties.includes(key)) {
            all.put(key, value);
          }
        });

    all.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrap);
    return all;
  }

  /** Leaves the properties out, so that no secret reaches a log. */
  @Override
  public String toString() {
    return bootstrap;
  }
}
