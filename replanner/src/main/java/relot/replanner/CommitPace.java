package relot.replanner;

import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.processor.api.Record;

/**
 * Decides when a stream thread's work is committed. The next stage sees nothing before that, but a
 * transaction costs as much as hundreds of records. So a little fresh work is committed at once,
 * and a backlog or a burst at each {@link #INTERVAL_MS}.
 */
final class CommitPace {
  static final int INTERVAL_MS = 200;
  private static final int FRESH_MS = 500;

  /** More records than this within a second are a burst. */
  private static final int FEW = 40;

  /** One transaction covers all of a thread's tasks. */
  private static final ThreadLocal<CommitPace> OF_THREAD = ThreadLocal.withInitial(CommitPace::new);

  private long behindUntilMs;
  private long countedSinceMs;
  private int counted;

  private CommitPace() {}

  static void took(Record<?, ?> record, ProcessingContext context) {
    CommitPace pace = OF_THREAD.get();
    long now = context.currentSystemTimeMs();
    if (now - pace.countedSinceMs > 1000) {
      pace.countedSinceMs = now;
      pace.counted = 0;
    }
    if (++pace.counted > FEW) {
      pace.behindUntilMs = now + 1000;
    } else if (now - record.timestamp() > FRESH_MS) {
      pace.behindUntilMs = Math.max(pace.behindUntilMs, now + INTERVAL_MS);
    }
    commitUnlessBehind(context);
  }

  static void commitUnlessBehind(ProcessingContext context) {
    if (context.currentSystemTimeMs() >= OF_THREAD.get().behindUntilMs) {
      context.commit();
    }
  }
}
