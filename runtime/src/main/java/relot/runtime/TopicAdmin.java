package relot.runtime;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidPartitionsException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import relot.runtime.cluster.Cluster;
import relot.runtime.cluster.ClusterErrors;
import relot.runtime.cluster.OperationalException;

/** Describes, creates and grows topics, each by its full name. Many processes may do so at once. */
final class TopicAdmin implements AutoCloseable {
  private static final int LOOKS = 1500;
  private static final int LOOK_INTERVAL_MS = 20;

  final Admin admin;
  private final Cluster cluster;

  private TopicAdmin(Cluster cluster) {
    this.cluster = cluster;
    this.admin = Admin.create(cluster.adminProperties());
  }

  interface Work<T> {
    T on(TopicAdmin topics) throws ExecutionException, InterruptedException;
  }

  /** Does the work, and {@link Cluster#explain explains} what Kafka throws. */
  static <T> T use(Cluster cluster, Work<T> work) {
    try (var topics = new TopicAdmin(cluster)) {
      return work.on(topics);
    } catch (InterruptedException | InterruptException e) {
      throw new InterruptException("Interrupted while asking about topics.");
    } catch (ExecutionException | KafkaException | IllegalArgumentException e) {
      throw cluster.explain(e);
    }
  }

  /** Those that exist. */
  Map<String, TopicDescription> describe(Collection<String> names)
      throws ExecutionException, InterruptedException {
    Map<String, TopicDescription> found = new HashMap<>();
    for (var answer : admin.describeTopics(names).topicNameValues().entrySet()) {
      try {
        found.put(answer.getKey(), answer.getValue().get());
      } catch (ExecutionException e) {
        if (!(e.getCause() instanceof UnknownTopicOrPartitionException)) {
          throw e;
        }
      }
    }
    return found;
  }

  /** Brokers hear of a new topic or partition a little after the controller has acknowledged it. */
  Map<String, TopicDescription> await(Collection<String> names, int leastPartitions)
      throws ExecutionException, InterruptedException {
    for (int look = 0; look < LOOKS; look++) {
      Map<String, TopicDescription> found = describe(names);
      if (found.size() == names.size()
          && found.values().stream().allMatch(t -> t.partitions().size() >= leastPartitions)) {
        return found;
      }
      Thread.sleep(LOOK_INTERVAL_MS);
    }
    throw new OperationalException(
        "Kafka at %s accepted relot's topics but does not show them. Check its controller's log."
            .formatted(cluster));
  }

  /** Leaves out as few settings as the cluster demands, and returns a warning if it left any. */
  List<String> create(List<TopicSpec> topics) throws ExecutionException, InterruptedException {
    var answers = admin.createTopics(topics.stream().map(TopicSpec::toKafka).toList()).values();
    Map<String, List<String>> topicsBySetting = new TreeMap<>();
    for (TopicSpec topic : topics) {
      Optional<Throwable> refusal = refusal(Objects.requireNonNull(answers.get(topic.name())));
      if (refusal.isPresent()) {
        for (String key : createWithFewerSettings(topic, refusal.get())) {
          topicsBySetting
              .computeIfAbsent(key + "=" + topic.config().get(key), unused -> new ArrayList<>())
              .add(topic.name());
        }
      }
    }
    return topicsBySetting.entrySet().stream()
        .map(
            left ->
                "Kafka at %s refused %s, so its own default holds for %s."
                    .formatted(cluster, left.getKey(), String.join(", ", left.getValue())))
        .toList();
  }

  void grow(String name, int partitions) throws InterruptedException, ExecutionException {
    try {
      admin.createPartitions(Map.of(name, NewPartitions.increaseTo(partitions))).all().get();
    } catch (ExecutionException e) {
      if (Cluster.isUnreachable(e)) {
        throw e;
      }
      // InvalidPartitionsException says that another copy was quicker.
      if (!(e.getCause() instanceof InvalidPartitionsException)) {
        throw new OperationalException(
            "Topic %s needs %d partitions, as its service's other topics have, but Kafka at %s would not add them (%s). Add them by hand, which loses nothing. Do not reset the service."
                .formatted(name, partitions, cluster, ClusterErrors.rootOf(e).getMessage()),
            e);
      }
    }
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }

  /** A policy's message has no fixed form, so only trying shows which setting it objects to. */
  private List<String> createWithFewerSettings(TopicSpec topic, Throwable firstRefusal)
      throws ExecutionException, InterruptedException {
    Throwable last = firstRefusal;
    for (List<String> leftOut : subsetsBySize(topic.dispensable())) {
      if (last instanceof AuthorizationException) {
        break;
      }
      Optional<Throwable> refusal =
          refusal(admin.createTopics(List.of(topic.without(leftOut).toKafka())).all());
      if (refusal.isEmpty()) {
        return leftOut;
      }
      last = refusal.get();
    }
    throw new OperationalException(
        "Kafka at %s would not create topic %s (%s). Have the topics created by hand: 'relot topics' prints them with their settings."
            .formatted(cluster, topic.name(), last.getMessage()),
        last);
  }

  private static Optional<Throwable> refusal(KafkaFuture<Void> creation)
      throws ExecutionException, InterruptedException {
    try {
      creation.get();
    } catch (ExecutionException e) {
      Throwable cause = e.getCause();
      if (cause instanceof PolicyViolationException
          || cause instanceof InvalidConfigurationException
          || cause instanceof InvalidRequestException
          || cause instanceof AuthorizationException) {
        return Optional.of(cause);
      }
      if (!(cause instanceof TopicExistsException)) {
        throw e;
      }
    }
    return Optional.empty();
  }

  /** All but the empty one. */
  private static List<List<String>> subsetsBySize(List<String> keys) {
    return IntStream.range(1, 1 << keys.size())
        .mapToObj(
            bits ->
                IntStream.range(0, keys.size())
                    .filter(index -> (bits & (1 << index)) != 0)
                    .mapToObj(keys::get)
                    .toList())
        .sorted(Comparator.comparingInt(List::size))
        .toList();
  }
}
