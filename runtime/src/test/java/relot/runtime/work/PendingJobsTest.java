package relot.runtime.work;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import relot.runtime.cluster.Cluster;
import relot.runtime.topic.InputMeters;
import relot.runtime.topic.Message;
import relot.schemas.Failures;
import relot.schemas.Topic;
import relot.schemas.Topics;
import relot.schemas.avro.Failure;
import relot.schemas.avro.FailureKind;
import relot.schemas.avro.IterationBounds;
import relot.schemas.avro.Training;

/** Bounds stand in for the parts of a job: iteration n is part n of 3. */
class PendingJobsTest {
  private static final TopicPartition PARTITION = new TopicPartition("relot.bounds", 0);
  private static final Instant NOW = Instant.parse("2026-03-02T08:00:00Z");
  private static final Instant DEADLINE = NOW.plusSeconds(60);

  private final Scheduler scheduler = new Scheduler(1, () -> 0);
  private final Outbox outbox = new Outbox();
  private final PendingJobs<IterationBounds> pending =
      new PendingJobs<>(
          Topics.BOUNDS,
          new Parts(),
          scheduler,
          outbox,
          new FailureReports(
              "test",
              Clock.fixed(NOW, ZoneOffset.UTC),
              new InputMeters(new SimpleMeterRegistry(), Topics.BOUNDS)));
  private long offset;

  @BeforeEach
  void assign() {
    pending.assign(PARTITION, null);
  }

  @Test
  void partsInAnyOrderAndWithRepeatsMakeOneJobInOrder() {
    receive("a", 2, 0, 2, 0);
    assertThat(scheduler.poll()).isNull();
    receive("a", 1);

    Job job = scheduler.poll();
    assertThat(job.messages())
        .extracting(message -> message.read(Topics.BOUNDS).orElseThrow().getIteration())
        .containsExactly(0, 1, 2);
    assertThat(committedOffset()).isZero();

    pending.accept(new JobEvent.Finished(job, List.of(), List.of()));
    assertThat(committedOffset()).isEqualTo(5);
    outbox.committed();
    assertThat(pending.heldBytes()).isZero();
  }

  @Test
  void aRunThatNeverCompletesFailsOnceAtItsDeadlineAndIsFreed() {
    receive("a", 0, 1);
    pending.expire(DEADLINE);
    assertThat(failures()).isEmpty();

    pending.expire(DEADLINE.plusSeconds(1));
    receive("a", 2);

    assertThat(failures()).extracting(Failure::getKind).containsExactly(FailureKind.EXPIRED);
    assertThat(pending.heldBytes()).isZero();
    assertThat(committedOffset()).isEqualTo(3);
  }

  @Test
  void aFailureElsewhereDropsTheRunsWorkAndNoOther() {
    receive("a", 0, 1, 2);
    receive("b", 0);
    Job running = scheduler.poll();

    Failure failure = Failures.ending(Failures.of("x", FailureKind.ERROR, "", NOW), "a", null);
    pending.learn(List.of(message(Topics.FAILURES, Topics.FAILURES.codec().encode(failure), 0)));

    assertThat(running.isStopped()).isTrue();
    assertThat(committedOffset()).isEqualTo(3);
    assertThat(failures()).isEmpty();
  }

  @Test
  void unreadableBytesGoToFailuresAndEndNoRun() {
    pending.receive(message(Topics.BOUNDS, new byte[] {1, 2, 3}, offset++), NOW);
    pending.receive(message(Topics.BOUNDS, null, offset++), NOW);

    assertThat(failures())
        .hasSize(2)
        .allMatch(
            failure -> failure.getKind() == FailureKind.UNREADABLE && failure.getRun() == null);
    assertThat(failures().get(1).getOrigin().getOffset()).isEqualTo(1);
    assertThat(committedOffset()).isEqualTo(2);
  }

  @Test
  void aPartThatContradictsTheOthersFailsTheRun() {
    receive("a", 0, 7);

    assertThat(failures()).extracting(Failure::getKind).containsExactly(FailureKind.INVALID);
    assertThat(pending.heldBytes()).isZero();
    assertThat(committedOffset()).isEqualTo(2);
  }

  @Test
  void whenIncompleteJobsOutgrowTheirRoomTheLargestIsGivenUp() {
    receive("small", 0);
    receive("large", 0, 1);

    pending.limitGatherings(pending.heldBytes() - 1);

    assertThat(failures()).extracting(Failure::getRun).containsExactly("large");
    assertThat(failures().get(0).getMessage()).contains("ran out of memory");
  }

  @Test
  void theResultsOfARevokedPartitionAreNeverSent() {
    receive("a", 0, 1, 2);
    Job job = scheduler.poll();
    var results = List.of(Outgoing.tombstone(Topics.PLANS, "key"));
    pending.accept(new JobEvent.Published(job, results));

    pending.revoke(List.of(PARTITION));
    pending.accept(new JobEvent.Finished(job, results, List.of()));

    assertThat(outbox.records()).isEmpty();
    assertThat(outbox.partitions()).isEmpty();
  }

  private void receive(String run, int... parts) {
    for (int part : parts) {
      var bounds =
          new IterationBounds(
              run, "", Training.STUDY, part, 0.0, 0.0, 0.0, 2, 0.0, 0.0, false, false);
      pending.receive(message(Topics.BOUNDS, Topics.BOUNDS.codec().encode(bounds), offset++), NOW);
    }
  }

  private static Message message(Topic<?> topic, byte[] value, long offset) {
    return new Message(topic, new ConsumerRecord<>(PARTITION.topic(), 0, offset, "a", value));
  }

  private long committedOffset() {
    return pending.offsets(List.of(PARTITION)).get(PARTITION).offset();
  }

  private List<Failure> failures() {
    return outbox.records().stream()
        .map(record -> record.toRecord(new Cluster("unused:1"), new MockProducer<>()).value())
        .map(Topics.FAILURES.codec()::decode)
        .toList();
  }

  private static final class Parts implements JobHandler<IterationBounds> {
    @Override
    public Optional<JobSpec> spec(IterationBounds part) {
      return Optional.of(
          JobSpec.ofStudy(part.getRun(), "", DEADLINE).asPart(part.getIteration(), 1, 3));
    }

    @Override
    public List<Outgoing> perform(List<IterationBounds> records, Attempt attempt) {
      return List.of();
    }
  }
}
