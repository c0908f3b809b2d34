package relot.runtime.work;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import relot.runtime.Health;
import relot.runtime.Service;
import relot.runtime.ServiceContext;
import relot.runtime.cluster.OperationalException;
import relot.schemas.Failures;

/**
 * Runs a service's lanes. Each reads a topic in a consumer group, performs jobs on other threads,
 * and commits a job's results and its offsets in one transaction. After a fault of Kafka's a lane
 * starts afresh from what was committed.
 */
public final class WorkLoop implements Service.Running {
  private static final Logger LOG = LoggerFactory.getLogger(WorkLoop.class);
  private static final Duration RESTART_PAUSE = Duration.ofSeconds(1);
  private static final Duration STOP_TIMEOUT = Duration.ofSeconds(3);

  private final CountDownLatch stop = new CountDownLatch(1);
  private final List<RunningLane> lanes = new ArrayList<>();

  private WorkLoop() {}

  public static WorkLoop start(ServiceContext context, Lane<?>... lanes) {
    var loop = new WorkLoop();
    for (Lane<?> lane : lanes) {
      loop.lanes.add(loop.new RunningLane(context, lane));
    }
    loop.lanes.forEach(lane -> lane.thread.start());
    return loop;
  }

  @Override
  public Health health() {
    return Health.worstOf(lanes.stream().map(lane -> lane.health));
  }

  @Override
  public void close() {
    stop.countDown();
    try {
      awaitLanes();
      // A lane that is still there is waiting for a broker that does not answer.
      lanes.forEach(lane -> lane.thread.interrupt());
      awaitLanes();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void awaitLanes() throws InterruptedException {
    long until = System.nanoTime() + STOP_TIMEOUT.toNanos();
    for (RunningLane lane : lanes) {
      TimeUnit.NANOSECONDS.timedJoin(lane.thread, until - System.nanoTime());
    }
  }

  private boolean stopping() {
    return stop.getCount() == 0;
  }

  private final class RunningLane {
    final Thread thread;
    volatile Health health = Health.waiting("joining its group");
    private final ServiceContext context;
    private final Lane<?> lane;
    private final LaneMetrics metrics;

    RunningLane(ServiceContext context, Lane<?> lane) {
      this.context = context;
      this.lane = lane;
      this.metrics = new LaneMetrics(context.metrics(), lane.topic());
      this.thread = new Thread(this::run, context.name() + lane.groupSuffix());
    }

    private void run() {
      try {
        do {
          runOneSession();
        } while (!stop.await(RESTART_PAUSE.toMillis(), TimeUnit.MILLISECONDS));
      } catch (InterruptedException closing) {
        Thread.currentThread().interrupt();
      } catch (RuntimeException | Error e) {
        LOG.error("{} cannot go on.", thread.getName(), e);
        health = Health.failed(Failures.messageOf(e));
      }
    }

    private void runOneSession() {
      try {
        new LaneSession<>(context, lane, metrics, () -> health = Health.UP)
            .run(WorkLoop.this::stopping);
      } catch (FencedInstanceIdException e) {
        throw new OperationalException(
            "Another copy runs as instance %s. Give each copy a data directory of its own making, never a copy of another's."
                .formatted(context.instance()),
            e);
      } catch (KafkaException | OperationalException e) {
        if (!stopping()) {
          String cause = String.valueOf(context.cluster().explain(e).getMessage());
          LOG.warn("{} starts afresh from its last commit. {}", thread.getName(), cause);
          health = Health.waiting(cause);
        }
      }
    }
  }
}
