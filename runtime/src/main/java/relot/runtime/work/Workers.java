package relot.runtime.work;

import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.errors.RetriableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import relot.runtime.topic.Message;
import relot.schemas.Failures;
import relot.schemas.avro.FailureKind;

/** The threads that perform a lane's jobs, with a bounded number of attempts at each. */
final class Workers<T extends SpecificRecordBase> implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Workers.class);
  private static final int ATTEMPTS = 3;
  private static final Duration RETRY_PAUSE = Duration.ofMillis(250);
  private static final int MAX_WAITING_EVENTS = 256;

  private final Lane<T> lane;
  private final JobHandler<T> handler;
  private final Scheduler scheduler;
  private final LaneMetrics metrics;
  private final CrashTally crashes;
  private final BlockingQueue<JobEvent> events = new ArrayBlockingQueue<>(MAX_WAITING_EVENTS);
  private final List<ForkJoinPool> pools = new ArrayList<>();

  Workers(
      Lane<T> lane,
      JobHandler<T> handler,
      Scheduler scheduler,
      LaneMetrics metrics,
      CrashTally crashes) {
    this.crashes = crashes;
    this.lane = lane;
    this.handler = handler;
    this.scheduler = scheduler;
    this.metrics = metrics;
  }

  /**
   * Each worker runs in a pool of its own, which its parallel streams then use. In a shared pool, a
   * thread that waits for a short job's subtask could pick up a long job's.
   */
  void start(int threads) {
    for (int i = 0; i < lane.workers(); i++) {
      var pool = new ForkJoinPool(threads);
      pools.add(pool);
      pool.execute(this::work);
    }
  }

  /** What the workers have reported since the last call, in order. */
  List<JobEvent> events() {
    var taken = new ArrayList<JobEvent>();
    events.drainTo(taken);
    return taken;
  }

  @Override
  public void close() {
    scheduler.close();
    pools.forEach(ForkJoinPool::shutdownNow);
  }

  private void work() {
    Thread.currentThread().setName(lane.topic().name() + "-worker");
    try {
      for (Job job = scheduler.take(); job != null; job = scheduler.take()) {
        run(job);
      }
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    }
  }

  private void run(Job job) {
    Timer.Sample started = Timer.start();
    String outcome = "stopped";
    job.enter();
    try (var unused = MDC.putCloseable("run", job.spec.run())) {
      JobEvent event = attemptUnlessFatal(job);
      events.put(event);
      outcome = event instanceof JobEvent.Finished ? "done" : "failed";
    } catch (InterruptedException e) {
      LOG.debug("Stopped work on run {}.", job.spec.run());
    } finally {
      job.leave();
      scheduler.ran(job);
      started.stop(metrics.jobs(outcome));
    }
  }

  private JobEvent attemptUnlessFatal(Job job) throws InterruptedException {
    try (CrashTally.Try counted = crashes.begin(job)) {
      return attemptRepeatedly(job, counted);
    } catch (CrashTally.Exhausted e) {
      return new JobEvent.Failed(job, e);
    }
  }

  private JobEvent attemptRepeatedly(Job job, CrashTally.Try counted) throws InterruptedException {
    int failures = 0;
    for (boolean resumed = job.resumed; !job.isStopped(); resumed = true) {
      var attempt = new JobAttempt(job, resumed, counted);
      try {
        return new JobEvent.Finished(job, handler.perform(decoded(job), attempt), attempt.actions);
      } catch (RuntimeException | Error e) {
        if (job.isStopped()) {
          break;
        }
        // A broker that is away is no fault of the record's.
        failures += e instanceof RetriableException ? 0 : 1;
        if (failures == ATTEMPTS
            || e instanceof UnsatisfiedLinkError
            || Failures.kindOf(e) != FailureKind.ERROR) {
          return new JobEvent.Failed(job, e);
        }
        LOG.warn("An attempt failed, and will be repeated.", e);
        Thread.sleep(RETRY_PAUSE.toMillis());
      }
    }
    throw new InterruptedException();
  }

  private List<T> decoded(Job job) {
    List<Message> messages = job.messages();
    return new AbstractList<>() {
      @Override
      public T get(int index) {
        return lane.topic().codec().decode(messages.get(index).raw().value());
      }

      @Override
      public int size() {
        return messages.size();
      }
    };
  }

  private final class JobAttempt implements Attempt {
    final List<Runnable> actions = new ArrayList<>();
    private final Job job;
    private final boolean resumed;

    private final CrashTally.Try counted;

    JobAttempt(Job job, boolean resumed, CrashTally.Try counted) {
      this.counted = counted;
      this.job = job;
      this.resumed = resumed;
    }

    @Override
    public boolean resumed() {
      return resumed;
    }

    @Override
    public void publish(List<Outgoing> records) {
      try {
        if (job.isStopped()) {
          throw new InterruptedException();
        }
        events.put(new JobEvent.Published(job, records));
        counted.progressed();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("The job was stopped.");
      }
    }

    @Override
    public void afterCommit(Runnable action) {
      actions.add(action);
    }
  }
}
