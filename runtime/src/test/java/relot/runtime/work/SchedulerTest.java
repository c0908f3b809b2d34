package relot.runtime.work;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import relot.runtime.topic.Message;
import relot.schemas.Topics;

class SchedulerTest {
  private final AtomicLong nanos = new AtomicLong();
  private final Scheduler scheduler = new Scheduler(2, nanos::get);

  @Test
  void aRunOfQuickJobsDoesNotTakeTurnsWithARunOfSlowOnes() {
    IntStream.range(0, 3).forEach(i -> add("slow", null));
    IntStream.range(0, 4).forEach(i -> add("quick", null));

    var order = new ArrayList<String>();
    for (Job job = scheduler.poll(); job != null; job = scheduler.poll()) {
      order.add(job.spec.queue());
      nanos.addAndGet(job.spec.queue().equals("slow") ? 60_000 : 1);
      scheduler.ran(job);
    }

    assertThat(order).containsExactly("slow", "quick", "quick", "quick", "quick", "slow", "slow");
    assertThat(scheduler.isIdle()).isTrue();
  }

  @Test
  void aJobThatWaitsForItsTurnDoesNotCountAsSaturation() {
    add("live", "pump");
    assertThat(scheduler.isSaturated()).isTrue();

    scheduler.poll();
    add("live", "pump");

    assertThat(scheduler.isSaturated()).isFalse();
  }

  @Test
  void oneQueueCannotTakeEveryWorker() {
    IntStream.range(0, 3).forEach(i -> add("one-off", null));
    scheduler.poll();
    scheduler.poll();
    assertThat(scheduler.poll()).isNull();

    Job live = add("live", null);

    assertThat(scheduler.poll()).isSameAs(live);
  }

  @Test
  void aJobWaitsForTheCommitOfTheOneBeforeItInItsTurn() {
    Job first = add("live", "camera");
    Job second = add("live", "camera");
    Job other = add("live", "pump");

    assertThat(scheduler.poll()).isSameAs(first);
    scheduler.ran(first);
    assertThat(scheduler.poll()).isSameAs(other);
    assertThat(scheduler.poll()).isNull();
    scheduler.remove(first);
    assertThat(scheduler.poll()).isSameAs(second);
  }

  @Test
  void aRemovedJobNeverStartsAndLeavesNothing() {
    scheduler.remove(add("run", null));

    assertThat(scheduler.poll()).isNull();
    assertThat(scheduler.waitingBytes()).isZero();
    assertThat(scheduler.isIdle()).isTrue();
  }

  private Job add(String queue, String turn) {
    var message = new Message(Topics.REQUESTS, new ConsumerRecord<>("t", 0, 0, "k", new byte[0]));
    var job = new Job(new JobSpec("run", "item", queue, turn, null, null), message, false);
    job.add(null, message);
    scheduler.add(job);
    return job;
  }
}
