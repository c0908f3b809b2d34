package relot.runtime.work;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Hands complete jobs to workers. The next job comes from the queue that has had the least worker
 * time, so a short run overtakes a long one whether jobs take a millisecond or minutes.
 */
final class Scheduler {
  private final int workersPerQueue;
  private final LongSupplier nanoTime;
  private final Map<String, Queue> queues = new LinkedHashMap<>();
  private final Map<String, Job> turns = new HashMap<>();
  private long waitingBytes;
  private int waitingJobs;
  private boolean closed;

  private static final class Queue {
    final Set<Job> waiting = new LinkedHashSet<>();
    final Map<Job, Long> runningSince = new HashMap<>();
    long spentNanos;

    long usedNanos(long now) {
      return spentNanos + runningSince.values().stream().mapToLong(since -> now - since).sum();
    }
  }

  Scheduler(int workersPerQueue, LongSupplier nanoTime) {
    this.workersPerQueue = workersPerQueue;
    this.nanoTime = nanoTime;
  }

  synchronized void add(Job job) {
    queues.computeIfAbsent(job.spec.queue(), name -> new Queue()).waiting.add(job);
    waitingBytes += job.bytes();
    waitingJobs++;
    notifyAll();
  }

  /** Waits for a job that may start; null once closed. */
  synchronized @Nullable Job take() throws InterruptedException {
    while (!closed) {
      Job job = poll();
      if (job != null) {
        return job;
      }
      wait();
    }
    return null;
  }

  synchronized @Nullable Job poll() {
    long now = nanoTime.getAsLong();
    Queue best = null;
    Job chosen = null;
    for (Queue queue : queues.values()) {
      if (queue.runningSince.size() < workersPerQueue
          && (best == null || queue.usedNanos(now) < best.usedNanos(now))) {
        Job job = queue.waiting.stream().filter(this::mayStart).findFirst().orElse(null);
        if (job != null) {
          best = queue;
          chosen = job;
        }
      }
    }
    if (best != null && chosen != null) {
      stopWaiting(best, chosen);
      best.runningSince.put(chosen, now);
      if (chosen.spec.turn() != null) {
        turns.put(chosen.spec.turn(), chosen);
      }
    }
    return chosen;
  }

  /** The job's worker is free again. The job keeps its turn until it is {@link #remove removed}. */
  synchronized void ran(Job job) {
    Queue queue = queues.get(job.spec.queue());
    Long since = queue == null ? null : queue.runningSince.remove(job);
    if (queue != null && since != null) {
      queue.spentNanos += nanoTime.getAsLong() - since;
    }
    tidy(job);
  }

  /** The job is committed or dropped. */
  synchronized void remove(Job job) {
    Queue queue = queues.get(job.spec.queue());
    if (queue != null) {
      stopWaiting(queue, job);
    }
    turns.remove(job.spec.turn(), job);
    tidy(job);
  }

  synchronized long waitingBytes() {
    return waitingBytes;
  }

  synchronized int waitingJobs() {
    return waitingJobs;
  }

  /** Whether some job waits for nothing but a free worker. */
  synchronized boolean isSaturated() {
    return queues.values().stream()
        .anyMatch(queue -> queue.waiting.stream().anyMatch(this::mayStart));
  }

  /** Whether no job is waiting or running. */
  synchronized boolean isIdle() {
    return queues.isEmpty();
  }

  synchronized void close() {
    closed = true;
    notifyAll();
  }

  private boolean mayStart(Job job) {
    return !turns.containsKey(job.spec.turn());
  }

  private void stopWaiting(Queue queue, Job job) {
    if (queue.waiting.remove(job)) {
      waitingBytes -= job.bytes();
      waitingJobs--;
    }
  }

  private void tidy(Job job) {
    queues.computeIfPresent(
        job.spec.queue(),
        (name, queue) -> queue.waiting.isEmpty() && queue.runningSince.isEmpty() ? null : queue);
    notifyAll();
  }
}
