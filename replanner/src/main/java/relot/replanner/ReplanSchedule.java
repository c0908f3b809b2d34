package relot.replanner;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;

/**
 * When each item is next to be replanned, by the wall clock. It is kept in memory and rebuilt from
 * the stores. Streams commits a transaction after every punctuation, so there is no steady tick:
 * one punctuation is scheduled for the earliest alarm.
 */
final class ReplanSchedule {
  /** An item that is never left alone is still replanned this often. */
  private static final long LONGEST_WAIT_MS = 30_000;

  /** Streams holds on to a cancelled punctuation until it falls due. */
  private static final long LONGEST_SLEEP_MS = 60_000;

  /** Keeps each transaction short when a thousand periods close at once. */
  private static final int MOST_AT_ONCE = 25;

  private final ProcessingContext context;
  private final Consumer<String> ring;
  private final Map<String, Alarm> byItem = new HashMap<>();
  private final NavigableSet<Alarm> byTime =
      new TreeSet<>(Comparator.comparingLong(Alarm::dueMs).thenComparing(Alarm::item));
  private @Nullable Cancellable punctuation;
  private long wakeMs = Long.MAX_VALUE;

  private record Alarm(String item, long dueMs, long latestMs) {}

  ReplanSchedule(ProcessingContext context, Consumer<String> ring) {
    this.context = context;
    this.ring = ring;
  }

  /** Rings once the item has been left alone for the wait. */
  void after(String item, ReplanDelay delay) {
    long now = context.currentSystemTimeMs();
    Alarm earlier = byItem.get(item);
    long latest =
        Math.min(now + LONGEST_WAIT_MS, earlier == null ? Long.MAX_VALUE : earlier.latestMs());
    set(new Alarm(item, Math.min(now + delay.millis(), latest), latest));
  }

  void at(String item, Instant time) {
    set(new Alarm(item, time.toEpochMilli(), time.toEpochMilli()));
  }

  void cancel(String item) {
    Optional.ofNullable(byItem.remove(item)).ifPresent(byTime::remove);
  }

  /** A task that Streams revives keeps its punctuations, which would act on what it knew before. */
  void close() {
    byItem.clear();
    byTime.clear();
    sleep();
  }

  private void set(Alarm alarm) {
    Alarm earlier = byItem.put(alarm.item(), alarm);
    if (earlier != null) {
      byTime.remove(earlier);
    }
    byTime.add(alarm);
    if (alarm.dueMs() < wakeMs) {
      sleep();
    }
  }

  private void wake(long now) {
    for (int rung = 0; rung < MOST_AT_ONCE && !byTime.isEmpty(); rung++) {
      Alarm first = byTime.first();
      if (first.dueMs() > now) {
        break;
      }
      byTime.remove(first);
      byItem.remove(first.item());
      ring.accept(first.item());
    }
    sleep();
  }

  private void sleep() {
    if (punctuation != null) {
      punctuation.cancel();
      punctuation = null;
    }
    wakeMs = Long.MAX_VALUE;
    if (!byTime.isEmpty()) {
      long now = context.currentSystemTimeMs();
      long delay = Math.max(1, Math.min(byTime.first().dueMs() - now, LONGEST_SLEEP_MS));
      wakeMs = now + delay;
      punctuation =
          context.schedule(Duration.ofMillis(delay), PunctuationType.WALL_CLOCK_TIME, this::wake);
    }
  }
}
