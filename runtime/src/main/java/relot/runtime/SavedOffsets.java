package relot.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Serde;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import relot.runtime.cluster.Cluster;
import relot.runtime.cluster.Framing;
import relot.runtime.topic.TopicReader;
import relot.runtime.topic.TopicWriter;
import relot.schemas.Topics;
import relot.schemas.avro.SavedOffset;

/**
 * Makes one consumer group's clients, so that the group never reads a record twice. Kafka drops an
 * idle group's offsets after a week, and a tool can rewind them, while all that the group wrote
 * stays. So the producer copies every commit to {@code offsets} in the same transaction, and the
 * consumer puts back what is lost before it reads a partition.
 */
public final class SavedOffsets {
  private static final Logger LOG = LoggerFactory.getLogger(SavedOffsets.class);
  private static final Comparator<SavedOffset> PROGRESS =
      Comparator.comparingLong(SavedOffset::getOffset).thenComparing(saved -> !saved.getFound());

  private final Cluster cluster;
  private final String group;
  private final List<String> stateTopics;
  private final Map<String, String> idsByTopic = new ConcurrentHashMap<>();

  /**
   * For the group of this full name.
   *
   * @param stateTopics where the group keeps what it has made of its input
   */
  public SavedOffsets(Cluster cluster, String group, List<String> stateTopics) {
    this.cluster = cluster;
    this.group = group;
    this.stateTopics = stateTopics;
  }

  /** Its commits must carry metadata, which tells them from those of a tool. */
  public <K> KafkaProducer<K, byte[]> producer(Map<String, Object> properties, Serde<K> keys) {
    return new KafkaProducer<>(properties, keys.serializer(), Framing.of(cluster)) {
      @Override
      @SuppressWarnings("FutureReturnValueIgnored") // a failed send fails the commit
      public void sendOffsetsToTransaction(
          Map<TopicPartition, OffsetAndMetadata> offsets, ConsumerGroupMetadata member) {
        String topic = cluster.nameOf(Topics.OFFSETS);
        for (SavedOffset saved : copies(offsets, false)) {
          K key = keys.deserializer().deserialize(topic, Topics.OFFSETS.key(saved).getBytes(UTF_8));
          send(new ProducerRecord<>(topic, key, Topics.OFFSETS.codec().encode(saved)));
        }
        super.sendOffsetsToTransaction(offsets, member);
      }
    };
  }

  public <K> KafkaConsumer<K, byte[]> consumer(Map<String, Object> properties, Serde<K> keys) {
    Framing framing = Framing.waiting(cluster);
    return new KafkaConsumer<>(properties, framing.keys(keys.deserializer()), framing) {
      @Override
      public void subscribe(Collection<String> topics, ConsumerRebalanceListener listener) {
        super.subscribe(topics, new Restoring(this, listener));
      }
    };
  }

  private void takeOver(KafkaConsumer<?, ?> consumer, Set<TopicPartition> partitions) {
    learnIds(partitions);
    Map<TopicPartition, OffsetAndMetadata> committed =
        new HashMap<>(consumer.committed(partitions));
    committed.values().removeIf(Objects::isNull);
    // They may be an earlier release's, which has no copy.
    if (!committed.isEmpty()) {
      try (var writer = new TopicWriter(cluster)) {
        writer.writeAll(Topics.OFFSETS, copies(committed, true));
      }
    }
    Map<TopicPartition, OffsetAndMetadata> lost = new HashMap<>();
    for (var entry : read(doubtful(consumer, partitions, committed)).entrySet()) {
      SavedOffset saved = entry.getValue();
      OffsetAndMetadata now = committed.get(entry.getKey());
      if (now == null || PROGRESS.compare(saved, copy(entry.getKey(), now, true)) > 0) {
        lost.put(entry.getKey(), new OffsetAndMetadata(saved.getOffset(), saved.getMetadata()));
      }
    }
    if (!lost.isEmpty()) {
      consumer.commitSync(lost);
      LOG.warn(
          "Kafka had lost or rewound {} offsets of {}. They were put back, so nothing is read twice.",
          lost.size(),
          group);
    }
  }

  /** Those that hold records, and have no offset that the group itself committed. */
  private static Set<TopicPartition> doubtful(
      KafkaConsumer<?, ?> consumer,
      Set<TopicPartition> partitions,
      Map<TopicPartition, OffsetAndMetadata> committed) {
    Set<TopicPartition> doubtful = new HashSet<>(partitions);
    doubtful.removeIf(
        each -> committed.containsKey(each) && !committed.get(each).metadata().isEmpty());
    Map<TopicPartition, Long> ends = consumer.endOffsets(doubtful);
    doubtful.removeIf(each -> Objects.equals(ends.get(each), 0L));
    return doubtful;
  }

  private void learnIds(Set<TopicPartition> partitions) {
    Set<String> names = new HashSet<>(stateTopics);
    partitions.forEach(partition -> names.add(partition.topic()));
    Map<String, TopicDescription> found = TopicAdmin.use(cluster, topics -> topics.await(names, 1));
    for (String name : names) {
      idsByTopic.put(
          name,
          Stream.concat(Stream.of(name), stateTopics.stream())
              .map(topic -> Objects.requireNonNull(found.get(topic)).topicId().toString())
              .collect(Collectors.joining(" ")));
    }
  }

  private Map<TopicPartition, SavedOffset> read(Set<TopicPartition> partitions) {
    Map<TopicPartition, SavedOffset> furthest = new HashMap<>();
    if (!partitions.isEmpty()) {
      try (var reader = new TopicReader(cluster, List.of(Topics.OFFSETS))) {
        reader.catchUp(
            message ->
                message
                    .read(Topics.OFFSETS)
                    .filter(saved -> saved.getGroup().equals(group))
                    .filter(saved -> saved.getTopicIds().equals(idsByTopic.get(saved.getTopic())))
                    .ifPresent(
                        saved ->
                            furthest.merge(
                                new TopicPartition(saved.getTopic(), saved.getPartition()),
                                saved,
                                (known, next) ->
                                    PROGRESS.compare(next, known) >= 0 ? next : known)));
      }
    }
    furthest.keySet().retainAll(partitions);
    return furthest;
  }

  private List<SavedOffset> copies(Map<TopicPartition, OffsetAndMetadata> offsets, boolean found) {
    return offsets.entrySet().stream()
        .map(each -> copy(each.getKey(), each.getValue(), found))
        .toList();
  }

  private SavedOffset copy(TopicPartition partition, OffsetAndMetadata offset, boolean found) {
    return new SavedOffset(
        group,
        partition.topic(),
        partition.partition(),
        offset.offset(),
        offset.metadata(),
        Objects.requireNonNull(idsByTopic.get(partition.topic())),
        found);
  }

  private final class Restoring implements ConsumerRebalanceListener {
    private final KafkaConsumer<?, ?> consumer;
    private final ConsumerRebalanceListener next;

    Restoring(KafkaConsumer<?, ?> consumer, ConsumerRebalanceListener next) {
      this.consumer = consumer;
      this.next = next;
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
      if (!partitions.isEmpty()) {
        takeOver(consumer, Set.copyOf(partitions));
      }
      next.onPartitionsAssigned(partitions);
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
      next.onPartitionsRevoked(partitions);
    }

    @Override
    public void onPartitionsLost(Collection<TopicPartition> partitions) {
      next.onPartitionsLost(partitions);
    }
  }
}
