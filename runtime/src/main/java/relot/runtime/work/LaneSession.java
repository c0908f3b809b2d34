package relot.runtime.work;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Utils;
import relot.runtime.SavedOffsets;
import relot.runtime.ServiceContext;
import relot.runtime.topic.Message;
import relot.runtime.topic.TopicReader;

/**
 * One lane's clients and workers, from their start until a stop or a fault. The thread that runs it
 * only polls and commits, so the group sees a live member however long a job takes.
 */
final class LaneSession<T extends SpecificRecordBase> implements ConsumerRebalanceListener {
  private static final Duration BUSY_POLL = Duration.ofMillis(10);
  // With every worker taken, quick polls only take CPU from the solves.
  private static final Duration SATURATED_POLL = Duration.ofMillis(40);
  private static final Duration IDLE_POLL = Duration.ofMillis(200);
  private static final Duration HOUSEKEEPING = Duration.ofMillis(200);
  private static final Duration LEAVE_TIMEOUT = Duration.ofSeconds(2);

  /** Reading this far ahead lets a short run overtake a long one in the same partition. */
  private static final long READ_AHEAD_BYTES =
      Math.min(128 << 20, Runtime.getRuntime().maxMemory() / 16);

  private static final long MAX_GATHERED_BYTES = Runtime.getRuntime().maxMemory() / 3;

  private final ServiceContext context;
  private final Lane<T> lane;
  private final LaneMetrics metrics;
  private final Runnable onJoin;
  private final Deque<AutoCloseable> opened = new ArrayDeque<>();
  private final Scheduler scheduler;
  private final Outbox outbox = new Outbox();
  private final JobHandler<T> handler;
  private final PendingJobs<T> pending;
  private final Workers<T> workers;
  private final Committer committer;
  private final KafkaConsumer<String, byte[]> consumer;
  private boolean mayCommit;

  LaneSession(ServiceContext context, Lane<T> lane, LaneMetrics metrics, Runnable onJoin) {
    this.context = context;
    this.lane = lane;
    this.metrics = metrics;
    this.onJoin = onJoin;
    scheduler = new Scheduler(lane.workersPerQueue(), System::nanoTime);
    try {
      handler = open(lane.handler().get());
      var failures = new FailureReports(context.name(), context.clock(), metrics.input);
      pending = new PendingJobs<>(lane.topic(), handler, scheduler, outbox, failures);
      String group = context.cluster().group(context.name()) + lane.groupSuffix();
      var offsets = new SavedOffsets(context.cluster(), group, List.of());
      committer = open(new Committer(context, lane.groupSuffix(), offsets, outbox));
      consumer = offsets.consumer(consumerProperties(context, group), Serdes.String());
      var crashes =
          open(
              new CrashTally(
                  context.stateDirectory().resolve(group + "-crashes"), context.clock().instant()));
      workers = open(new Workers<>(lane, handler, scheduler, metrics, crashes));
    } catch (RuntimeException e) {
      closeOpened();
      throw e;
    }
  }

  /** Works until told to stop, or throws. Either way everything is closed afterwards. */
  void run(BooleanSupplier stopping) {
    try {
      TopicReader endings = open(new TopicReader(context.cluster(), EndedRuns.TOPICS));
      endings.catchUp(message -> pending.learn(List.of(message)));
      committer.start();
      mayCommit = true;
      workers.start(context.threads());
      consumer.subscribe(List.of(context.cluster().nameOf(lane.topic())), this);
      long tidiedAt = System.nanoTime();
      while (!stopping.getAsBoolean()) {
        pollAndCommit();
        if (System.nanoTime() - tidiedAt > HOUSEKEEPING.toNanos()) {
          tidy(endings);
          tidiedAt = System.nanoTime();
        }
      }
      commitWhatIsReady();
    } finally {
      close(stopping.getAsBoolean());
    }
  }

  @Override
  public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
    if (!partitions.isEmpty()) {
      var committed = consumer.committed(Set.copyOf(partitions));
      partitions.forEach(partition -> pending.assign(partition, committed.get(partition)));
      handler.tookOver();
    }
    onJoin.run();
  }

  @Override
  public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
    commitWhatIsReady();
    pending.revoke(partitions);
  }

  @Override
  public void onPartitionsLost(Collection<TopicPartition> partitions) {
    pending.revoke(partitions);
  }

  private void pollAndCommit() {
    if (scheduler.waitingBytes() > READ_AHEAD_BYTES) {
      consumer.pause(consumer.assignment());
    } else {
      consumer.resume(consumer.paused());
    }
    boolean busy = pending.isBusy() || outbox.hasRecords();
    ConsumerRecords<String, byte[]> records =
        consumer.poll(scheduler.isSaturated() ? SATURATED_POLL : busy ? BUSY_POLL : IDLE_POLL);
    metrics.input.read(records.count());
    records.forEach(
        record -> pending.receive(new Message(lane.topic(), record), context.clock().instant()));
    records.nextOffsets().forEach((partition, next) -> pending.advance(partition, next.offset()));
    workers.events().forEach(pending::accept);
    if (committer.isDue(scheduler)) {
      commitWhatIsReady();
    }
  }

  private void tidy(TopicReader endings) {
    List<Message> messages;
    do {
      messages = endings.poll(Duration.ZERO);
      pending.learn(messages);
    } while (!messages.isEmpty());
    pending.expire(context.clock().instant());
    pending.limitGatherings(MAX_GATHERED_BYTES);
    metrics.waitingJobs.set(scheduler.waitingJobs());
    metrics.heldBytes.set(pending.heldBytes());
  }

  private void commitWhatIsReady() {
    if (mayCommit) {
      workers.events().forEach(pending::accept);
      committer.commit(pending.offsets(outbox.partitions()), consumer.groupMetadata());
    }
  }

  /** After a fault the copy keeps its place in the group, since it is about to start afresh. */
  private void close(boolean leave) {
    mayCommit = false;
    Thread.interrupted();
    pending.revokeAll();
    CloseOptions options =
        CloseOptions.groupMembershipOperation(
            leave
                ? CloseOptions.GroupMembershipOperation.LEAVE_GROUP
                : CloseOptions.GroupMembershipOperation.REMAIN_IN_GROUP);
    opened.push(() -> consumer.close(options.withTimeout(leave ? LEAVE_TIMEOUT : Duration.ZERO)));
    closeOpened();
  }

  private <R extends AutoCloseable> R open(R resource) {
    opened.push(resource);
    return resource;
  }

  private void closeOpened() {
    while (!opened.isEmpty()) {
      Utils.closeQuietly(opened.pop(), "part of the work loop");
    }
  }

  private static Map<String, Object> consumerProperties(ServiceContext context, String group) {
    Map<String, Object> properties = context.groupConsumerProperties();
    properties.put(ConsumerConfig.GROUP_ID_CONFIG, group);
    // Only the partitions that move are interrupted when a copy joins or leaves.
    properties.put(ConsumerConfig.GROUP_PROTOCOL_CONFIG, "classic");
    properties.put(
        ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG,
        CooperativeStickyAssignor.class.getName());
    return properties;
  }
}
