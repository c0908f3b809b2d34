package relot.runtime.work;

import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import relot.runtime.topic.Message;
import relot.schemas.Topic;
import relot.schemas.Topics;
import relot.schemas.avro.Failure;

/**
 * Every record that a lane has read and not yet committed as done. It turns records into jobs, and
 * the fate of each job into the outbox. Only the polling thread uses it.
 */
final class PendingJobs<T extends SpecificRecordBase> {
  private final Topic<T> topic;
  private final JobHandler<T> handler;
  private final Scheduler scheduler;
  private final Outbox outbox;
  private final FailureReports failures;
  private final EndedRuns ended = new EndedRuns();
  private final Map<TopicPartition, PartitionProgress> partitions = new HashMap<>();
  private final Set<Job> jobs = new LinkedHashSet<>();
  private final Map<Gathering, Job> gatherings = new HashMap<>();

  private record Gathering(TopicPartition partition, String run) {}

  PendingJobs(
      Topic<T> topic,
      JobHandler<T> handler,
      Scheduler scheduler,
      Outbox outbox,
      FailureReports failures) {
    this.topic = topic;
    this.handler = handler;
    this.scheduler = scheduler;
    this.outbox = outbox;
    this.failures = failures;
  }

  void assign(TopicPartition partition, @Nullable OffsetAndMetadata committed) {
    partitions.put(partition, new PartitionProgress(committed));
  }

  /** Leaves the partitions' uncommitted work to their next owner. */
  void revoke(Collection<TopicPartition> lost) {
    for (Job job : List.copyOf(jobs)) {
      if (lost.contains(job.partition)) {
        forget(job);
      }
    }
    outbox.forget(lost);
    partitions.keySet().removeAll(lost);
  }

  void revokeAll() {
    revoke(Set.copyOf(partitions.keySet()));
  }

  void receive(Message message, Instant now) {
    var partition = new TopicPartition(message.raw().topic(), message.raw().partition());
    long offset = message.raw().offset();
    if (!progress(partition).receive(offset)) {
      return;
    }
    T record = null;
    try {
      record = topic.read(message.raw().value(), message.raw().headers());
      Optional<JobSpec> spec = handler.spec(record).filter(found -> !ended.stops(found));
      if (spec.isPresent()) {
        admit(spec.get(), partition, message, now);
        return;
      }
    } catch (RuntimeException e) {
      publish(partition, failures.ofRecord(message, record, e));
    }
    progress(partition).finish(offset);
    outbox.addOffsetOf(partition);
  }

  void advance(TopicPartition partition, long position) {
    if (progress(partition).advanceTo(position)) {
      outbox.addOffsetOf(partition);
    }
  }

  void accept(JobEvent event) {
    Job job = event.job();
    if (job.isStopped()) {
      return;
    }
    if (event instanceof JobEvent.Published published) {
      progress(job.partition).begin(job.first().raw().offset());
      outbox.addProgress(job.partition, published.records());
    } else if (event instanceof JobEvent.Finished finished) {
      markDone(job);
      outbox.addResults(
          job.partition,
          finished.results(),
          () -> {
            finished.afterCommit().forEach(Runnable::run);
            forget(job);
          });
    } else if (event instanceof JobEvent.Failed failed) {
      fail(job, failures.ofJob(job, failed.cause()));
      if (failed.cause() instanceof UnsatisfiedLinkError missingLibrary) {
        // No later job could use it either. The run is told first, or it would fail every restart.
        outbox.addResults(
            job.partition,
            List.of(),
            () -> {
              throw missingLibrary;
            });
      }
    }
  }

  /** Takes in records of {@link EndedRuns#TOPICS}, and drops the work of the runs that they end. */
  void learn(List<Message> endings) {
    boolean any = false;
    for (Message message : endings) {
      any |= ended.accept(message);
    }
    if (any) {
      dropEnded();
    }
  }

  void expire(Instant now) {
    List.copyOf(jobs).forEach(job -> failIfExpired(job, now));
  }

  /** Gives up the largest incomplete job if together they take more than this. */
  void limitGatherings(long maxBytes) {
    if (gatherings.values().stream().mapToLong(Job::bytes).sum() > maxBytes) {
      gatherings.values().stream()
          .max(Comparator.comparingLong(Job::bytes))
          .ifPresent(job -> fail(job, failures.ofJob(job, new OutOfMemoryError())));
    }
  }

  Map<TopicPartition, OffsetAndMetadata> offsets(Collection<TopicPartition> wanted) {
    var offsets = new HashMap<TopicPartition, OffsetAndMetadata>();
    wanted.forEach(partition -> offsets.put(partition, progress(partition).toCommit()));
    return offsets;
  }

  long heldBytes() {
    return jobs.stream().mapToLong(Job::bytes).sum();
  }

  /** Whether a worker may yet report. */
  boolean isBusy() {
    return jobs.size() > gatherings.size();
  }

  private void admit(JobSpec spec, TopicPartition partition, Message message, Instant now) {
    var gathering = new Gathering(partition, spec.run());
    Job job = spec.part() == null ? null : gatherings.get(gathering);
    if (job == null) {
      job = new Job(spec, message, progress(partition).hasBegun(message.raw().offset()));
    }
    job.add(spec.part(), message);
    jobs.add(job);
    failIfExpired(job, now);
    if (job.isStopped()) {
      return;
    }
    if (job.isComplete()) {
      gatherings.remove(gathering, job);
      scheduler.add(job);
    } else {
      gatherings.put(gathering, job);
    }
  }

  private void failIfExpired(Job job, Instant now) {
    Instant deadline = job.spec.deadline();
    if (deadline != null && now.isAfter(deadline) && !job.isStopped()) {
      fail(job, failures.ofExpiry(job, deadline));
    }
  }

  private void fail(Job job, Failure failure) {
    drop(job);
    publish(job.partition, failure);
  }

  private void publish(TopicPartition source, Failure failure) {
    outbox.addResults(source, List.of(Outgoing.of(Topics.FAILURES, failure)), () -> {});
    if (ended.add(failure)) {
      dropEnded();
    }
  }

  private void dropEnded() {
    jobs.stream()
        .filter(job -> !job.isStopped() && ended.stops(job.spec))
        .toList()
        .forEach(this::drop);
  }

  private void drop(Job job) {
    markDone(job);
    forget(job);
  }

  /** From here on the job is stopped, so nothing else can befall it before its commit. */
  private void markDone(Job job) {
    job.stop();
    job.offsets().forEach(progress(job.partition)::finish);
    outbox.addOffsetOf(job.partition);
  }

  private void forget(Job job) {
    job.stop();
    jobs.remove(job);
    gatherings.remove(new Gathering(job.partition, job.spec.run()), job);
    scheduler.remove(job);
  }

  private PartitionProgress progress(TopicPartition partition) {
    return Objects.requireNonNull(partitions.get(partition));
  }
}
