package relot.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.StreamsConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import relot.runtime.cluster.Cluster;
import relot.runtime.cluster.OperationalException;
import relot.runtime.topic.TopicReader;
import relot.runtime.topic.TopicWriter;
import relot.schemas.Topic;
import relot.schemas.Topics;
import relot.schemas.avro.KeySpread;

/**
 * The internal topics of a Kafka Streams service. relot creates them itself, since Streams gives up
 * at a refused setting, and after partitions were added offers only to delete the state.
 *
 * <p>They all get as many partitions as the widest of them and of the inputs. Keys stay spread over
 * the partitions that there were at first, where their state is. {@code layout} keeps that number.
 *
 * @param repartitions the names given to the topology's repartition steps
 */
public record StateTopics(
    String service, List<Topic<?>> inputs, List<String> stores, List<String> repartitions) {
  private static final Logger LOG = LoggerFactory.getLogger(StateTopics.class);

  /** Streams drops a repartitioned record once it is processed, whatever its age. */
  private static final Map<String, String> REPARTITION = Topics.keptFor(-1);

  private static final Map<String, String> CHANGELOG =
      Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);

  /**
   * What the topology must be built for.
   *
   * @param partitions of each internal topic
   * @param spreads by repartition step, the partitions that its keys go to
   */
  public record Shape(int partitions, Map<String, Integer> spreads) {
    /** Where Kafka's default partitioner put the key before any partitions were added. */
    public int partitionOf(String repartition, String key) {
      return Utils.toPositive(Utils.murmur2(key.getBytes(UTF_8))) % spreadOf(repartition);
    }

    public int spreadOf(String repartition) {
      return spreads.getOrDefault(repartition, partitions);
    }
  }

  /** The changelog that stands for the service's state: when it is made anew, all is read again. */
  String firstChangelog(Cluster cluster) {
    return changelog(cluster, stores.get(0));
  }

  /** An operator's {@code topic.*} and {@code replication.factor} hold, as they do in Streams. */
  List<TopicSpec> specs(Cluster cluster, int partitions, int replication) {
    int stated =
        (Integer)
            ConfigDef.parseType(
                StreamsConfig.REPLICATION_FACTOR_CONFIG,
                cluster
                    .over(Map.of())
                    .getOrDefault(StreamsConfig.REPLICATION_FACTOR_CONFIG, replication),
                ConfigDef.Type.INT);
    // Streams' default, -1, gives no number to set min.insync.replicas by.
    int replicas = stated > 0 ? stated : replication;
    List<TopicSpec> specs = new ArrayList<>();
    for (String step : repartitions) {
      specs.add(spec(cluster, repartition(cluster, step), partitions, replicas, REPARTITION));
    }
    for (String store : stores) {
      specs.add(spec(cluster, changelog(cluster, store), partitions, replicas, CHANGELOG));
    }
    return specs;
  }

  /** Creates those that are missing, and grows those that partitions were not added to. */
  Shape fit(Cluster cluster, int replication) {
    return TopicAdmin.use(cluster, topics -> fit(cluster, replication, topics));
  }

  private Shape fit(Cluster cluster, int replication, TopicAdmin topics)
      throws ExecutionException, InterruptedException {
    int widestInput = widest(topics.await(inputs.stream().map(cluster::nameOf).toList(), 1));
    List<String> names = specs(cluster, 1, replication).stream().map(TopicSpec::name).toList();
    Map<String, TopicDescription> before = topics.describe(names);
    List<TopicSpec> missing =
        specs(cluster, before.isEmpty() ? widestInput : widest(before), replication).stream()
            .filter(spec -> !before.containsKey(spec.name()))
            .toList();
    topics.create(missing).forEach(LOG::warn);
    Map<String, TopicDescription> found = topics.await(names, 1);
    // Recorded before anything grows, and read after the topics were described.
    Map<String, Integer> spreads = repartitions.isEmpty() ? Map.of() : spreads(cluster, found);
    int partitions =
        spreads.values().stream().reduce(Math.max(widestInput, widest(found)), Math::max);
    if (repartitions.isEmpty() && partitions > widestInput) {
      throw new OperationalException(
          "Topic %s has %d partitions, and those that it serves have %d. Give %s %d as well."
              .formatted(
                  firstChangelog(cluster),
                  partitions,
                  widestInput,
                  inputs.stream().map(cluster::nameOf).collect(Collectors.joining(", ")),
                  partitions));
    }
    for (TopicDescription topic : found.values()) {
      if (topic.partitions().size() < partitions) {
        topics.grow(topic.name(), partitions);
        LOG.info(
            "Gave {} {} partitions, to match {}'s other topics.",
            topic.name(),
            partitions,
            service);
      }
    }
    topics.await(names, partitions);
    return new Shape(partitions, spreads);
  }

  private Map<String, Integer> spreads(Cluster cluster, Map<String, TopicDescription> found) {
    Map<String, Integer> recorded = new HashMap<>();
    try (var reader = new TopicReader(cluster, List.of(Topics.LAYOUT))) {
      reader.catchUp(
          message ->
              message
                  .read(Topics.LAYOUT)
                  .filter(spread -> spread.getPartitions() > 0)
                  .ifPresent(
                      spread -> recorded.putIfAbsent(spread.getTopic(), spread.getPartitions())));
    }
    Map<String, Integer> spreads = new HashMap<>();
    for (String step : repartitions) {
      TopicDescription topic = Objects.requireNonNull(found.get(repartition(cluster, step)));
      String name = topic.name().substring(cluster.prefix().length());
      int spread = recorded.getOrDefault(name, topic.partitions().size());
      if (!recorded.containsKey(name)) {
        try (var writer = new TopicWriter(cluster)) {
          writer.write(Topics.LAYOUT, new KeySpread(name, spread));
        }
      }
      spreads.put(step, spread);
    }
    return spreads;
  }

  private static TopicSpec spec(
      Cluster cluster, String name, int partitions, int replicas, Map<String, String> kept) {
    Map<String, String> config = new HashMap<>(kept);
    config.put(TopicConfig.SEGMENT_BYTES_CONFIG, Topics.SMALL_SEGMENT_BYTES);
    // Records carry the time at which their input was sent, and the stores go by it.
    config.put(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "CreateTime");
    cluster
        .over(Map.of())
        .forEach(
            (key, value) -> {
              if (key.startsWith(StreamsConfig.TOPIC_PREFIX)) {
                config.put(key.substring(StreamsConfig.TOPIC_PREFIX.length()), value.toString());
              }
            });
    Set<String> essential = kept.equals(CHANGELOG) ? CHANGELOG.keySet() : Set.of();
    return TopicSpec.replicated(name, partitions, replicas, config, essential);
  }

  private static int widest(Map<String, TopicDescription> topics) {
    return topics.values().stream().mapToInt(topic -> topic.partitions().size()).max().orElse(0);
  }

  private String changelog(Cluster cluster, String store) {
    return cluster.group(service) + "-" + store + "-changelog";
  }

  private String repartition(Cluster cluster, String step) {
    return cluster.group(service) + "-" + step + "-repartition";
  }
}
