package relot.runtime.topic;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.StringDeserializer;
import relot.runtime.cluster.Cluster;
import relot.runtime.cluster.Framing;
import relot.runtime.cluster.OperationalException;
import relot.schemas.Topic;

/**
 * Reads the committed records of every partition of some topics, from their start unless told
 * otherwise. It belongs to one thread; stop it by interrupting that thread.
 */
public final class TopicReader implements AutoCloseable {
  private static final Duration CATCH_UP_POLL = Duration.ofMillis(10);
  private static final Duration CATCH_UP_STALL = Duration.ofMinutes(1);
  private static final Duration NEW_PARTITIONS_CHECK = Duration.ofSeconds(30);

  private final Cluster cluster;
  private final Map<String, Topic<?>> topics = new HashMap<>();
  private final KafkaConsumer<String, byte[]> consumer;
  private long assignedAtNanos;

  /** Contacts the cluster, and throws {@link OperationalException} if a topic does not exist. */
  public TopicReader(Cluster cluster, List<? extends Topic<?>> topics) {
    this.cluster = cluster;
    topics.forEach(topic -> this.topics.put(cluster.nameOf(topic), topic));
    Framing framing = Framing.of(cluster);
    consumer =
        new KafkaConsumer<>(
            cluster.consumerProperties(), framing.keys(new StringDeserializer()), framing);
    try {
      assignAllPartitions();
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Skips what is there now. Whatever is written after this returns will be read. */
  public void seekToEnd() {
    consumer.endOffsets(consumer.assignment()).forEach(consumer::seek);
  }

  /** Goes, forward or back, to the first records written at or after a moment. */
  public void seekTo(Instant moment) {
    seekToEnd();
    long millis = Math.max(0, moment.toEpochMilli());
    consumer
        .offsetsForTimes(
            consumer.assignment().stream().collect(Collectors.toMap(p -> p, p -> millis)))
        .forEach(
            (partition, found) -> {
              if (found != null) {
                consumer.seek(partition, found.offset());
              }
            });
  }

  /** The next records, waiting at most this long for the first. */
  public List<Message> poll(Duration wait) {
    if (System.nanoTime() - assignedAtNanos > NEW_PARTITIONS_CHECK.toNanos()) {
      lookForNewPartitions();
    }
    var messages = new ArrayList<Message>();
    for (ConsumerRecord<String, byte[]> record : consumer.poll(wait)) {
      messages.add(new Message(Objects.requireNonNull(topics.get(record.topic())), record));
    }
    return messages;
  }

  /** Hands over every record that was committed before the call, and perhaps some later ones. */
  public void catchUp(Consumer<Message> each) {
    Map<TopicPartition, Long> behind = highWatermarks();
    long movedAt = System.nanoTime();
    while (true) {
      behind.entrySet().removeIf(end -> consumer.position(end.getKey()) >= end.getValue());
      if (behind.isEmpty()) {
        return;
      }
      List<Message> messages = poll(CATCH_UP_POLL);
      messages.forEach(each);
      if (!messages.isEmpty()) {
        movedAt = System.nanoTime();
      } else if (System.nanoTime() - movedAt > CATCH_UP_STALL.toNanos()) {
        throw new TimeoutException("no records came from " + behind.keySet());
      }
    }
  }

  @Override
  public void close() {
    boolean interrupted = Thread.interrupted();
    consumer.close(CloseOptions.timeout(Duration.ZERO));
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** A consumer's own end offsets stop at any open transaction, hiding later committed records. */
  private Map<TopicPartition, Long> highWatermarks() {
    Admin admin = Admin.create(cluster.adminProperties());
    try {
      var ends = new HashMap<TopicPartition, Long>();
      admin
          .listOffsets(
              consumer.assignment().stream()
                  .collect(Collectors.toMap(p -> p, p -> OffsetSpec.latest())))
          .all()
          .get()
          .forEach((partition, end) -> ends.put(partition, end.offset()));
      return ends;
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    } catch (ExecutionException e) {
      throw new KafkaException(e.getCause());
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  private void lookForNewPartitions() {
    assignedAtNanos = System.nanoTime();
    // Metadata at hand is enough here, and a broker that is down must not stall the caller.
    var partitions = new HashSet<>(consumer.assignment());
    try {
      topics.keySet().forEach(name -> add(consumer.partitionsFor(name, Duration.ZERO), partitions));
    } catch (TimeoutException e) {
      return;
    }
    consumer.assign(partitions);
  }

  private void assignAllPartitions() {
    var partitions = new HashSet<TopicPartition>();
    for (String name : topics.keySet()) {
      List<PartitionInfo> found = consumer.partitionsFor(name);
      if (found.isEmpty()) {
        throw new OperationalException(
            "The cluster at %s has no topic %s. Start a relot service on it first, or check --prefix."
                .formatted(cluster, name));
      }
      add(found, partitions);
    }
    consumer.assign(partitions);
    assignedAtNanos = System.nanoTime();
  }

  private static void add(List<PartitionInfo> found, Set<TopicPartition> partitions) {
    found.forEach(info -> partitions.add(new TopicPartition(info.topic(), info.partition())));
  }
}
