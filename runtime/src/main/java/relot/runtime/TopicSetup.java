package relot.runtime;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.DescribeClusterResult;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.config.TopicConfig;
import relot.runtime.cluster.Cluster;
import relot.runtime.cluster.OperationalException;
import relot.schemas.Topic;
import relot.schemas.Topics;

/**
 * Creates those of the catalogue's topics that a cluster lacks, and alters none that it has.
 *
 * @param partitions for every new topic; empty for the catalogue's numbers
 * @param replication for every new topic; empty for 3, or all brokers if there are fewer
 */
public record TopicSetup(OptionalInt partitions, OptionalInt replication) {
  public static final TopicSetup DEFAULTS =
      new TopicSetup(OptionalInt.empty(), OptionalInt.empty());

  private static final int FIRST_ANSWER_TIMEOUT_MS = 10_000;

  /**
   * What was found on the cluster.
   *
   * @param replication that of {@code movements}
   * @param warnings the settings that it refused
   */
  public record Layout(String clusterId, int replication, List<String> warnings) {}

  /** Also serves as the check that the cluster answers, and accepts our credentials. */
  public Layout ensure(Cluster cluster) {
    return TopicAdmin.use(cluster, topics -> ensure(cluster, topics));
  }

  /** Every topic that these services need on an empty cluster. Nothing is contacted. */
  public List<TopicSpec> specs(Cluster cluster, List<Service> services) {
    int replicas = replication.orElse(TopicSpec.USUAL_REPLICATION);
    List<TopicSpec> specs = new ArrayList<>();
    Topics.ALL.forEach(topic -> specs.add(spec(cluster, topic, partitionsFor(topic), replicas)));
    for (Service service : services) {
      if (service instanceof StreamsService streams) {
        StateTopics state = streams.stateTopics();
        int widest = state.inputs().stream().mapToInt(this::partitionsFor).max().orElseThrow();
        specs.addAll(state.specs(cluster, widest, replicas));
      }
    }
    return specs;
  }

  private Layout ensure(Cluster cluster, TopicAdmin topics)
      throws ExecutionException, InterruptedException {
    DescribeClusterResult described =
        topics.admin.describeCluster(
            new DescribeClusterOptions().timeoutMs(FIRST_ANSWER_TIMEOUT_MS));
    int brokers = described.nodes().get().size();
    List<String> names = Topics.ALL.stream().map(cluster::nameOf).toList();
    Map<String, TopicDescription> found = topics.describe(names);
    List<String> warnings = List.of();
    if (found.size() < names.size()) {
      warnings = topics.create(missing(cluster, found, brokers));
      found = topics.await(names, 1);
    }
    requireCoPartitioned(cluster, found);
    TopicDescription movements =
        Objects.requireNonNull(found.get(cluster.nameOf(Topics.MOVEMENTS)));
    return new Layout(described.clusterId().get(), replicationOf(movements), warnings);
  }

  static int replicationOf(TopicDescription topic) {
    return topic.partitions().get(0).replicas().size();
  }

  private List<TopicSpec> missing(
      Cluster cluster, Map<String, TopicDescription> found, int brokers) {
    int replicas = replication.orElse(Math.min(TopicSpec.USUAL_REPLICATION, brokers));
    if (replicas > brokers) {
      throw new OperationalException(
          "--replication is %d, but Kafka at %s has %d running. Start more brokers, or ask for fewer replicas."
              .formatted(replicas, cluster, brokers));
    }
    List<TopicSpec> missing = new ArrayList<>();
    for (Topic<?> topic : Topics.ALL) {
      if (!found.containsKey(cluster.nameOf(topic))) {
        int count =
            Topics.CO_PARTITIONED.stream()
                .filter(joined -> joined.contains(topic))
                .flatMap(joined -> existing(cluster, joined, found).stream())
                .map(partner -> partner.partitions().size())
                .findFirst()
                .orElse(partitionsFor(topic));
        missing.add(spec(cluster, topic, count, replicas));
      }
    }
    return missing;
  }

  private int partitionsFor(Topic<?> topic) {
    return partitions.orElse(topic.partitions());
  }

  private static TopicSpec spec(Cluster cluster, Topic<?> topic, int partitions, int replicas) {
    Map<String, String> config = new HashMap<>(topic.config());
    if (replicas == 1 && Topics.OF_USERS.contains(topic)) {
      // With no replica, only the disk keeps what users sent through a power cut.
      config.put(TopicConfig.FLUSH_MESSAGES_INTERVAL_CONFIG, "1");
    }
    Set<String> essential =
        topic.compacted()
            ? Set.of(TopicConfig.CLEANUP_POLICY_CONFIG)
            : Topics.OF_USERS.contains(topic) ? Set.of(TopicConfig.RETENTION_MS_CONFIG) : Set.of();
    return TopicSpec.replicated(cluster.nameOf(topic), partitions, replicas, config, essential);
  }

  private static List<TopicDescription> existing(
      Cluster cluster, List<Topic<?>> topics, Map<String, TopicDescription> found) {
    return topics.stream().map(cluster::nameOf).map(found::get).filter(Objects::nonNull).toList();
  }

  private static void requireCoPartitioned(Cluster cluster, Map<String, TopicDescription> found) {
    for (List<Topic<?>> joined : Topics.CO_PARTITIONED) {
      List<TopicDescription> topics = existing(cluster, joined, found);
      if (topics.stream().map(topic -> topic.partitions().size()).distinct().count() > 1) {
        List<String> counts =
            topics.stream()
                .map(topic -> topic.name() + " has " + topic.partitions().size())
                .toList();
        throw new OperationalException(
            "These topics are joined by key and need equal numbers of partitions, but %s. Add partitions to the smaller ones while no study is in progress."
                .formatted(String.join(", ", counts)));
      }
    }
  }
}
