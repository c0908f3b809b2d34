package relot.runtime;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.DescribeClusterResult;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import relot.schemas.Topic;
import relot.schemas.Topics;

/**
 * Creates those of relot's topics that a cluster lacks, and alters none that it has. Many processes
 * may do so at once.
 *
 * @param partitions for every new topic; empty for the catalogue's numbers
 * @param replication for every new topic; empty for 3, or all brokers if there are fewer
 */
public record TopicSetup(OptionalInt partitions, OptionalInt replication) {
  public static final TopicSetup DEFAULTS =
      new TopicSetup(OptionalInt.empty(), OptionalInt.empty());

  private static final int USUAL_REPLICATION = 3;
  private static final int FIRST_ANSWER_TIMEOUT_MS = 10_000;
  private static final int CREATION_LOOKS = 1500;
  private static final int LOOK_INTERVAL_MS = 20;

  /** What was found on the cluster. The replication is that of {@code movements}. */
  public record Layout(String clusterId, int replication) {}

  /** Also serves as the check that the cluster answers, and accepts our credentials. */
  public Layout ensure(Cluster cluster) {
    try {
      Admin admin = Admin.create(cluster.adminProperties());
      try {
        return ensure(cluster, admin);
      } finally {
        admin.close(Duration.ZERO);
      }
    } catch (ExecutionException | KafkaException | IllegalArgumentException e) {
      throw cluster.explain(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted while setting up topics.");
    }
  }

  private Layout ensure(Cluster cluster, Admin admin)
      throws ExecutionException, InterruptedException {
    DescribeClusterResult described =
        admin.describeCluster(new DescribeClusterOptions().timeoutMs(FIRST_ANSWER_TIMEOUT_MS));
    int brokers = described.nodes().get().size();
    Map<Topic<?>, TopicDescription> found = describe(cluster, admin);
    if (found.size() < Topics.ALL.size()) {
      create(cluster, admin, found, brokers);
      found = awaitAll(cluster, admin);
    }
    requireCoPartitioned(found);
    TopicDescription movements = Objects.requireNonNull(found.get(Topics.MOVEMENTS));
    return new Layout(described.clusterId().get(), replicationOf(movements));
  }

  /** One broker may be lost without stopping writes, wherever there are enough for that. */
  static int inSyncReplicas(int replication) {
    return replication >= USUAL_REPLICATION ? 2 : 1;
  }

  static int replicationOf(TopicDescription topic) {
    return topic.partitions().get(0).replicas().size();
  }

  /** Those of relot's topics that exist. */
  static Map<Topic<?>, TopicDescription> describe(Cluster cluster, Admin admin)
      throws ExecutionException, InterruptedException {
    Map<String, KafkaFuture<TopicDescription>> answers =
        admin.describeTopics(Topics.ALL.stream().map(cluster::nameOf).toList()).topicNameValues();
    Map<Topic<?>, TopicDescription> found = new HashMap<>();
    for (Topic<?> topic : Topics.ALL) {
      try {
        found.put(topic, Objects.requireNonNull(answers.get(cluster.nameOf(topic))).get());
      } catch (ExecutionException e) {
        if (!(e.getCause() instanceof UnknownTopicOrPartitionException)) {
          throw e;
        }
      }
    }
    return found;
  }

  private void create(
      Cluster cluster, Admin admin, Map<Topic<?>, TopicDescription> found, int brokers)
      throws ExecutionException, InterruptedException {
    int replicas = replication.orElse(Math.min(USUAL_REPLICATION, brokers));
    if (replicas > brokers) {
      throw new OperationalException(
          "--replication is %d, but Kafka at %s has %d running. Start more brokers, or ask for fewer replicas."
              .formatted(replicas, cluster, brokers));
    }
    List<NewTopic> missing = new ArrayList<>();
    for (Topic<?> topic : Topics.ALL) {
      if (!found.containsKey(topic)) {
        missing.add(
            new NewTopic(cluster.nameOf(topic), partitionsFor(topic, found), (short) replicas)
                .configs(configFor(topic, replicas)));
      }
    }
    for (KafkaFuture<Void> creation : admin.createTopics(missing).values().values()) {
      try {
        creation.get();
      } catch (ExecutionException e) {
        if (!(e.getCause() instanceof TopicExistsException)) {
          throw e;
        }
      }
    }
  }

  private int partitionsFor(Topic<?> topic, Map<Topic<?>, TopicDescription> found) {
    return Topics.CO_PARTITIONED.stream()
        .filter(joined -> joined.contains(topic))
        .flatMap(List::stream)
        .map(found::get)
        .filter(Objects::nonNull)
        .map(partner -> partner.partitions().size())
        .findFirst()
        .orElse(partitions.orElse(topic.partitions()));
  }

  private static Map<String, String> configFor(Topic<?> topic, int replicas) {
    Map<String, String> config = new HashMap<>(topic.config());
    config.put(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, Integer.toString(inSyncReplicas(replicas)));
    if (replicas == 1 && (topic == Topics.ITEMS || topic == Topics.MOVEMENTS)) {
      // With no replica, only the disk keeps what users sent through a power cut.
      config.put(TopicConfig.FLUSH_MESSAGES_INTERVAL_CONFIG, "1");
    }
    return config;
  }

  /** Brokers hear of a new topic a little after the controller has acknowledged it. */
  private static Map<Topic<?>, TopicDescription> awaitAll(Cluster cluster, Admin admin)
      throws ExecutionException, InterruptedException {
    for (int look = 0; look < CREATION_LOOKS; look++) {
      Map<Topic<?>, TopicDescription> found = describe(cluster, admin);
      if (found.size() == Topics.ALL.size()) {
        return found;
      }
      Thread.sleep(LOOK_INTERVAL_MS);
    }
    throw new OperationalException(
        "Kafka at %s accepted relot's topics but does not show them. Check its controller's log."
            .formatted(cluster));
  }

  private static void requireCoPartitioned(Map<Topic<?>, TopicDescription> found) {
    for (List<Topic<?>> joined : Topics.CO_PARTITIONED) {
      List<TopicDescription> topics = joined.stream().map(found::get).toList();
      if (topics.stream().map(topic -> topic.partitions().size()).distinct().count() > 1) {
        List<String> counts =
            topics.stream()
                .map(topic -> topic.name() + " has " + topic.partitions().size())
                .toList();
        throw new OperationalException(
            "These topics are joined by key and need equal numbers of partitions, but %s. Add partitions to the smaller ones while no run is in progress."
                .formatted(String.join(", ", counts)));
      }
    }
  }
}
